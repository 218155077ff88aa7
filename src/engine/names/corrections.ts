// Corrections to the network, for kinds of text that it was not trained on.
import { hashWord } from './characters.js';
import { FOREIGN_WORDS } from './foreign-words.js';
import { firstMark, Gap, gapBefore, LINE_BREAK, Mark } from './gaps.js';
import { englishLevel, foreignLevel, givenLevel, isListedName, isWellKnownName } from './lexicon.js';
import { Role } from './roles.js';
import { isInReach, isJoined } from './spacing.js';
import type { Tokens } from './tokens.js';
import { isCapitalised, Shape } from './word-shapes.js';

const Kind = { telling: 1, determiner: 2, pronoun: 4, cue: 8, common: 16, namesake: 32, person: 64 } as const;

/** Things named after people. Words that also follow a living person's name, such as `test` or `report`, are left out. */
const NAMESAKES = `disease syndrome palsy lymphoma sarcoma catheter drain forceps maneuver manoeuvre reflex stain fracture
  theorem lemma equation equations inequality algorithm distribution coefficient correlation regression transform
  coding encoding chain curve sampling simulation distance ratio matrix polynomial entropy cipher
  boulevard blvd airport`;

const KINDS = new Map<number, number>();
/** The kinds of all words that share these bits of a hash, which spares most words a look into the map. */
const MAYBE = new Uint8Array(1 << 14);
for (const [kind, words] of Object.entries({ ...FOREIGN_WORDS, namesake: NAMESAKES })) {
  for (const hash of words.split(/\s+/).map((word) => hashWord(word))) {
    KINDS.set(hash, (KINDS.get(hash) ?? 0) | Kind[kind as keyof typeof Kind]);
    MAYBE[hash >>> 18]! |= KINDS.get(hash)!;
  }
}

/** Endings and joints of nouns, adjectives and verbs. They count only for words that no list of names holds. */
const WORD_FORM =
  /^.{3,}(?:ung(?:en)?|[kh]eit(?:en)?|schaft(?:en)?|ion(?:en)?|niss?e?|tät(?:en)?|nummer|datei(?:en)?|daten|namen?|wert|liche[mnrs]?|ische[mnrs]?|ige[mnrs]|ier(?:en|te?)|zion[ei]|heid|lijke?|ement)$|.(?:ungs|[kh]eits|ions)./i;
const ADJECTIVE = /e[mnrs]?$/;
/** Hardly a name that no list holds is longer, and most compound nouns are. */
const LONGEST_RARE_NAME = 13;
const INTRODUCTION = /(?:\b(?:is|ist|est|bin|ben|suis|sono)|\bè|:) $/;

const is = (tokens: Tokens, i: number, kinds: number): boolean =>
  i >= 0 &&
  i < tokens.count &&
  (MAYBE[tokens.hashes[i]! >>> 18]! & kinds) !== 0 &&
  ((KINDS.get(tokens.hashes[i]!) ?? 0) & kinds) !== 0;

function isInForeignText(tokens: Tokens, i: number): boolean {
  for (let step = -1; step <= 1; step += 2) {
    for (let at = i + step; isInReach(tokens, i, at); at += step) {
      const shape = tokens.shapes[at];
      if ((shape === Shape.lower || shape === Shape.title) && is(tokens, at, Kind.telling)) return true;
    }
  }
  return false;
}

function followsCue(tokens: Tokens, i: number): boolean {
  if (!isInReach(tokens, i, i - 1)) return false;
  if (tokens.has(i - 1, Role.title | Role.greeting) || is(tokens, i - 1, Kind.cue)) return true;
  const isIntroduced = INTRODUCTION.test(tokens.text.slice(Math.max(0, tokens.starts[i]! - 6), tokens.starts[i]));
  if (!isIntroduced) return false;
  return tokens.has(i - 1, Role.nameLabel) || (isInReach(tokens, i, i - 2) && tokens.has(i - 2, Role.nameLabel));
}

function followsDeterminer(tokens: Tokens, i: number): boolean {
  for (let at = i - 1; at >= i - 2 && isInReach(tokens, i, at); at--) {
    if (gapBefore(tokens, at + 1) !== Gap.space) return false;
    // The `der` of `van der Berg` and the `Le` of `Le Goff` are no articles.
    const isInName =
      tokens.has(at, Role.particle) && (isCapitalised(tokens.shapes[at]!) || tokens.has(at - 1, Role.particle));
    if (is(tokens, at, Kind.determiner)) return !isInName;
    if (tokens.shapes[at] !== Shape.lower || is(tokens, at, Kind.person) || !ADJECTIVE.test(tokens.word(at)))
      return false;
  }
  return false;
}

/** A verb or a caption: `Stampa la lista`, `Kunt u`, `Warnung:`. */
function opensSentence(tokens: Tokens, i: number): boolean {
  const before = gapBefore(tokens, i);
  if (!(before & LINE_BREAK) && before !== Gap.dotSpace) return false;
  if (gapBefore(tokens, i + 1) !== Gap.space || !isInReach(tokens, i, i + 1)) return false;
  return is(tokens, i + 1, Kind.determiner | Kind.pronoun) && !tokens.has(i + 1, Role.particle);
}

