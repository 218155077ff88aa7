import { ENTRY_BITS, homeSlot, type Lexicon } from './lexicon.js';
import { roleOf } from './roles.js';
import type { Tokens } from './tokens.js';

/** In place of the entry of a word that has no slot. Whether it is Spanish is seldom asked, so that waits. */
export const UNLISTED = 1 << ENTRY_BITS;

const SLOT_BITS = 12;
const BATCH = 256;
/** The bits that are 2 in the shapes of numbers and codes, and in no word's. */
const WORD_BITS = 6;

const slotOf = (hash: number): number => (Math.imul(hash, 0x9e3779b1) >>> (32 - SLOT_BITS)) << 2;

/** The roles and entries of words met lately. The lexicon is too large for the processor's cache, and this is not. */
export class RecentWords {
  /** A hash, its roles, its entry, and a spare. */
  private readonly table = new Int32Array(4 << SLOT_BITS);
  /** Pairs of a token that is not in the table and the lexicon's first slot for it. */
  private readonly missing = new Int32Array(2 * BATCH + 2);

  constructor(private readonly lexicon: Lexicon) {}

  /** Sets each token's roles and entry. */
  lookUp(tokens: Tokens): void {
    for (let from = 0; from < tokens.count; from += BATCH) {
      this.fetch(tokens, this.recall(tokens, from, Math.min(tokens.count, from + BATCH)));
    }
  }

  /** Which words are missing is close to random, so no branch depends on it. */
  private recall({ hashes, shapes, roles, entries }: Tokens, from: number, to: number): number {
    const { table, missing } = this;
    let count = 0;
    for (let i = from; i < to; i++) {
      const hash = hashes[i]!;
      const slot = slotOf(hash);
      const isWord = (0 - ((shapes[i]! & WORD_BITS) ^ 2)) >> 31;
      const differs = table[slot]! ^ hash;
      roles[i] = table[slot + 1]! & isWord;
      entries[i] = table[slot + 2]! & isWord;
      missing[count] = i;
      count += ((differs | ((0 - differs) | 0)) >> 31) & isWord & 2;
    }
    return count;
  }

  private fetch({ hashes, roles, entries }: Tokens, count: number): void {
    const { table, missing, lexicon } = this;
    const { slots } = lexicon;
    // Asked for in a row, the slots come from memory together.
    for (let at = 0; at < count; at += 2) missing[at + 1] = slots[homeSlot(hashes[missing[at]!]!, slots.length)]!;
    for (let at = 0; at < count; at += 2) {
      const i = missing[at]!;
      const hash = hashes[i]!;
      const slot = slotOf(hash);
      table[slot] = hash;
      table[slot + 1] = roles[i] = roleOf(hash);
      table[slot + 2] = entries[i] = (missing[at + 1] && lexicon.listed(hash)) || UNLISTED;
    }
  }
}
