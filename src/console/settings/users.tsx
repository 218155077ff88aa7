import { type ReactNode, useState } from 'react';
import type { User } from '../../sdk/client/index.js';
import { roles, words } from '../language/terms.js';
import { useSession } from '../session/context.js';
import { Badge } from '../ui/badges.js';
import { Button, IconButton } from '../ui/button.js';
import { DeleteButton } from '../ui/delete-button.js';
import { TextField } from '../ui/fields.js';
import { Card } from '../ui/layout.js';
import { Await, Empty } from '../ui/states.js';
import { Cell, Table } from '../ui/table.js';
import { t } from './messages.js';
import { UserDialog } from './user-dialog.js';

export function Users(): ReactNode {
  const { api, me, directory, isAdmin } = useSession();
  const [q, setQ] = useState('');
  const [editing, setEditing] = useState<{ user?: User }>();
  const wanted = ({ email, external_id }: User): boolean =>
    [email, external_id].join(' ').toLowerCase().includes(q.trim().toLowerCase());

  const nameCell = ({ id, email, external_id }: User): ReactNode => (
    <Cell under={email && external_id}>
      <strong>{directory.userName(id)}</strong> {id === me.user_id && (email ?? external_id) && <Badge>{t.you}</Badge>}
    </Cell>
  );
  const actionsCell = (user: User): ReactNode =>
    (isAdmin || user.role !== 'admin') && (
      <>
        <IconButton
          icon="edit"
          label={`${words.edit} ${directory.userName(user.id)}`}
          onClick={() => setEditing({ user })}
        />
        {user.id !== me.user_id && (
          <DeleteButton
            name={directory.userName(user.id)}
            warning={t.userWarning}
            remove={() => api.users.delete(user.id).then(directory.loaded.reload)}
          />
        )}
      </>
    );
  const actions = (
    <>
      <TextField bare type="search" label={t.searchUsers} placeholder={t.searchUsers} value={q} onChange={setQ} />
      <Button kind="primary" icon="plus" onClick={() => setEditing({})}>
        {t.addUser}
      </Button>
    </>
  );

  return (
    <Card flush title={t.users} lead={t.usersLead} actions={actions}>
      <Await loaded={directory.loaded}>
        {() => (
          <Table
            step={100}
            rows={directory.users.filter(wanted)}
            empty={<Empty icon="search" title={t.noUsers} />}
            columns={[
              { title: words.user, cell: nameCell },
              { title: words.role, cell: ({ role }) => roles[role] },
              {
                title: words.department,
                kind: 'extra',
                cell: ({ department_id }) => (department_id ? directory.departmentName(department_id) : '–'),
              },
              { title: words.actions, kind: 'actions', cell: actionsCell },
            ]}
          />
        )}
      </Await>
      {editing && <UserDialog user={editing.user} onClose={() => setEditing(undefined)} />}
    </Card>
  );
}
