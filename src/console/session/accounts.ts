import { createClient, isAuthRetryableFetchError } from '@supabase/supabase-js';
import { Refusal } from '../language/failures.js';
import { tabStorage } from '../state/storage.js';
import type { Credential, Project } from './credential.js';
import { t } from './messages.js';

export interface Accounts extends Credential {
  signIn: (email: string, password: string) => Promise<void>;
}

let opened: Accounts | undefined;

/** One for the page: two clients would each spend the same refresh token. */
export const accounts = (project: Project, storageKey: string): Accounts => (opened ??= open(project, storageKey));

function open({ url, anon_key }: Project, storageKey: string): Accounts {
  const { auth } = createClient(url, anon_key, {
    auth: { storage: tabStorage, storageKey, detectSessionInUrl: false },
  });
  return {
    async signIn(email, password) {
      const { error } = await auth.signInWithPassword({ email, password });
      if (error) throw error.code === 'invalid_credentials' ? new Refusal(t.wrongPassword) : error;
    },
    async token() {
      const { data, error } = await auth.getSession();
      // An outage must not read as a session that has ended.
      if (isAuthRetryableFetchError(error)) throw error;
      return data.session?.access_token ?? '';
    },
    async forget() {
      // The client keeps its session when Supabase cannot be told.
      await auth.signOut({ scope: 'local' }).finally(() => tabStorage.removeItem(storageKey));
    },
  };
}
