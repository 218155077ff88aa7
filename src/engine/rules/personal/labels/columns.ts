import type { Span } from '../../../vocabulary.js';
import { matchAt } from '../boundaries.js';

/** Rules are local, so a header speaks only for the cells that start this soon after the start of its line. */
const REACH = 255;

const REST_OF_HEADER = /(?:[ _\\-]{0,2}(number|num|no\.?|nr\.?|id|code|#))?["'`*\]]{0,2} {0,24}([,;|\t)\r\n])/iy;
const HEADER_CELL = /^(?:[A-Za-zÀ-ſ#_\\./()"'`*[\]\uFEFF -]|\d(?!\d)){0,64}$/;
const SQL_COLUMNS = /insert into[^()]{1,80}\([^()]*$/i;
const SQL_VALUES = /\)\s{0,8}values\s{0,8}\(/iy;
const NEXT_TUPLE = /[^()\n]{0,200}\),\s{0,8}\(/y;

/** Where the cell in this column starts, given where its row does. */
function cellStart(text: string, row: number, column: number, delimiter: string, limit: number): number | undefined {
  let quote = '';
  let i = row;
  for (let passed = 0; passed < column; i++) {
    const char = text[i];
    if (i >= limit || char === '\n') return undefined;
    if (quote) quote = char === quote ? '' : quote;
    else if (char === '"' || (char === "'" && /[ ,(]/.test(text.charAt(i - 1)))) quote = char;
    else if (char === delimiter) passed++;
  }
  while (i < limit && ' "\'`'.includes(text.charAt(i))) i++;
  return i < limit ? i : undefined;
}

/** If the label heads a column of a delimited table or of an SQL `INSERT`, where the cells under it start. */
export function cellsUnder(text: string, label: Span): { starts: number[]; qualified: boolean } | undefined {
  const rest = matchAt(REST_OF_HEADER, text, label.end);
  if (!rest) return undefined;
  const from = Math.max(0, label.start - 200);
  const before = text.slice(from, label.start);
  const line = before.lastIndexOf('\n') + 1;
  const statement = rest[2] === ',' || rest[2] === ')' ? before.search(SQL_COLUMNS) : -1;
  const isSql = statement >= 0;
  if (!isSql && !line && from) return undefined;
  const head = isSql ? before.lastIndexOf('(') + 1 : line;
  const delimiter = isSql ? ',' : (/[,;|\t]/.exec(rest[2] ?? '') ?? /[|\t;,]/.exec(before.slice(head)))?.[0];
  if (!delimiter) return undefined;
  const cells = before.slice(head).split(delimiter);
  if (!cells.every((cell) => HEADER_CELL.test(cell) && cell.trim().split(' ').length < 6)) return undefined;

  const limit = Math.min(text.length, from + (isSql ? statement : head) + REACH);
  const window = text.slice(0, limit);
  const rows: number[] = [];
  if (isSql) {
    let at = window.indexOf(')', label.end);
    for (let opening = SQL_VALUES; at > 0 && matchAt(opening, window, at); opening = NEXT_TUPLE) {
      rows.push((at = opening.lastIndex));
    }
  } else {
    for (let at = window.indexOf('\n', label.end) + 1; at > 0; at = window.indexOf('\n', at) + 1) {
      if (text[at] === '\n' || text[at] === '\r') break;
      rows.push(at);
    }
  }
  const starts = rows.flatMap((row) => cellStart(text, row, cells.length - 1, delimiter, limit) ?? []);
  return { starts, qualified: rest[1] !== undefined };
}

export const CELL_END = /["'`]? {0,40}(?:[,;|\t)\r\n]|$)/y;
