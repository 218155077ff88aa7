import { hashWord } from '../../src/engine/names/characters.js';
import { FIELDS, filterBits, filterSlot, fingerprint, homeSlot, Lexicon } from '../../src/engine/names/lexicon.js';
import type { Corpus } from './corpora.js';
import type { Passage } from './passage.js';
import * as sources from './sources.js';

const LOAD = 0.72;
const FILTER_WORDS = 200_000;
/** In how many passages a word must stand to get weights of its own. */
const FREQUENT = 12;
const WORD = /^[\p{L}\p{M}]+$/u;
/** Rare in a census, and the first that anyone types into a form to try it. */
const STAND_IN_SURNAMES = ['Doe', 'Roe', 'Bloggs', 'Mustermann'];
const HOME_LOCALE = /^(?:en|es|es_MX|pt_BR|pt_PT)$/;

type Field = keyof typeof FIELDS;

class Entries extends Map<number, number> {
  level(hash: number, field: Field): number {
    return ((this.get(hash) ?? 0) >> FIELDS[field]) & (FIELDS[field] < FIELDS.brand ? 3 : 1);
  }

  raise(hash: number, field: Field, level: number): void {
    const rise = level - this.level(hash, field);
    if (rise > 0) this.set(hash, (this.get(hash) ?? 0) + (rise << FIELDS[field]));
  }

  add(words: readonly string[], field: Field, level = 1): void {
    for (const word of words) if (word.length > 1 && WORD.test(word)) this.raise(hashWord(word), field, level);
  }
}

/** In how many of the lists each word stands. */
function tally(lists: readonly (readonly string[])[]): Map<number, number> {
  const counts = new Map<number, number>();
  for (const list of lists) {
    for (const hash of new Set(list.map((word) => hashWord(word)))) counts.set(hash, (counts.get(hash) ?? 0) + 1);
  }
  return counts;
}

