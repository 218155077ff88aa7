import type { Span } from '../../../vocabulary.js';
import { matchAt } from '../boundaries.js';

/** Rules are local, so a column's name speaks only for the values that start this soon after the statement does. */
const REACH = 255;

const REST_OF_NAME = /(?:[ _\\-]{0,2}(number|num|no\.?|nr\.?|id|code|#))?["'`\]]{0,2} {0,24}[,)]/iy;
const COLUMNS = /insert into[^()]{1,80}\(([^()]*)$/i;
const VALUES = /\)\s{0,8}values\s{0,8}\(/iy;
const NEXT_TUPLE = /[^()\n]{0,200}\),\s{0,8}\(/y;

/** Where the value in this column starts, given where its tuple does. */
function valueStart(text: string, tuple: number, column: number): number | undefined {
  let quote = '';
  let i = tuple;
  for (let passed = 0; passed < column; i++) {
    const char = text[i];
    if (char === undefined || char === '\n') return undefined;
    if (quote) quote = char === quote ? '' : quote;
    else if (char === '"' || char === "'") quote = char;
    else if (char === ',') passed++;
  }
  while (i < text.length && ' "\'`'.includes(text.charAt(i))) i++;
  return i < text.length ? i : undefined;
}

/** If the label names a column of an SQL `INSERT`, where its values start. */
export function insertedValues(text: string, label: Span): { starts: number[]; qualified: boolean } | undefined {
  const rest = matchAt(REST_OF_NAME, text, label.end);
  const from = Math.max(0, label.start - 200);
  const statement = rest && COLUMNS.exec(text.slice(from, label.start));
  if (!statement) return undefined;
  const column = statement[1]!.split(',').length - 1;
  const window = text.slice(0, from + statement.index + REACH);
  const starts: number[] = [];
  let at = window.indexOf(')', label.end);
  for (let opening = VALUES; at > 0 && matchAt(opening, window, at); opening = NEXT_TUPLE) {
    const start = valueStart(window, (at = opening.lastIndex), column);
    if (start !== undefined) starts.push(start);
  }
  return { starts, qualified: rest[1] !== undefined };
}

export const VALUE_END = /["'`]? {0,40}(?:[,)\r\n]|$)/y;
