import type { Connection } from './connection.js';
import { type Source, toSourceError } from './source.js';

async function explained<T>(work: Promise<T>): Promise<T> {
  try {
    return await work;
  } catch (error) {
    throw toSourceError(error);
  }
}

/** Connects, loading only the driver that is needed, and closes when `work` ends. What the database throws becomes a `SourceError`. */
export async function withSource<T>(
  connection: Connection,
  work: (source: Omit<Source, 'close'>) => Promise<T>,
): Promise<T> {
  const open =
    connection.kind === 'postgres'
      ? (await import('./postgres.js')).openPostgres
      : (await import('./mysql.js')).openMysql;
  const source = await explained(open(connection));
  try {
    return await work({
      listTables: (options) => explained(source.listTables(options)),
      sample: (ref, rows) => explained(source.sample(ref, rows)),
    });
  } finally {
    await source.close();
  }
}