const nameWords = (names: string[]): string[] =>
  names.flatMap((name) => name.split(/[ '-]/)).filter((word) => word.length > 1 && !/^\p{Ll}/u.test(word));

function addNames(entries: Entries): void {
  const locales = sources.NAMES_BY_LOCALE;
  const spoken = new Map(
    sources.SPOKEN_WORDS.filter(({ word }) => /^[A-Z]/.test(word)).map(({ word, count }) => [hashWord(word), count]),
  );
  for (const hash of spoken.keys()) entries.raise(hash, 'proper', 1);
  entries.add(sources.RARE_NAMES, 'surname');
  entries.add(STAND_IN_SURNAMES, 'surname', 3);
  for (const [hash, count] of tally(
    sources.GIVEN_NAME_REGISTERS.map((names) => names.filter((name) => WORD.test(name))),
  )) {
    entries.raise(hash, 'given', count >= 3 ? 2 : 1);
  }
  entries.add(sources.GIVEN_NAME_REGISTERS[0]!.slice(0, 250), 'given', 3);
  for (const [hash, count] of tally(locales.map(({ given }) => nameWords(given)))) {
    const isCommon = count >= 4 || (count >= 2 && (spoken.get(hash) ?? 0) >= 100);
    entries.raise(hash, 'given', isCommon ? 3 : count > 1 || entries.level(hash, 'english') < 3 ? 2 : 1);
  }
  for (const [hash, count] of tally(locales.map(({ surnames }) => nameWords(surnames)))) {
    entries.raise(hash, 'surname', count >= 3 ? 3 : count > 1 || entries.level(hash, 'english') < 3 ? 2 : 1);
  }
  for (const { locale, surnames } of locales)
    if (HOME_LOCALE.test(locale)) entries.add(nameWords(surnames), 'surname', 3);
  // A rare name that a dictionary or the subtitles also capitalise, and that is nothing else, is not so rare.
  for (const hash of [...spoken.keys(), ...sources.PROPER_NOUNS.map((word) => hashWord(word))]) {
    const isOnlyName =
      entries.level(hash, 'english') < 2 && entries.level(hash, 'place') < 2 && !entries.level(hash, 'brand');
    if (isOnlyName && entries.level(hash, 'surname') === 1 && entries.level(hash, 'given') < 2)
      entries.raise(hash, 'surname', 2);
  }
  entries.add(
    sources.PROPER_NOUNS.filter((word) => !entries.level(hashWord(word), 'english')),
    'proper',
  );
}

function addPlaces(entries: Entries): void {
  const add = (name: string, level: number): void => {
    // The address finder looks a town up whole.
    if (WORD.test(name) || level > 1) entries.raise(hashWord(name), 'place', level);
  };
  for (const { name, population } of sources.CITIES) {
    if (population >= 5000) add(name, population >= 400_000 ? 3 : population >= 40_000 ? 2 : 1);
  }
  for (const name of [...sources.REGIONS, 'USA', 'UK', 'United States', 'England', 'Scotland', 'Wales']) add(name, 3);
}

const wordsOf = (passage: Passage, word: RegExp): string[] =>
  passage.flatMap(({ text, kind }) => (kind === 'plain' ? (text.match(word) ?? []) : []));

function addOrdinaryWords(entries: Entries, corpora: readonly Corpus[]): void {
  entries.add(sources.englishWords(10, 20), 'english', 3);
  entries.add(sources.englishWords(35, 40, 50), 'english', 2);
  entries.add(sources.englishWords(55, 60), 'english');
  entries.add(
    sources.SPOKEN_WORDS.filter(({ word, count }) => count > 3 && /^[a-z]/.test(word)).map(({ word }) => word),
    'english',
  );
  entries.add(sources.FOREIGN_GRAMMAR, 'foreign', 2);
  for (const locale of ['pt_BR', 'fr', 'de'])
    entries.add(sources.faker(locale, 'word'), 'foreign', locale === 'pt_BR' ? 2 : 1);
  const passages = corpora.filter(({ language }) => language !== 'en').flatMap((corpus) => corpus.passages);
  for (const [hash, count] of tally(passages.map((passage) => wordsOf(passage, /(?<= )\p{Ll}{2,}(?=[ ,])/gu)))) {
    entries.raise(hash, 'foreign', count >= 25 ? 3 : count >= 2 ? 2 : 1);
  }
}

function pack(entries: Entries): Lexicon {
  const filter = new Int32Array(FILTER_WORDS);
  for (const word of [...sources.SPANISH_WORDS, ...sources.PORTUGUESE_COGNATES]) {
    const hash = hashWord(word);
    if (entries.has(hash)) entries.raise(hash, 'foreign', 1);
    else filter[filterSlot(hash, FILTER_WORDS)]! |= filterBits(hash);
  }
  const slots = new Int32Array(Math.ceil(entries.size / LOAD));
  // Everyday words go in first, so that they are found at the first probe.
  for (const isEveryday of [true, false]) {
    for (const [hash, entry] of entries) {
      if (isEveryday !== (entries.level(hash, 'english') > 1 || entries.level(hash, 'foreign') > 1)) continue;
      let at = homeSlot(hash, slots.length);
      while (slots[at] !== 0) at = (at + 1) % slots.length;
      slots[at] = fingerprint(hash) | entry;
    }
  }
  return new Lexicon(slots, filter);
}

export function buildLexicon(corpora: readonly Corpus[], templates: Map<string, string>): Lexicon {
  const entries = new Entries();
  addOrdinaryWords(entries, corpora);
  addPlaces(entries);
  entries.add([...sources.COMPANIES, ...sources.SOFTWARE, ...sources.faker('en', 'vehicle', 'manufacturer')], 'brand');
  addNames(entries);
  const counts = tally(corpora.flatMap(({ passages }) => passages.map((passage) => wordsOf(passage, /\p{L}+/gu))));
  for (const [hash, count] of counts) if (count >= FREQUENT) entries.raise(hash, 'frequent', 1);
  for (const [language, text] of templates) {
    for (const word of text.match(/(?<![$\p{L}])\p{L}+/gu) ?? []) entries.raise(hashWord(word), 'frequent', 1);
    if (language === 'es' || language === 'pt')
      entries.add(text.match(/(?<![$\p{L}])\p{Ll}{4,}/gu) ?? [], 'foreign', 2);
  }
  return pack(entries);
}
