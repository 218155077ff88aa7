import * as characters from './characters.js';
import { Mark } from './gaps.js';
import * as states from './token-states.js';

// Local copies: V8 folds a module's own constants into the loop below, and reloads imported ones.
const { CHARACTERS, HASH_PRIME, HASH_SEED, KIND_BITS, KIND_MASK, MARK, OTHER } = characters;
const { ENDS, IN_WORD, KINDS, STARTS, STEPS } = states;

/** A text is read in stretches of this many code units. */
export const STRETCH = 1024;

const ended = new Int32Array(4 * (STRETCH + 1));
/** For each token that ended in the last stretch: its start, its end, its hash and its state times `KINDS`. */
export const ENDED = ended;

/** Each code unit's kind. It is 0 for combining marks and for what has not been met, which take the slow way. */
const KIND_OF = new Uint8Array(0x10000);
const MASK_KINDS = new Map([
  [Mark.opensMask, states.OPENS_MASK],
  [Mark.mask, states.MASK],
  [Mark.closesMask, states.CLOSES_MASK],
]);

/** Where a reading stands between two stretches. */
export class Tokeniser {
  private state = 0;
  private start = 0;
  private hash = 0;
  /** How much of `ENDED` is filled. */
  private filled = 0;

  /** Fills `ENDED`, and says how many tokens it holds. */
  read(units: Uint16Array, from: number, to: number): number {
    this.filled = 0;
    for (let at = this.readKnown(units, from, to); at < to; at = this.readKnown(units, at, to)) {
      const unit = units[at]!;
      const kind = characters.describeCharacter(unit) & KIND_MASK;
      if (kind !== MARK) KIND_OF[unit] = MASK_KINDS.get(unit) ?? kind;
      // A mark is part of its word and no part of the hash. Anywhere else it counts as any other symbol does.
      else if (IN_WORD[this.state / KINDS]) at++;
      else {
        KIND_OF[unit] = OTHER;
        at = this.readKnown(units, at, at + 1);
        KIND_OF[unit] = 0;
      }
    }
    return this.filled >> 2;
  }

  /** Says where it stopped. A call in this loop would make V8 keep its variables on the stack. */
  private readKnown(units: Uint16Array, from: number, to: number): number {
    let { state, start, hash, filled } = this;
    let at = from | 0;
    for (; at < to; at++) {
      const unit = units[at]!;
      const kind = KIND_OF[unit]!;
      if (kind === 0) break;
      const step = STEPS[state | kind]!;
      ended[filled] = start;
      ended[filled | 1] = at;
      ended[filled | 2] = hash;
      ended[filled | 3] = state;
      filled = (filled + ((step & ENDS) << 1)) | 0;
      const goesOn = (step & STARTS) - 1;
      start = at ^ ((at ^ start) & goesOn);
      hash = Math.imul(HASH_SEED ^ ((HASH_SEED ^ hash) & goesOn) ^ (CHARACTERS[unit]! >> KIND_BITS), HASH_PRIME);
      state = step & -KINDS;
    }
    this.state = state;
    this.start = start;
    this.hash = hash;
    this.filled = filled;
    return at;
  }
}
