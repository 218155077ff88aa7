import { ApiError, createClient, type Me, type VeilClient } from '../../sdk/client/index.js';
import { Refusal } from '../language/failures.js';
import { forgetDrafts } from '../state/drafts.js';
import { createStore } from '../state/store.js';
import { type Credential, SERVER } from './credential.js';
import { t } from './messages.js';

export interface Session {
  api: VeilClient;
  /** A client that tells of each answer as it begins, which is how a stream is known to be open. */
  watched: (onAnswer: (ok: boolean) => void) => VeilClient;
  me: Me;
  isAdmin: boolean;
  /** An admin of the tenant or of a department. */
  manages: boolean;
  refresh: () => Promise<void>;
  signOut: () => Promise<void>;
}

/** `ended` is a sign-out that the person did not ask for. */
export const current = createStore<{ session?: Session; ended?: boolean }>({});

export async function signIn(credential: Credential): Promise<void> {
  const isCurrent = (): boolean => current.get().session?.api === api;

  async function close(ended: boolean): Promise<void> {
    current.set({ ended });
    forgetDrafts();
    await credential.forget();
  }

  const watched: Session['watched'] = (onAnswer) =>
    createClient({
      url: SERVER,
      apiKey: credential.token,
      async fetch(input, init) {
        // Replies hold scanned text, which has no place in the browser's disk cache.
        const response = await fetch(input, { ...init, cache: 'no-store' }).catch((error: unknown) => {
          onAnswer(false);
          throw error;
        });
        onAnswer(response.ok);
        if (response.status === 401 && isCurrent()) void close(true);
        return response;
      },
    });
  const api = watched(() => {});

  async function refresh(): Promise<void> {
    const me = await api.me();
    const isAdmin = me.role === 'admin';
    const manages = isAdmin || me.role === 'department_admin';
    current.set({ session: { api, watched, me, isAdmin, manages, refresh, signOut: () => close(false) } });
  }

  try {
    await refresh();
  } catch (error) {
    if (!(error instanceof ApiError) || (error.status !== 401 && error.status !== 403)) throw error;
    await credential.forget();
    throw error.status === 403 ? new Refusal(t.operator) : error;
  }
}
