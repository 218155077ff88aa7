import { ADDRESS_WORDS } from './addresses/words.js';
import { hashWord } from './characters.js';
import { CONTEXT_WORDS } from './context-words.js';

const WORD_LISTS = { ...CONTEXT_WORDS, ...ADDRESS_WORDS };
type RoleName = keyof typeof WORD_LISTS;
const ROLE_NAMES = Object.keys(WORD_LISTS) as RoleName[];

/** One bit for each list of words. A word may be in several. */
export const Role = Object.fromEntries(ROLE_NAMES.map((name, bit) => [name, 1 << bit])) as Record<RoleName, number>;

/** The roles that the network sees. The address words can change without retraining it. */
export const CONTEXT_ROLES = (1 << Object.keys(CONTEXT_WORDS).length) - 1;

const SLOT_BITS = 13;
const SLOT_MASK = (1 << SLOT_BITS) - 1;
/** Pairs of a hash and its roles. */
const table = new Int32Array(2 << SLOT_BITS);

function slotOf(hash: number): number {
  let slot = Math.imul(hash, 0x9e3779b1) >>> (32 - SLOT_BITS);
  while (table[slot * 2] !== hash && table[slot * 2] !== 0) slot = (slot + 1) & SLOT_MASK;
  return slot * 2;
}

for (const name of ROLE_NAMES) {
  for (const word of WORD_LISTS[name].trim().split(/\s+/)) {
    const hash = hashWord(word);
    const slot = slotOf(hash);
    table[slot] = hash;
    table[slot + 1]! |= Role[name];
  }
}

export const roleOf = (hash: number): number => table[slotOf(hash) + 1]!;
