import { createReadStream } from 'node:fs';
import { basename } from 'node:path';
import type { TableSample } from '../../server/catalog/classifier/types.js';
import { parseConnection } from '../../server/catalog/readers/connection.js';
import { withSource } from '../../server/catalog/readers/database.js';
import { isWorkbook, readTables } from '../../server/catalog/readers/file.js';
import { SourceError } from '../../server/catalog/readers/source.js';
import { reasonOf } from '../files/reason.js';

export interface InputOptions {
  sampleRows: number;
  headerRow?: number;
  encoding?: string;
  sheet?: string;
  schema?: string[];
  table?: string[];
  views?: boolean;
}

interface Visitor {
  found(sample: TableSample, schema?: string): Promise<void>;
  failed(table: string, error: string): void;
}

/** Of a longer CSV file, the sample is drawn from this much. */
const MAX_BYTES = 64 * 2 ** 20;

export function tablesOf(source: string, options: InputOptions, visitor: Visitor): Promise<void> {
  return source.includes('://') ? fromDatabase(source, options, visitor) : fromFile(source, options, visitor);
}

async function readStart(path: string): Promise<{ bytes: Buffer; partial: boolean }> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of (path === '-' ? process.stdin : createReadStream(path)) as AsyncIterable<Buffer>) {
      chunks.push(chunk);
      size += chunk.length;
      if (size > MAX_BYTES) break;
    }
  } catch (cause) {
    throw new Error(`${path}: ${reasonOf(cause)}`, { cause });
  }
  return { bytes: Buffer.concat(chunks, Math.min(size, MAX_BYTES)), partial: size > MAX_BYTES };
}

async function fromFile(path: string, options: InputOptions, visitor: Visitor): Promise<void> {
  if (options.schema || options.table || options.views)
    throw new Error('--schema, --table and --views are for databases');
  const { bytes, partial } = await readStart(path);
  if (partial && isWorkbook(bytes)) throw new Error(`${path}: is larger than 64 MiB. Save the sheet as CSV`);
  const { sampleRows: sample_rows, headerRow: header_row, encoding: charset, sheet } = options;
  const name = path === '-' ? 'stdin' : basename(path);
  for (const sample of await readTables(bytes, { name, partial, sample_rows, header_row, charset, sheet }))
    await visitor.found(sample);
}

async function fromDatabase(url: string, options: InputOptions, visitor: Visitor): Promise<void> {
  const connection = parseConnection(url);
  // This keeps the password out of the shell's history and the list of processes.
  connection.password ||= process.env[connection.kind === 'postgres' ? 'PGPASSWORD' : 'MYSQL_PWD'] ?? '';
  await withSource(connection, async (source) => {
    const all = await source.listTables({ schemas: options.schema, include_views: options.views });
    if (all.length === 0)
      throw new Error('No table was found. Check the database, the schemas and what the user may see.');
    const names = all.flatMap(({ schema, table }) => [table, `${schema}.${table}`]);
    for (const name of options.table ?? []) if (!names.includes(name)) visitor.failed(name, 'There is no such table.');
    for (const ref of all) {
      const name = `${ref.schema}.${ref.table}`;
      if (options.table && !options.table.includes(ref.table) && !options.table.includes(name)) continue;
      try {
        await visitor.found({ table: ref.table, columns: await source.sample(ref, options.sampleRows) }, ref.schema);
      } catch (error) {
        if (!(error instanceof SourceError)) throw error;
        visitor.failed(name, error.message);
      }
    }
  });
}
