import { createContext, type ReactNode, useContext, useMemo } from 'react';
import type { Department, User } from '../../sdk/client/index.js';
import { everyItem, type Loaded, useLoad } from '../state/load.js';
import type { Session } from './session.js';
import { t } from './messages.js';

/** The users and departments that the caller may see. */
export interface Directory {
  loaded: Loaded<unknown>;
  users: User[];
  departments: Department[];
  userName: (id: string) => string;
  departmentName: (id: string) => string;
}

const Context = createContext<(Session & { directory: Directory }) | undefined>(undefined);

export const useSession = (): Session & { directory: Directory } => useContext(Context)!;

/** The end of an id is its random part. */
const shortId = (id: string): string => `…${id.slice(-8)}`;

export function SessionProvider({ session, children }: { session: Session; children: ReactNode }): ReactNode {
  const { api, me, manages } = session;
  const loaded = useLoad(
    async (signal): Promise<[User[], Department[]]> =>
      manages
        ? Promise.all([
            everyItem(api.users.list({ limit: 1000 }, { signal })),
            everyItem(api.departments.list({ limit: 1000 }, { signal })),
          ])
        : [me.user ? [me.user] : [], me.department ? [me.department] : []],
    [me],
  );

  const [users = [], departments = []] = loaded.data ?? [];
  const names = useMemo(
    () =>
      new Map([
        ...users.map((user) => [user.id, user.email ?? user.external_id] as const),
        ...departments.map(({ id, name }) => [id, name] as const),
      ]),
    [loaded.data],
  );
  const nameOf = (id: string): string => names.get(id) ?? (id === me.user_id ? t.myself : shortId(id));
  const directory = { loaded, users, departments, userName: nameOf, departmentName: nameOf };

  return <Context value={{ ...session, directory }}>{children}</Context>;
}
