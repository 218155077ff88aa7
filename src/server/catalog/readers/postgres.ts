import pg from 'pg';
import { MAX_VALUE_LENGTH } from '../classifier/profile.js';
import type { ColumnSample } from '../classifier/types.js';
import { type Connection, tlsOptions } from './connection.js';
import {
  CONNECT_TIMEOUT_MS,
  LOCK_TIMEOUT_MS,
  NO_ACCESS,
  type Source,
  SourceError,
  STATEMENT_TIMEOUT_MS,
  type TableRef,
  toColumns,
} from './source.js';

/** `information_schema.tables` hides what the user may not read, and such a table must be reported, not passed over. */
const TABLES = `
  select n.nspname as schema, c.relname as table
  from pg_catalog.pg_class c join pg_catalog.pg_namespace n on n.oid = c.relnamespace
  where (c.relkind in ('r', 'p') or ($2 and c.relkind = 'v')) and not c.relispartition
    and case when cardinality($1::text[]) > 0 then n.nspname = any($1) else n.nspname !~ '^pg_|^information_schema$' end
  order by 1, 2`;

const COLUMNS = `
  select column_name as name, case data_type when 'USER-DEFINED' then udt_name::text else data_type::text end as data_type,
    has_column_privilege(format('%I.%I', table_schema, table_name), column_name, 'select') as readable
  from information_schema.columns where table_schema = $1 and table_name = $2 order by ordinal_position`;

/** The size on disk, unlike the planner's estimate, is right for a table that was never analysed. */
const PAGES = `
  select (coalesce((select sum(pg_relation_size(relid)) from pg_partition_tree($1::regclass)), pg_relation_size($1::regclass))
    / current_setting('block_size')::int)::float8 as pages`;

const LEAST_PAGES = 64;

export async function openPostgres(connection: Connection): Promise<Source> {
  const { host, port, user, password, database } = connection;
  const client = new pg.Client({
    host,
    port,
    user,
    database,
    // Given an empty string, the driver would send the server's own PGPASSWORD.
    password: () => password,
    ssl: tlsOptions(connection) ?? false,
    application_name: 'veil-catalog',
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    query_timeout: STATEMENT_TIMEOUT_MS + 2000,
  });
  // A lost connection also fails the query in progress, which is where it is reported.
  client.on('error', () => undefined);
  await client.connect().catch((error: unknown) => {
    void client.end();
    throw error;
  });

  async function readOnly<T>(work: () => Promise<T>): Promise<T> {
    await client.query(
      `begin read only; set local statement_timeout = ${STATEMENT_TIMEOUT_MS}; set local lock_timeout = ${LOCK_TIMEOUT_MS}`,
    );
    try {
      return await work();
    } finally {
      await client.query('rollback');
    }
  }

  return {
    listTables: ({ schemas = [], include_views = false }) =>
      readOnly(async () => (await client.query<TableRef>(TABLES, [schemas, include_views])).rows),
    sample: (ref, rows) => readOnly(() => sample(client, ref, rows)),
    close: () => client.end(),
  };
}

async function sample(client: pg.Client, { schema, table }: TableRef, count: number): Promise<ColumnSample[]> {
  const { rows: columns } = await client.query<{ name: string; data_type: string; readable: boolean }>(COLUMNS, [
    schema,
    table,
  ]);
  if (!columns.some(({ readable }) => readable)) throw new SourceError(NO_ACCESS);
  const relation = `${pg.escapeIdentifier(schema)}.${pg.escapeIdentifier(table)}`;
  const cells = columns.map(({ name, data_type, readable }) =>
    readable && data_type !== 'bytea' ? `left(${pg.escapeIdentifier(name)}::text, ${MAX_VALUE_LENGTH})` : 'null',
  );
  const select = async (tail: string): Promise<(string | null)[][]> =>
    (
      await client.query<(string | null)[]>({
        text: `select ${cells.join(', ')} from ${relation} ${tail} limit ${count}`,
        rowMode: 'array',
      })
    ).rows;

  const pages = (await client.query<{ pages: number }>(PAGES, [relation])).rows[0]?.pages ?? 0;
  if (pages === 0) return toColumns(columns, await select(''));
  // Pages from all over the table, and rows from all over those pages. The seed makes a rescan agree with the last.
  const percent = Math.min(100, (100 * Math.max(LEAST_PAGES, count / 4)) / pages);
  await client.query('select setseed(0)');
  const rows = await select(`tablesample system (${percent}) repeatable (0) order by random()`);
  return toColumns(columns, rows.length < count && percent < 100 ? await select('') : rows);
}
