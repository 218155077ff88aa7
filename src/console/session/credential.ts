import { createClient } from '../../sdk/client/index.js';
import { tabStorage } from '../state/storage.js';

export interface Credential {
  token: () => string | Promise<string>;
  forget: () => Promise<void>;
}

/** The page's own folder, which is not the root when a proxy serves Veil under a path. */
export const SERVER = new URL('.', location.href).href;

const KEY = 'veil.key';
const ACCOUNT = 'veil.account';

export function keyCredential(key: string): Credential {
  tabStorage.setItem(KEY, key);
  return { token: () => key, forget: async () => tabStorage.removeItem(KEY) };
}

export interface Project {
  url: string;
  anon_key: string;
}

export const supabaseProject = async (): Promise<Project | null> =>
  (await createClient({ url: SERVER }).authConfig()).supabase;

/** supabase-js is as large as the rest of the console, so only those who use it load it. */
export const accountsOf = async (project: Project): Promise<import('./accounts.js').Accounts> =>
  (await import('./accounts.js')).accounts(project, ACCOUNT);

/** What this tab signed in with before it was reloaded. */
export async function rememberedCredential(): Promise<Credential | undefined> {
  const key = tabStorage.getItem(KEY);
  if (key) return keyCredential(key);
  const project = tabStorage.getItem(ACCOUNT) ? await supabaseProject() : null;
  return project ? accountsOf(project) : undefined;
}
