/** A character class. */
export interface Chars {
  /** Its ASCII members and any others named one by one, sorted. */
  readonly members: string;
  /** Whether it also holds every letter beyond ASCII. */
  readonly anyLetter?: true;
}

export function charsOf(members: Iterable<string>, anyLetter = false): Chars {
  const sorted = [...new Set(members)].sort().join('');
  return anyLetter ? { members: sorted, anyLetter } : { members: sorted };
}

export const union = (...classes: Chars[]): Chars =>
  charsOf(
    classes.map(({ members }) => members).join(''),
    classes.some(({ anyLetter }) => anyLetter),
  );
export const intersection = (a: Chars, b: Chars): Chars => charsOf([...a.members].filter((char) => has(b, char)));
export const without = (a: Chars, b: Chars): Chars => charsOf([...a.members].filter((char) => !has(b, char)));
export const has = (chars: Chars, char: string): boolean =>
  chars.members.includes(char) || (chars.anyLetter === true && char > '\x7f' && /\p{L}/u.test(char));
export const holds = (chars: Chars, text: string): boolean => [...text].every((char) => has(chars, char));
export const sizeOf = (chars: Chars): number => [...chars.members].length + (chars.anyLetter ? 12 : 0);

export const DIGIT = charsOf('0123456789');
export const UPPER = charsOf('ABCDEFGHIJKLMNOPQRSTUVWXYZ');
export const LOWER = charsOf(UPPER.members.toLowerCase());
export const LETTER = union(UPPER, LOWER);
export const UPPER_DIGIT = union(UPPER, DIGIT);
export const LOWER_DIGIT = union(LOWER, DIGIT);
export const ALPHANUMERIC = union(LETTER, DIGIT);
export const UPPER_HEX = union(DIGIT, charsOf('ABCDEF'));
export const LOWER_HEX = union(DIGIT, charsOf('abcdef'));
export const HEX = union(UPPER_HEX, LOWER_HEX);
/** Quotes and brackets are left out: they stand around a value far more often than in it. */
export const SYMBOL = charsOf('!#$%&*+,-./:;=?@^_|~');
export const ANY = union(ALPHANUMERIC, SYMBOL);

const CONTROLS: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };
const escapeWith = (special: RegExp, text: string): string =>
  text.replace(special, '\\$&').replace(/[\n\r\t]/g, (char) => CONTROLS[char]!);

export const escapeLiteral = (text: string): string => escapeWith(/[\\^$.*+?()[\]{}|]/g, text);

/** Written as a person would: `\d`, `[A-Z0-9]`, `[a-f0-9_-]`. */
export function charsToRegex(chars: Chars): string {
  if (sizeOf(chars) === 1) return escapeLiteral(chars.members);
  if (chars.members === DIGIT.members && !chars.anyLetter) return '\\d';
  const ranges = (chars.anyLetter ? [DIGIT] : [UPPER, LOWER, DIGIT]).flatMap(({ members }) =>
    [...members]
      .map((char) => (has(chars, char) ? char : ' '))
      .join('')
      .split(' ')
      .map((run) => (run.length > 3 ? `${run[0]}-${run.at(-1)}` : run)),
  );
  const others = escapeWith(/[\\^[\]]/g, without(chars, union(ALPHANUMERIC, charsOf('-'))).members);
  return `[${ranges.join('')}${chars.anyLetter ? '\\p{L}' : ''}${others}${has(chars, '-') ? '-' : ''}]`;
}
