import pg from 'pg';
import { inject } from 'vitest';
import { afterFile } from './cleanup.js';

export type TestDatabase = Awaited<ReturnType<typeof createDatabase>>;

/** A fresh database in the run's PostgreSQL. Its connections are a superuser's, so they see every tenant's rows. */
export async function createDatabase({ migrated = true } = {}) {
  const response = await fetch(`${inject('databaseDispenser')}/${migrated ? 'migrated' : 'empty'}`);
  const url = await response.text();
  if (!response.ok) throw new Error(url);

  const pool = new pg.Pool({ connectionString: url, max: 2 }).on('error', () => undefined);
  afterFile(() => pool.end());

  return {
    url,
    /** The rows of one statement. */
    query: async (text: string, values?: unknown[]) => (await pool.query(text, values)).rows,
    /** A session of its own, for transactions and `set role`. */
    async connect() {
      const client = new pg.Client(url);
      client.on('error', () => undefined);
      await client.connect();
      afterFile(() => client.end());
      return client;
    },
  };
}
