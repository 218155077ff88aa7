import { type RawBuilder, type Selectable, sql } from 'kysely';
import { InputError } from '../../engine/errors.js';
import { severityRank } from '../../engine/vocabulary.js';
import type { Caller } from '../auth/caller.js';
import type { Tx } from '../database/database.js';
import type { ActivityFilter } from './activity.dto.js';
import type { ActivityTable } from './activity.table.js';

export type ActivityRow = Selectable<ActivityTable>;
export type Position = Pick<ActivityRow, 'occurred_at' | 'seq'>;
type Condition = RawBuilder<unknown>;

const LAST_DATE = BigInt(Date.UTC(10_000, 0));

/** A position, not an offset, so rows that arrive or expire between two pages move nothing. */
export function cursorOf({ occurred_at, seq }: Position): string {
  const bytes = Buffer.alloc(16);
  bytes.writeBigInt64BE(BigInt(occurred_at.getTime()));
  bytes.writeBigInt64BE(BigInt(seq), 8);
  return bytes.toString('base64url');
}

export function positionOf(cursor: string): Position {
  const bytes = Buffer.from(cursor, 'base64url');
  const time = bytes.readBigUInt64BE();
  if (time >= LAST_DATE) throw new InputError('cursor', 'must be the next_cursor of an earlier page');
  return { occurred_at: new Date(Number(time)), seq: String(bytes.readBigInt64BE(8)) };
}

// One value is written as an equality, which lets an index give the order too.
const among = (column: string, values: unknown[]): Condition =>
  values.length === 1 ? sql`${sql.ref(column)} = ${values[0]}` : sql`${sql.ref(column)} in (${sql.join(values)})`;

/** The conditions that both tables can answer. The caller's own repeat row-level security in a form that finds an index. */
function sharedConditions(table: string, caller: Caller, filter: ActivityFilter): Condition[] {
  const column = (name: string): Condition => sql.ref(`${table}.${name}`);
  const ranks = filter.severity?.map((severity) => severityRank(severity) + 1);
  return [
    sql`${column('tenant_id')} = ${caller.tenantId}`,
    caller.role === 'member' && sql`${column('user_id')} = ${caller.userId}`,
    caller.role === 'department_admin' && sql`${column('department_id')} = ${caller.departmentId}`,
    filter.user_id && sql`${column('user_id')} = ${filter.user_id}`,
    filter.department_id && sql`${column('department_id')} = ${filter.department_id}`,
    filter.from && sql`${column('occurred_at')} >= ${filter.from}`,
    filter.to && sql`${column('occurred_at')} <= ${filter.to}`,
    filter.sensitive_data === true && sql`${column('severity')} > 0`,
    filter.sensitive_data === false && sql`${column('severity')} = 0`,
    ranks && among(`${table}.severity`, ranks),
  ].filter((condition) => !!condition);
}

function ownConditions(filter: ActivityFilter): Condition[] {
  return [
    filter.type && among('a.type', filter.type),
    filter.status && among('a.status', filter.status),
    filter.server && sql`a.server_key = ${filter.server}`,
    filter.request_id && sql`a.request_key = ${filter.request_id}`,
  ].filter((condition) => !!condition);
}

function matching(caller: Caller, filter: ActivityFilter, extra: Condition[]): Condition {
  const conditions = [...sharedConditions('a', caller, filter), ...ownConditions(filter), ...extra];
  if (!filter.detection_type) return sql`veil.activity a where ${sql.join(conditions, sql` and `)}`;
  conditions.push(
    sql`t.detection_type = ${filter.detection_type.toUpperCase()}`,
    ...sharedConditions('t', caller, filter),
  );
  return sql`veil.activity a join veil.activity_types t on (t.occurred_at, t.seq) = (a.occurred_at, a.seq)
    where ${sql.join(conditions, sql` and `)}`;
}

export async function newestFirst(
  tx: Tx,
  caller: Caller,
  filter: ActivityFilter,
  { limit, before }: { limit: number; before?: Position },
): Promise<ActivityRow[]> {
  const tables = before ? (filter.detection_type ? ['a', 't'] : ['a']) : [];
  const earlier = tables.map(
    (table) => sql`(${sql.id(table)}.occurred_at, ${sql.id(table)}.seq) < (${before!.occurred_at}, ${before!.seq})`,
  );
  const query = sql<ActivityRow>`select a.* from ${matching(caller, filter, earlier)}
    order by a.occurred_at desc, a.seq desc limit ${limit}`;
  return (await query.execute(tx)).rows;
}

/** In the order of commits, from after `after` up to `upTo`. */
export async function committedBetween(
  tx: Tx,
  caller: Caller,
  filter: ActivityFilter,
  { after, upTo }: { after: number; upTo: number },
): Promise<ActivityRow[]> {
  const query = sql<ActivityRow>`select a.* from ${matching(caller, filter, [sql`a.seq > ${after} and a.seq <= ${upTo}`])}
    order by a.seq`;
  return (await query.execute(tx)).rows;
}
