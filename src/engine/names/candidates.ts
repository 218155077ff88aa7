import { firstMark, Gap, gapBefore, isSpaced, lastMark, LINE_BREAK, WIDE } from './gaps.js';
import { foreignLevel, givenLevel, isBrand, isListedName, isOrdinaryWord, isWellKnownName } from './lexicon.js';
import { Role } from './roles.js';
import { isCapitalised, isWord, Shape, type Tokens } from './tokens.js';

/** How far from a word its context may lie. With the longest gap and the longest step, it keeps names local. */
export const REACH = 56;

const ANNOUNCES = Role.title | Role.nameLabel | Role.greeting | Role.introduction;
const MAY_ANNOUNCE = ANNOUNCES | Role.personLabel | Role.occupation | Role.relative;
const GRAMMAR = Role.grammar;
const PARTICLE = Role.particle;
const AT = 0x40;
const BACKSLASH = 0x5c;

export function isInReach(tokens: Tokens, from: number, to: number): boolean {
  if (to < 0 || to >= tokens.count) return false;
  return (to < from ? tokens.starts[from]! - tokens.starts[to]! : tokens.ends[to]! - tokens.ends[from]!) <= REACH;
}

/** Whether token `i` and the one before it are spaced as two parts of a name are. */
export function isJoined(tokens: Tokens, i: number): boolean {
  const gap = gapBefore(tokens, i);
  if (gap === Gap.space || gap === Gap.hyphen || gap === Gap.apostrophe) return true;
  // A full stop after an initial, or the raised letter of `Mª`.
  if (gap & (LINE_BREAK | WIDE) || tokens.lengthOf(i - 1) > 2 || !isCapitalised(tokens.shapes[i - 1]!)) return false;
  return (
    gap === Gap.dot ||
    gap === Gap.dotSpace ||
    firstMark(gap) === 0xba ||
    (firstMark(gap) === 0x2e && lastMark(gap) === 0x2d)
  );
}

const binds = (gap: number): boolean =>
  gap === Gap.none || gap === Gap.underscore || (!isSpaced(gap) && firstMark(gap) === AT);

/** False for a part of an identifier, a path, a handle, a host or an email address. */
export function standsAlone(tokens: Tokens, i: number): boolean {
  const before = gapBefore(tokens, i);
  const after = gapBefore(tokens, i + 1);
  if (before === Gap.space && after === Gap.space) return true;
  if (binds(before)) return false;
  const previous = tokens.text.charCodeAt(tokens.starts[i]! - 1);
  if (previous === AT || previous === BACKSLASH) return false;
  // A form that lost its line breaks runs a name into the next label; an identifier has no capitalised word before it.
  if (after === Gap.none && before === Gap.space)
    return isCapitalised(tokens.shapes[i - 1]!) && isListedName(tokens.entry(i - 1));
  if (binds(after)) return false;
  if (tokens.shapes[i] !== Shape.lower) return after !== Gap.dot || isCapitalised(tokens.shapes[i + 1]!);
  return before !== Gap.dot && before !== Gap.slash && after !== Gap.dot && after !== Gap.slash;
}

/** A capitalised word that could be a name with no help from its neighbours. */
function isSeed(tokens: Tokens, i: number): boolean {
  const shape = tokens.shapes[i]!;
  if (!isCapitalised(shape) || shape === Shape.initial || tokens.roles[i]! & GRAMMAR) return false;
  const entry = tokens.entry(i);
  if (isWellKnownName(entry)) return true;
  return !isOrdinaryWord(entry) && (shape === Shape.title || isListedName(entry));
}

function isLowerCaseSeed(tokens: Tokens, i: number): boolean {
  if (tokens.roles[i] !== 0 || tokens.lengthOf(i) < 3) return false;
  const entry = tokens.lexicon.listed(tokens.hashes[i]!);
  if (!isListedName(entry)) return false;
  if (isOrdinaryWord(entry)) return givenLevel(entry) === 3 && foreignLevel(entry) < 3;
  return isWellKnownName(entry) || (foreignLevel(entry) === 0 && !isBrand(entry));
}

function hasSeedBeside(tokens: Tokens, i: number, step: 1 | -1): boolean {
  for (let at = i + step, steps = 0; steps < 3 && isInReach(tokens, i, at); at += step, steps++) {
    const between = step === 1 ? at : at + 1;
    if (!isJoined(tokens, between) && (steps > 0 || gapBefore(tokens, between) !== Gap.commaSpace)) return false;
    if (isSeed(tokens, at) || (step === -1 && tokens.roles[at]! & MAY_ANNOUNCE)) return true;
    if (!isCapitalised(tokens.shapes[at]!) && !(tokens.roles[at]! & PARTICLE)) return false;
  }
  return false;
}

function isCapitalisedCandidate(tokens: Tokens, i: number): boolean {
  if (isSeed(tokens, i) || hasSeedBeside(tokens, i, -1) || hasSeedBeside(tokens, i, 1)) return true;
  if (tokens.shapes[i] === Shape.initial) {
    if (gapBefore(tokens, i + 1) === Gap.dot || gapBefore(tokens, i) === Gap.dot) return true;
  }
  if (tokens.roles[i]! & GRAMMAR) return tokens.has(i - 1, ANNOUNCES) && gapBefore(tokens, i) !== Gap.space;
  return isAnnounced(tokens, i, MAY_ANNOUNCE);
}

/** Whether a cue stands just before, as in `name: x`, `name is x` and `name is x y`. */
function isAnnounced(tokens: Tokens, i: number, cues: number): boolean {
  for (let at = i - 1; at >= i - 4 && isInReach(tokens, i, at); at--) {
    if (tokens.roles[at]! & cues) return true;
    if (!isJoined(tokens, at)) return false;
  }
  return false;
}

function isUncapitalisedCandidate(tokens: Tokens, i: number, nearCue: boolean): boolean {
  if (tokens.roles[i]! & GRAMMAR) return false;
  if (isLowerCaseSeed(tokens, i) || (nearCue && isAnnounced(tokens, i, ANNOUNCES))) return true;
  return false;
}

/** The tail of `Min-jun` or `Ka'iulani`, or the surname after a given name in lower case. */
function continuesName(tokens: Tokens, i: number): boolean {
  if (tokens.roles[i]! & GRAMMAR || !isJoined(tokens, i)) return false;
  const entry = tokens.entry(i);
  if (tokens.shapes[i - 1] !== Shape.lower && gapBefore(tokens, i) !== Gap.space)
    return isListedName(entry) || !isOrdinaryWord(entry);
  return givenLevel(tokens.entry(i - 1)) > 0 && (isWellKnownName(entry) || !isOrdinaryWord(entry));
}

/** The first token from `from` on that is worth the network's time, or `tokens.count`. Few words are. */
export function nextCandidate(tokens: Tokens, from: number): number {
  const { count, shapes, roles } = tokens;
  let cue = -Infinity;
  for (let at = Math.max(0, from - 4); at < from; at++) if (roles[at]! & ANNOUNCES) cue = at;
  for (let i = from; i < count; i++) {
    const shape = shapes[i]!;
    if (!isWord(shape)) continue;
    const isCandidate = isCapitalised(shape)
      ? isCapitalisedCandidate(tokens, i)
      : isUncapitalisedCandidate(tokens, i, i - cue <= 4) ||
        (i === from && i > 0 && continuesName(tokens, i) && (isSeed(tokens, i - 1) || isLowerCaseSeed(tokens, i - 1)));
    if (isCandidate && standsAlone(tokens, i)) return i;
    if (roles[i]! & ANNOUNCES) cue = i;
  }
  return count;
}
