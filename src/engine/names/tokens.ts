import * as characters from './characters.js';
import type { Lexicon } from './lexicon.js';
import { roleOf } from './roles.js';

// Local copies: V8 folds a module's own constants into the loop below, and reloads imported ones.
const { CHARACTERS, CASELESS, DIGIT, HASH_PRIME, HASH_SEED, KIND_BITS, KIND_MASK, LOWER, MARK, OTHER, UPPER } =
  characters;

export const Shape = {
  lower: 0,
  caseless: 1,
  number: 2,
  /** Letters with digits, or a run too long to be a word. */
  code: 3,
  title: 4,
  upper: 5,
  initial: 6,
  /** `McDonald`, `DeShawn`, `IOError`. */
  mixed: 7,
} as const;

export const isCapitalised = (shape: number): boolean => shape >= Shape.title;
export const isWord = (shape: number): boolean => shape !== Shape.number && shape !== Shape.code;

const LONGEST_WORD = 30;
/** The longest of `Mc`, `De`, `Mac` and `Van`, after which a capital does not start a new word. */
const LONGEST_PREFIX = 3;
const UNREAD = -1;

function shapeOf(first: number, length: number, capitals: number, digits: number): number {
  if (digits > 0) return digits === length ? Shape.number : Shape.code;
  if (length > LONGEST_WORD) return Shape.code;
  if (first !== UPPER) return first === LOWER ? Shape.lower : Shape.caseless;
  if (capitals === length) return length === 1 ? Shape.initial : Shape.upper;
  return capitals === 1 ? Shape.title : Shape.mixed;
}

function doubled(array: Int32Array): Int32Array<ArrayBuffer> {
  const larger = new Int32Array(array.length * 2);
  larger.set(array);
  return larger;
}

/**
 * The words and numbers of a text, as parallel arrays that the next text reuses. Punctuation lies in the gaps
 * between them, and `firstName` is two words with an empty gap.
 */
export class Tokens {
  text = '';
  count = 0;
  starts = new Int32Array(1024);
  ends = new Int32Array(1024);
  hashes = new Int32Array(1024);
  shapes = new Int32Array(1024);
  roles = new Int32Array(1024);
  /** Filled on demand by `gapBefore`; zero until then. */
  gaps = new Int32Array(1024);
  private entries = new Int32Array(1024);

  constructor(readonly lexicon: Lexicon) {}

  read(text: string): this {
    const { length } = text;
    let count = 0;
    let at = 0;
    while (at < length) {
      let code = text.charCodeAt(at);
      let character = CHARACTERS[code]! || characters.learnCharacter(code);
      const first = character & KIND_MASK;
      if (first === OTHER || first === MARK) {
        at++;
        continue;
      }
      const start = at;
      let hash = Math.imul(HASH_SEED ^ (character >> KIND_BITS), HASH_PRIME);
      let capitals = first === UPPER ? 1 : 0;
      let digits = first === DIGIT ? 1 : 0;
      let marks = 0;
      for (at++; at < length; at++) {
        code = text.charCodeAt(at);
        character = CHARACTERS[code]! || characters.learnCharacter(code);
        const kind = character & KIND_MASK;
        if (kind !== LOWER) {
          if (kind === OTHER || (kind === CASELESS && first !== CASELESS)) break;
          if (kind === DIGIT) digits++;
          else if (kind === UPPER) {
            const afterLower = digits === 0 && capitals + marks < at - start;
            if (afterLower && (first !== UPPER || at - start > LONGEST_PREFIX)) break;
            capitals++;
          } else if (kind === MARK) {
            marks++;
            continue;
          }
        }
        hash = Math.imul(hash ^ (character >> KIND_BITS), HASH_PRIME);
      }
      if (count + 1 === this.starts.length) this.grow();
      this.starts[count] = start;
      this.ends[count] = at;
      this.hashes[count] = hash;
      this.shapes[count] = shapeOf(first, at - start - marks, capitals, digits);
      this.roles[count] = digits === 0 ? roleOf(hash) : 0;
      count++;
    }
    this.gaps.fill(0, 0, count + 1);
    this.entries.fill(UNREAD, 0, count);
    this.text = text;
    this.count = count;
    return this;
  }

  /** What the lexicon knows about a token. */
  entry(i: number): number {
    const known = this.entries[i]!;
    if (known !== UNREAD) return known;
    return (this.entries[i] = isWord(this.shapes[i]!) ? this.lexicon.entry(this.hashes[i]!) : 0);
  }

  /** Whether there is such a token and it has one of these roles. */
  has(i: number, roles: number): boolean {
    return i >= 0 && i < this.count && (this.roles[i]! & roles) !== 0;
  }

  lengthOf(i: number): number {
    return this.ends[i]! - this.starts[i]!;
  }

  private grow(): void {
    for (const name of ['starts', 'ends', 'hashes', 'shapes', 'roles', 'gaps'] as const) {
      this[name] = doubled(this[name]);
    }
    this.entries = doubled(this.entries);
  }
}
