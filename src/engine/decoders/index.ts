import { findBackslashEscapes } from './backslash.js';
import type { Escape, Run } from './decoder.js';
import { findSpacedHex, SPACED_HEX_GATE } from './hex.js';
import { findEntities } from './html.js';
import { findLeet, LEET_GATE, type LeetVocabulary } from './leet.js';
import { findFormSpaces, findPercentEscapes } from './percent.js';

export interface Encoded {
  escapes: Escape[];
  runs: Run[];
}

export interface GatedDecoder {
  /** RE2 syntax. */
  gate: string;
  find(text: string, into: Encoded, vocabulary: LeetVocabulary): void;
}

export const GATED_DECODERS: readonly GatedDecoder[] = [
  { gate: '%[0-9A-Fa-f]{2}', find: (text, { escapes }) => findPercentEscapes(text, escapes) },
  { gate: String.raw`=[\w%.-]+\+`, find: (text, { escapes }) => findFormSpaces(text, escapes) },
  { gate: '&(?:#[0-9xX]|[A-Za-z]+[0-9]*;)', find: (text, { escapes }) => findEntities(text, escapes) },
  { gate: String.raw`\\[uUxnrt"/_@-]`, find: (text, { escapes }) => findBackslashEscapes(text, escapes) },
  { gate: LEET_GATE, find: (text, { escapes }, vocabulary) => findLeet(text, vocabulary, escapes) },
  { gate: SPACED_HEX_GATE, find: (text, { runs }) => findSpacedHex(text, runs) },
];
