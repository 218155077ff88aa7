import { applyDecorators } from '@nestjs/common';
import { ApiPropertyOptional } from '@nestjs/swagger';
import { Transform, Type } from 'class-transformer';
import { IsBoolean, IsInt, IsOptional, Matches, Max, Min } from 'class-validator';
import { sql, type SelectQueryBuilder } from 'kysely';

export interface Page<T> {
  items: T[];
  next_cursor: string | null;
}

const FLAGS = new Map<unknown, boolean>([
  ['true', true],
  ['false', false],
]);

/** An optional `true` or `false` in a query string. */
export const QueryFlag = (description?: string): PropertyDecorator =>
  applyDecorators(
    ApiPropertyOptional({ type: Boolean, description }),
    Transform(({ value }: { value: unknown }) => FLAGS.get(String(value).toLowerCase()) ?? value),
    IsOptional(),
    IsBoolean({ message: 'must be true or false' }),
  );

/** The query of every list. Extend it to add filters. */
export class PageQuery {
  @ApiPropertyOptional({ type: Number, default: 100, minimum: 1, maximum: 1000 })
  @Type(() => Number)
  @IsInt()
  @Min(1)
  @Max(1000)
  limit = 100;

  @ApiPropertyOptional({ description: 'The `next_cursor` of the page before.' })
  @IsOptional()
  @Matches(/^[\w-]{22}$/, { message: 'must be the next_cursor of an earlier page' })
  cursor?: string;
}

/** Pages by id. Ids are UUID v7, so that is the order of creation, and a cursor survives inserts and deletes. */
export async function paginate<DB, Table extends keyof DB, Row extends { id: string }>(
  query: SelectQueryBuilder<DB, Table, Row>,
  { limit, cursor }: Pick<PageQuery, 'limit' | 'cursor'>,
  { newestFirst = false, column = 'id' } = {},
): Promise<Page<Row>> {
  const id = sql.ref(column);
  if (cursor) {
    const last = Buffer.from(cursor, 'base64url').toString('hex');
    query = query.where(newestFirst ? sql<boolean>`${id} < ${last}::uuid` : sql<boolean>`${id} > ${last}::uuid`);
  }
  const rows = await query
    .orderBy(id, newestFirst ? 'desc' : 'asc')
    .limit(limit + 1)
    .execute();
  const items = rows.slice(0, limit) as Row[];
  const last = rows.length > limit ? items.at(-1)!.id : undefined;
  return { items, next_cursor: last ? Buffer.from(last.replaceAll('-', ''), 'hex').toString('base64url') : null };
}