function isForeignWord(tokens: Tokens, i: number, continuesName: boolean): boolean {
  const entry = tokens.entry(i);
  const isLowerCase = tokens.shapes[i] === Shape.lower;
  if (is(tokens, i, Kind.common) && !(isListedName(entry) && (continuesName || followsCue(tokens, i)))) {
    if (!isWellKnownName(entry) || isInForeignText(tokens, i)) return true;
  }
  if ((isWellKnownName(entry) && !isLowerCase) || !isInForeignText(tokens, i) || followsCue(tokens, i)) return false;
  if (isLowerCase && tokens.has(i, Role.particle)) {
    const next = tokens.has(i + 1, Role.particle) ? i + 2 : i + 1;
    return !isInReach(tokens, i, next) || !isCapitalised(tokens.shapes[next]!);
  }
  if (isLowerCase) return !continuesName && (givenLevel(entry) < 3 || is(tokens, i - 1, Kind.determiner));
  if (tokens.shapes[i] === Shape.initial || (continuesName && isJoined(tokens, i) && !tokens.has(i - 1, Role.particle)))
    return false;
  if (!isListedName(entry) && WORD_FORM.test(tokens.word(i))) return true;
  if (continuesName) return false;
  if (is(tokens, i, Kind.telling) || (is(tokens, i, Kind.determiner) && is(tokens, i + 1, Kind.common))) return true;
  // Two capitalised words in a row may be a whole name, and half a name is a leak.
  if (gapBefore(tokens, i + 1) === Gap.space && tokens.shapes[i + 1] === Shape.title) return false;
  if (followsDeterminer(tokens, i)) return true;
  return !isListedName(entry) && (tokens.lengthOf(i) > LONGEST_RARE_NAME || opensSentence(tokens, i));
}

/** The verb in `Señora: escriba` and the noun in `nombre de rama`, which only the cue before them speaks for. */
function isSpanishWord(tokens: Tokens, i: number): boolean {
  const entry = tokens.entry(i);
  if (tokens.shapes[i] !== Shape.lower || foreignLevel(entry) === 0 || isWellKnownName(entry)) return false;
  const gap = gapBefore(tokens, i);
  const isAddressed = tokens.has(i - 1, Role.title) && (firstMark(gap) === Mark.colon || gap === Gap.commaSpace);
  return isAddressed || (tokens.has(i - 1, Role.particle) && tokens.has(i - 2, Role.nameLabel));
}

/** `Transferee` and `Mortgagor`, `Lastly,` at the start of a sentence, `MAX(`, `</tag` and EDI's `ISA*`. */
function isTerm(tokens: Tokens, i: number): boolean {
  const { text, starts, ends } = tokens;
  const [start, end] = [starts[i]!, ends[i]!];
  if (text[start - 1] === '/' && text[start - 2] === '<') return true;
  if (tokens.shapes[i] === Shape.upper) {
    if (text[end] === '(') return /^(?:MAX|MIN)$/.test(tokens.word(i));
    return end - start === 3 && text[end] === '*' && (text[start - 1] === '\n' || text[start - 1] === '~');
  }
  if (isWellKnownName(tokens.entry(i))) return false;
  const isAdverb = text.startsWith('ly,', end - 2);
  const isParty = end - start > 7 && (text.startsWith('or', end - 2) || text.startsWith('ee', end - 2));
  if (!(isAdverb || isParty) || followsCue(tokens, i)) return false;
  if (isAdverb) return englishLevel(tokens.entry(i)) > 0;
  const stem = text.slice(start, end - 2);
  return [stem, `${stem}e`].some((verb) => englishLevel(tokens.lexicon.entry(hashWord(verb))) > 1);
}

/** A capitalised word that no list holds, where only a name fits: `Hallo Fatmire,`, `il paziente Xhevat`. */
export function isAnnouncedRareName(tokens: Tokens, i: number): boolean {
  if (tokens.shapes[i] !== Shape.title || tokens.entry(i) > 0xf || tokens.lengthOf(i) < 4) return false;
  if (!tokens.has(i - 1, Role.greeting) && !is(tokens, i - 1, Kind.cue | Kind.person)) return false;
  const gap = gapBefore(tokens, i);
  if ((gap !== Gap.space && gap !== Gap.dotSpace) || WORD_FORM.test(tokens.word(i))) return false;
  if (gap === Gap.dotSpace)
    return tokens.lengthOf(i - 1) < 5 && is(tokens, i - 1, Kind.cue) && isInForeignText(tokens, i);
  if (tokens.has(i - 1, Role.greeting)) return gapBefore(tokens, i + 1) === Gap.commaSpace;
  return isInForeignText(tokens, i);
}

/** Whether token `i` is an ordinary word whatever the network says. `continuesName`: a name's word stands before it. */
export const isVetoed = (tokens: Tokens, i: number, continuesName: boolean): boolean =>
  isForeignWord(tokens, i, continuesName) || (!continuesName && (isSpanishWord(tokens, i) || isTerm(tokens, i)));

/** `Foley catheter` and `Kaplan-Meier curve`, but not `Mr Foley's catheter`. */
export function isEponym(tokens: Tokens, first: number, last: number): boolean {
  if (gapBefore(tokens, last + 1) !== Gap.space || !is(tokens, last + 1, Kind.namesake)) return false;
  if (tokens.has(first - 1, Role.title | Role.nameLabel | Role.personLabel | Role.greeting)) return false;
  if (first < last) return last === first + 1 && gapBefore(tokens, last) === Gap.hyphen;
  return tokens.shapes[first] === Shape.title && givenLevel(tokens.entry(first)) < 3;
}
