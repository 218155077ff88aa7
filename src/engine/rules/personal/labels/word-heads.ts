import * as letters from './letters.js';

// Local copies: V8 folds a module's own constants into the loop below, and reloads imported ones.
const { CAPITAL, LETTERS } = letters;

export const HEAD_LETTERS = 5;
/** A head is a word's first letters at six bits each, the first one highest. */
const FIRST_SHIFT = 6 * (HEAD_LETTERS - 1);
const FIRST_CAPITAL = CAPITAL << FIRST_SHIFT;
const LATER_CAPITALS = 0x820820;
const FILTER_BITS = 18;
const STRETCH = 1024;

const bitOf = (head: number): number => Math.imul(head, 0x9e3779b1) >>> (32 - FILTER_BITS);

/** The start and the head of each word in a stretch, last word first. */
const words = new Int32Array(2 * STRETCH + 2);

/** Fills `words`. No branch depends on where words begin, since it would be mispredicted at every word. */
function readWords(units: Uint16Array, from: number, to: number, length: number): number {
  let head = 0;
  for (let i = Math.min(length, to + HEAD_LETTERS - 1) - 1; i >= to - 1; i--) {
    const letter = LETTERS[units[i]!]!;
    head = ((head >> 6) | (letter << FIRST_SHIFT)) & (-letter >> 31);
  }
  let count = 0;
  for (let i = to - 1; i > from; i--) {
    const before = LETTERS[units[i - 1]!]!;
    const isAfterLetter = -before >> 31;
    words[count] = i;
    words[count + 1] = head;
    // A word starts at a letter after no letter, or at a capital after none.
    count = (count + ((((-head >> 31) & ~isAfterLetter) | (((head >> FIRST_SHIFT) & ~before) >> 4)) & 2)) | 0;
    head = ((head >> 6) | (before << FIRST_SHIFT)) & isAfterLetter;
  }
  const before = from ? LETTERS[units[from - 1]!]! : 0;
  words[count] = from;
  words[count + 1] = head;
  return head && (!before || (head >> FIRST_SHIFT) & ~before & CAPITAL) ? count + 2 : count;
}

/** Knows how labels can begin, and so turns most words away by their first five letters. */
export class WordHeads {
  private readonly filter = new Int32Array(1 << (FILTER_BITS - 5));

  /** `spelled` are the numbers of a word's small letters: the first five, or all of fewer. */
  add(spelled: readonly number[]): void {
    const bit = bitOf(spelled.reduce((head, letter, i) => head | (letter << (FIRST_SHIFT - 6 * i)), 0));
    this.filter[bit >> 5]! |= 1 << bit;
  }

  /** The starts of the words and camelCase parts from `from` to before `to` that may begin a label, in order. */
  find(units: Uint16Array, from: number, to: number, length: number): number[] {
    const { filter } = this;
    const starts: number[] = [];
    for (; from < to; from += STRETCH) {
      for (let i = readWords(units, from, Math.min(to, from + STRETCH), length) - 2; i >= 0; i -= 2) {
        const head = words[i + 1]!;
        const bit = bitOf(head & ~FIRST_CAPITAL);
        // A later capital may end a label inside the word, as in `ssnValue` and `IDCard`.
        if (((filter[bit >> 5]! >> bit) & 1) | (head & LATER_CAPITALS)) starts.push(words[i]!);
      }
    }
    return starts;
  }
}
