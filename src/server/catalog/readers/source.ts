import type { ColumnSample } from '../classifier/types.js';

export interface TableRef {
  schema: string;
  table: string;
}

export interface ListOptions {
  /** Empty or unset: every schema but the system's in PostgreSQL, the connection's database in MySQL. */
  schemas?: readonly string[] | undefined;
  include_views?: boolean | undefined;
}

/** A read-only connection to a tenant's database. */
export interface Source {
  listTables(options: ListOptions): Promise<TableRef[]>;
  sample(ref: TableRef, rows: number): Promise<ColumnSample[]>;
  close(): Promise<void>;
}

export const CONNECT_TIMEOUT_MS = 10_000;
export const STATEMENT_TIMEOUT_MS = 15_000;
export const LOCK_TIMEOUT_MS = 3000;

/** The message is always our own: a database's may quote a row or a credential. */
export class SourceError extends Error {
  override readonly name = 'SourceError';

  constructor(
    message: string,
    /** The connection was lost or the database is full, so another try may succeed. */
    readonly passing = false,
  ) {
    super(message);
  }
}

export const NO_ACCESS = 'The table is gone, or the user may not read it.';

const CAUSES: [codes: string, message: string][] = [
  ['ECONNREFUSED', 'The host refused the connection.'],
  ['ENOTFOUND EAI_AGAIN', 'The host name could not be resolved.'],
  ['ETIMEDOUT EHOSTUNREACH ENETUNREACH', 'The host did not answer in time.'],
  [
    '28P01 28000 ER_ACCESS_DENIED_ERROR ER_ACCESS_DENIED_NO_PASSWORD_ERROR',
    'The database refused the user or the password, or wants TLS (sslmode).',
  ],
  ['3D000 ER_BAD_DB_ERROR ER_DBACCESS_DENIED_ERROR', 'The database does not exist, or the user may not open it.'],
  ['42501 42P01 ER_TABLEACCESS_DENIED_ERROR ER_COLUMNACCESS_DENIED_ERROR ER_NO_SUCH_TABLE', NO_ACCESS],
  ['55P03 ER_LOCK_WAIT_TIMEOUT', 'The table is locked.'],
  ['57014 ER_QUERY_TIMEOUT ER_STATEMENT_TIMEOUT PROTOCOL_SEQUENCE_TIMEOUT', 'Reading the sample took too long.'],
  ['25006 ER_CANT_EXECUTE_IN_READ_ONLY_TRANSACTION', 'Reading the view would write to the database.'],
  [
    'DEPTH_ZERO_SELF_SIGNED_CERT SELF_SIGNED_CERT_IN_CHAIN UNABLE_TO_VERIFY_LEAF_SIGNATURE ERR_TLS_CERT_ALTNAME_INVALID HANDSHAKE_SSL_ERROR',
    "The host's certificate could not be verified.",
  ],
];

const PASSING = /^(?:ECONNRESET|EPIPE|57P0\d|53300|PROTOCOL_CONNECTION_LOST|ER_CON_COUNT_ERROR|ER_USER_LIMIT_REACHED)$/;

export function toSourceError(error: unknown): SourceError {
  if (error instanceof SourceError) return error;
  const { code = '', message = '' } = error as { code?: string; message?: string };
  const known = CAUSES.find(([codes]) => codes.split(' ').includes(code))?.[1];
  if (known) return new SourceError(known);
  if (PASSING.test(code) || /terminated unexpectedly|not queryable|closed state/.test(message)) {
    return new SourceError('The database dropped the connection, or has none to spare.', true);
  }
  if (/does not support (?:SSL|secure)/.test(message)) return new SourceError('The host does not offer TLS.');
  if (/timeout/i.test(message)) return new SourceError('The host did not answer in time.');
  return new SourceError(`The database could not be read${/^\w{1,60}$/.test(code) ? ` (${code})` : ''}.`);
}

/** Turns rows, each with one cell for each of `columns`, into columns. */
export function toColumns(
  columns: readonly { name: string; data_type: string }[],
  rows: readonly (string | null)[][],
): ColumnSample[] {
  return columns.map(({ name, data_type }, at) => ({ name, data_type, values: rows.flatMap((row) => row[at] ?? []) }));
}
