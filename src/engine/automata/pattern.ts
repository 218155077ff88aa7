/**
 * One automaton for both kinds would need a state for each pair of a partly read word and a partly read shape, and
 * hashes and ids would lead it through millions.
 */
export interface Pattern {
  kind: 'word' | 'shape';
  regex: Pick<RegExp, 'source' | 'flags'>;
  /** What was done to each ASCII code of the text, if the regex is to be found under it. */
  disguise?: (code: number) => number;
}

/** A regex that spells something out. A wide class in it, such as `\w`, multiplies the states of all the others. */
export const word = (regex: Pattern['regex']): Pattern => ({ kind: 'word', regex });

/** A regex that is told by its layout. Digits are not told apart in it, nor are most letters. */
export const shape = (regex: Pattern['regex']): Pattern => ({ kind: 'shape', regex });

/** Calls `visit` for each match of a sticky regex at one of `starts`. It may set `lastIndex` to say where to go on. */
export function eachMatchAt(
  regex: RegExp,
  text: string,
  starts: readonly number[],
  visit: (match: RegExpExecArray) => void,
): void {
  let from = 0;
  for (let i = 0; i < starts.length; i++) {
    if (starts[i]! < from) continue;
    regex.lastIndex = starts[i]!;
    const match = regex.exec(text);
    if (!match) continue;
    visit(match);
    from = regex.lastIndex;
  }
}
