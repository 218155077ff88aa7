import { Units } from '../units.js';
import * as characters from './characters.js';
import { Gap, Mark } from './gaps.js';
import type { Lexicon } from './lexicon.js';
import { RecentWords, UNLISTED } from './recent-words.js';

// Local copies: V8 folds a module's own constants into the loop below, and reloads imported ones.
const { CHARACTERS, CASELESS, DIGIT, HASH_PRIME, HASH_SEED, KIND_BITS, KIND_MASK, LOWER, MARK, OTHER, UPPER } =
  characters;

/** The capitalised shapes, and no others, have the bit of `title`. */
export const Shape = {
  lower: 0,
  caseless: 1,
  number: 2,
  /** Letters with digits, a placeholder (`<****>`), or a run too long to be a word. */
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
const SPACE = 0x20;
const { opensMask: OPENS_MASK, mask: MASK, closesMask: CLOSES_MASK } = Mark;
const ONE_SPACE = Gap.space;

function shapeOf(first: number, length: number, capitals: number, digits: number): number {
  if (digits > 0) return digits === length ? Shape.number : Shape.code;
  if (length > LONGEST_WORD) return Shape.code;
  if (first !== UPPER) return first === LOWER ? Shape.lower : Shape.caseless;
  if (capitals === length) return length === 1 ? Shape.initial : Shape.upper;
  return capitals === 1 ? Shape.title : Shape.mixed;
}

/**
 * The words and numbers of a text, as parallel arrays that the next text reuses. Punctuation lies in the gaps
 * between them, and `firstName` is two words with an empty gap.
 */
export class Tokens {
  text = '';
  count = 0;
  /** The text's code units and then a space. */
  units: Uint16Array = new Uint16Array(0);
  starts = new Int32Array(1024);
  ends = new Int32Array(1024);
  hashes = new Int32Array(1024);
  shapes = new Int32Array(1024);
  roles = new Int32Array(1024);
  /** The gap before each token. All but single spaces are zero until `gapBefore` reads them. */
  gaps = new Int32Array(1024);
  /** Each token's listed entry, or `UNLISTED`. */
  entries = new Int32Array(1024);
  private readonly room = new Units();
  private readonly recent: RecentWords;

  constructor(readonly lexicon: Lexicon) {
    this.recent = new RecentWords(lexicon);
  }

  read(text: string): this {
    this.units = this.room.of(text);
    this.text = text;
    this.count = 0;
    for (let at = this.readFrom(0); at < text.length; at = this.readFrom(at)) this.grow();
    this.recent.lookUp(this);
    this.gaps[0] = this.gaps[this.count] = 0;
    return this;
  }

  /** What the lexicon knows about a token. */
  entry(i: number): number {
    const entry = this.entries[i]!;
    return entry === UNLISTED ? (this.entries[i] = this.lexicon.unlisted(this.hashes[i]!)) : entry;
  }

  /** Whether there is such a token and it has one of these roles. */
  has(i: number, roles: number): boolean {
    return i >= 0 && i < this.count && (this.roles[i]! & roles) !== 0;
  }

  lengthOf(i: number): number {
    return this.ends[i]! - this.starts[i]!;
  }

  word(i: number): string {
    return this.text.slice(this.starts[i], this.ends[i]);
  }

  /** Reads until the text ends or the arrays are full, and says where it stopped. */
  private readFrom(from: number): number {
    const { units, starts, ends, hashes, shapes, gaps } = this;
    const { length } = this.text;
    const room = starts.length - 1;
    let { count } = this;
    let at = from;
    let previousEnd = from;
    while (at < length && count < room) {
      const start = at++;
      let character = CHARACTERS[units[start]!]! || characters.learnCharacter(units[start]!);
      const first = character & KIND_MASK;
      if (first === OTHER || first === MARK) {
        if (units[start] !== OPENS_MASK || units[at] !== MASK) continue;
        // A placeholder stands for a value, so the words on its two sides are not neighbours.
        while (units[at] === MASK) at++;
        if (units[at] === CLOSES_MASK) at++;
        starts[count] = start;
        ends[count] = previousEnd = at;
        shapes[count] = Shape.code;
        hashes[count] = gaps[count] = 0;
        count++;
        continue;
      }
      let hash = Math.imul(HASH_SEED ^ (character >> KIND_BITS), HASH_PRIME);
      let capitals = first === UPPER ? 1 : 0;
      let digits = first === DIGIT ? 1 : 0;
      let marks = 0;
      for (; ; at++) {
        character = CHARACTERS[units[at]!]!;
        while ((character & KIND_MASK) === LOWER) {
          hash = Math.imul(hash ^ (character >> KIND_BITS), HASH_PRIME);
          character = CHARACTERS[units[++at]!]!;
        }
        character ||= characters.learnCharacter(units[at]!);
        const kind = character & KIND_MASK;
        if (kind === OTHER) break;
        if (kind === DIGIT) digits++;
        else if (kind === UPPER) {
          const followsLowerCase = digits === 0 && capitals + marks < at - start;
          if (followsLowerCase && (first !== UPPER || at - start > LONGEST_PREFIX)) break;
          capitals++;
        } else if (kind === MARK) {
          marks++;
          continue;
        } else if (kind === CASELESS && first !== CASELESS) break;
        hash = Math.imul(hash ^ (character >> KIND_BITS), HASH_PRIME);
      }
      starts[count] = start;
      ends[count] = at;
      hashes[count] = hash;
      shapes[count] = shapeOf(first, at - start - marks, capitals, digits);
      gaps[count++] = start - previousEnd === 1 && units[previousEnd] === SPACE ? ONE_SPACE : 0;
      previousEnd = at;
    }
    this.count = count;
    return at;
  }

  private grow(): void {
    const doubled = (array: Int32Array): Int32Array<ArrayBuffer> => {
      const larger = new Int32Array(array.length * 2);
      larger.set(array);
      return larger;
    };
    for (const name of ['starts', 'ends', 'hashes', 'shapes', 'roles', 'gaps', 'entries'] as const)
      this[name] = doubled(this[name]);
  }
}
