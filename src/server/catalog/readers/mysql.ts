import mysql, { type RowDataPacket } from 'mysql2/promise';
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

type Row = (string | null)[];
type Query = (sql: string, values?: string[]) => Promise<Row[]>;

const TABLES = `select table_schema, table_name, table_type from information_schema.tables where table_schema = ? order by table_name`;
const COLUMNS = `
  select column_name, column_type, privileges from information_schema.columns
  where table_schema = ? and table_name = ? order by ordinal_position`;
const KEY = `
  select column_name from information_schema.statistics
  where table_schema = ? and table_name = ? and index_name = 'PRIMARY' and seq_in_index = 1`;

const BINARY = /^(?:\w*blob|\w*binary|bit|geometry\w*|\w*point|\w*linestring|\w*polygon|vector)\b/;

const quote = (name: string): string => `\`${name.replaceAll('`', '``')}\``;

export async function openMysql(connection: Connection): Promise<Source> {
  const { host, port, user, password, database } = connection;
  const client = await mysql.createConnection({
    host,
    port,
    user,
    password,
    database,
    ssl:
      connection.tls === 'off'
        ? undefined
        : { ...tlsOptions(connection), verifyIdentity: connection.tls === 'verified' },
    charset: 'utf8mb4',
    connectTimeout: CONNECT_TIMEOUT_MS,
    // With this capability, a server may ask the client for any local file.
    flags: ['-LOCAL_FILES'],
  });
  // A lost connection also fails the query in progress, which is where it is reported.
  client.on('error', () => undefined);
  const query: Query = async (sql, values) => {
    const options = { sql, rowsAsArray: true, timeout: STATEMENT_TIMEOUT_MS + 2000 };
    const [rows] = await (values
      ? client.execute<RowDataPacket[][]>(options, values)
      : client.query<RowDataPacket[][]>(options));
    // MySQL 8 sends parts of information_schema as bytes.
    return Array.isArray(rows)
      ? rows.map((row) => row.map((cell: unknown) => (cell === null ? null : (cell as Buffer | string).toString())))
      : [];
  };
  try {
    const version = (await query('select version()'))[0]?.[0] ?? '';
    const limit = /mariadb/i.test(version)
      ? `max_statement_time = ${STATEMENT_TIMEOUT_MS / 1000}`
      : `max_execution_time = ${STATEMENT_TIMEOUT_MS}`;
    await query(`set session ${limit}, lock_wait_timeout = ${LOCK_TIMEOUT_MS / 1000}`);
    await query('set session transaction read only');
  } catch (error) {
    client.destroy();
    throw error;
  }
  return {
    async listTables({ schemas = [], include_views = false }) {
      const rows: Row[] = [];
      for (const schema of schemas.length > 0 ? schemas : [database]) rows.push(...(await query(TABLES, [schema])));
      return rows
        .filter(
          ([, , type]) => type === 'BASE TABLE' || type === 'SYSTEM VERSIONED' || (include_views && type === 'VIEW'),
        )
        .map(([schema, table]) => ({ schema: schema!, table: table! }));
    },
    sample: (ref, rows) => sample(query, ref, rows),
    close: () => client.end().catch(() => client.destroy()),
  };
}

async function sample(query: Query, { schema, table }: TableRef, count: number): Promise<ColumnSample[]> {
  const columns = (await query(COLUMNS, [schema, table])).map(([name, type, privileges]) => ({
    name: name!,
    data_type: typeName(type!),
    readable: privileges?.includes('select') ?? false,
  }));
  if (!columns.some(({ readable }) => readable)) throw new SourceError(NO_ACCESS);
  const cells = columns.map(({ name, data_type, readable }) =>
    readable && !BINARY.test(data_type) ? `left(cast(${quote(name)} as char), ${MAX_VALUE_LENGTH})` : 'null',
  );
  const select = (tail: string): Promise<Row[]> =>
    query(`select ${cells.join(', ')} from ${quote(schema)}.${quote(table)} ${tail}`);

  const first = await select(`limit ${count}`);
  const key = (await query(KEY, [schema, table]))[0]?.[0];
  if (first.length < count || !key || !columns.some(({ name, readable }) => name === key && readable))
    return toColumns(columns, first);
  // There is no TABLESAMPLE. The newest rows cost as little as the oldest, and often hold what the oldest lack.
  const last = await select(`order by ${quote(key)} desc limit ${Math.floor(count / 2)}`);
  return toColumns(columns, [...first.slice(0, count - last.length), ...last]);
}

/** An enum's type lists its values, which results must not hold. */
const typeName = (type: string): string => type.replace(/^(enum|set)\(.*/s, '$1');
