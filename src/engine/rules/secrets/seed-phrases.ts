import { createHash } from 'node:crypto';
import { wordlist } from '@scure/bip39/wordlists/english.js';
import { type Hit, rule } from '../rule.js';

const LENGTHS = [24, 21, 18, 15, 12];
const SHORTEST = 12;
const LABEL = /(?:seed|mnemonic|recovery|backup|semilla|semente|recupera)[^.]{0,40}$/i;
/** Twelve words of three letters or more span at least this much, so looking this far apart meets every phrase. */
const STRIDE = 47;
const LONGEST_WORD = 8;
const LONGEST_GAP = 12;
/** Between two words: spaces, commas, quotes and the numbers of a list. */
const SEPARATES = new Uint8Array(128).map((_, code) => Number(/[\s,"'\d.):-]/.test(String.fromCharCode(code))));

const isSeparator = (code: number): boolean => code < 128 && SEPARATES[code] === 1;
const isLetter = (code: number): boolean => (code | 32) >= 97 && (code | 32) <= 122;

/** The list's words differ in their first four letters, which index a table without making a string. */
function keyAt(text: string, start: number, end: number): number {
  let key = 0;
  for (let i = start; i < start + 4; i++) key = key * 27 + (i < end ? text.charCodeAt(i) & 31 : 0);
  return key;
}

/** Small enough to stay in the processor's cache. Collisions move on to the next slot. */
const SLOTS = 1 << 13;
let table: Int32Array | undefined;

function slotOf(slots: Int32Array, key: number): number {
  let slot = Math.imul(key, 0x9e3779b1) >>> 19;
  while (slots[slot] !== 0 && slots[slot]! >> 11 !== key) slot = (slot + 1) % SLOTS;
  return slot;
}

function indexOfWord(text: string, start: number, end: number): number {
  if (end - start < 3 || end - start > 8) return -1;
  if (!table) {
    table = new Int32Array(SLOTS);
    for (const [index, word] of wordlist.entries()) {
      const key = keyAt(word, 0, word.length);
      table[slotOf(table, key)] = (key << 11) | index;
    }
  }
  const entry = table[slotOf(table, keyAt(text, start, end))]!;
  const index = entry ? entry & 2047 : -1;
  const word = index < 0 ? '' : wordlist[index]!;
  if (word.length !== end - start) return -1;
  for (let i = 4; i < word.length; i++) if ((text.charCodeAt(start + i) | 32) !== word.charCodeAt(i)) return -1;
  return index;
}

interface Word {
  start: number;
  end: number;
  index: number;
}

/** BIP 39: each word is 11 bits, and the last of them are the start of the others' SHA-256. */
function hasChecksum(words: readonly Word[]): boolean {
  const bits = words.reduce((sum, { index }) => (sum << 11n) | BigInt(index), 0n);
  const checkBits = words.length / 3;
  const entropy = Buffer.from((bits >> BigInt(checkBits)).toString(16).padStart(checkBits * 8, '0'), 'hex');
  return (
    createHash('sha256').update(entropy).digest()[0]! >> (8 - checkBits) === Number(bits % 2n ** BigInt(checkBits))
  );
}

/** The words next to a phrase may be on the list too. They are hidden with it: a four-bit checksum cannot tell. */
function phraseIn(text: string, run: readonly Word[]): Hit | undefined {
  const [start, end] = [run[0]!.start, run.at(-1)!.end];
  // A stretch of a dictionary.
  if (run.slice(1, SHORTEST).every((word, i) => word.index > run[i]!.index && word.index - run[i]!.index < 40))
    return undefined;
  const isValid = [0, 1, 2, 3].some((skip) =>
    LENGTHS.some((length) => skip + length <= run.length && hasChecksum(run.slice(skip, skip + length))),
  );
  const distinct = new Set(run.slice(0, SHORTEST).map(({ index }) => index)).size;
  const isLabelled = LABEL.test(text.slice(Math.max(0, start - 60), start));
  if (!isLabelled && !(isValid && (distinct > 8 || /^(?:abandon|test) /.test(text.slice(start, start + 8)))))
    return undefined;
  return { start, end, confidence: isValid ? 0.98 : 0.85, is_likely_example: distinct < 4 };
}

/** How far characters of one kind reach from `at`, forwards or backwards. */
function reach(text: string, at: number, step: 1 | -1, letters: boolean): number {
  const most = letters ? LONGEST_WORD + 1 : LONGEST_GAP;
  const stop = step > 0 ? Math.min(text.length, at + most) : Math.max(0, at - most);
  const shift = step > 0 ? 0 : -1;
  for (; at !== stop; at += step) {
    const code = text.charCodeAt(at + shift);
    if (!(letters ? isLetter(code) : isSeparator(code))) break;
  }
  return at;
}

/** Where the list's words start that lead up to the word at `probe`, or -1 when that word is not on the list. */
function runStart(text: string, probe: number, floor: number): number {
  let first = -1;
  for (let edge = reach(text, probe, 1, true); edge > floor; edge = first) {
    const end = reach(text, edge, -1, false);
    const start = reach(text, end, -1, true);
    if (start < floor || indexOfWord(text, start, end) < 0) break;
    first = start;
  }
  return first;
}

function runFrom(text: string, from: number): Word[] {
  const run: Word[] = [];
  for (let start = from; run.length < 52;) {
    const end = reach(text, start, 1, true);
    const index = indexOfWord(text, start, end);
    if (index < 0) break;
    run.push({ start, end, index });
    start = reach(text, end, 1, false);
  }
  return run;
}

function seedPhrases(text: string): Hit[] {
  const hits: Hit[] = [];
  for (let probe = STRIDE - 1, searched = 0; probe < text.length; probe = Math.max(probe + STRIDE, searched)) {
    const first = runStart(text, probe, searched);
    if (first < 0) continue;
    const run = runFrom(text, first);
    const hit = run.length >= SHORTEST && phraseIn(text, run);
    if (hit) hits.push(hit);
    searched = run.at(-1)!.end;
  }
  return hits;
}

function examplePhrase(length: number, valid: boolean): string[] {
  const words = Array.from({ length }, (_, i) => ({ start: 0, end: 0, index: (i * i * 331 + 977) % 2000 }));
  while (hasChecksum(words) !== valid) words.at(-1)!.index = (words.at(-1)!.index + 1) % 2048;
  return words.map(({ index }) => wordlist[index]!);
}

export const seedPhrase = rule({
  id: 'seed-phrase',
  type: 'SEED_PHRASE',
  category: 'private_key',
  severity: 'critical',
  confidence: 0.98,
  description: 'An English BIP 39 recovery phrase of 12 to 24 words, with its checksum or after a label',
  gate: String.raw`[\s,-]`,
  search: seedPhrases,
  finds: () => {
    const twelve = examplePhrase(12, true).join(' ');
    const numbered = examplePhrase(24, true).reduce((list, word, i) => `${list}\n${i + 1}. ${word}`);
    const mistyped = examplePhrase(12, false).join(' ');
    return [
      [`I wrote ${twelve} on it`, twelve],
      [`1. ${numbered}`, numbered],
      [`My mnemonic is ${mistyped}.`, mistyped],
    ];
  },
  ignores: () => [examplePhrase(12, false).join(' '), wordlist.slice(100, 160).join('\n')],
});
