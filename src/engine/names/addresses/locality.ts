import { hashWord } from '../characters.js';
import { givenLevel, isOrdinaryWord, type Lexicon, placeLevel } from '../lexicon.js';
import { CASUAL_POSTCODE, POSTCODE, SHORT_POSTCODE } from './postcodes.js';
import { isYear } from './street.js';
import { UNIT } from './units.js';

/** What follows a street line. */
export interface Locality {
  end: number;
  hasUnit: boolean;
  hasPostcode: boolean;
  hasTown: boolean;
}

/** Streams allow a look of 128 characters past a finding. */
const REACH = 116;
const MOST_PARTS = 8;

const WORD = String.raw`[A-ZÀ-ÖØ-ÞĀ-ŽȘȚΑ-ΩА-Я][A-Za-zÀ-ÖØ-öø-žȘ-țΆ-ώА-я]*`;
const LINK = String.raw`(?:[ '’-](?:(?:de|del|d[ao]s?|la|l[ao]s|upon|on|am|an|der|im|sur|en|aan|den|nad)[ -]){0,2}|(?<=\b(?:St|Ft|Mt|Sta|Col|[A-Z]))\. ?)`;
const TOWN = new RegExp(
  String.raw`${WORD}(?:${LINK}(?!C\.? ?P\b|CEP\b|[A-Z]{1,2}-?\d)${WORD}(?![\w:@-]*[:@\d])){0,4}(?![\wÀ-ž@]|-\w*[:@])`,
  'y',
);
const LOWER_CASE_TOWN = /[a-zà-ž]{2,}(?: [a-z]{2}(?= \d{5}))?(?![\w@])/y;
const SEPARATOR = /\.?[ \t]{0,2}(?:[,/–-] {0,2})?(?:(?:\r?\n|<br ?\/?>)[ \t]{0,16})?(?:(?:in|en|em) )?/y;
const ENDS_CLAUSE = /[.,;)"'<\r\n]|$| \(| [a-z]/y;

function read(regex: RegExp, text: string, at: number): string {
  regex.lastIndex = at;
  return regex.test(text) ? text.slice(at, regex.lastIndex) : '';
}

function placeLevelOf(lexicon: Lexicon, town: string): number {
  let level = placeLevel(lexicon.listed(hashWord(town)));
  for (const word of town.split(/[ -]/)) {
    const entry = lexicon.listed(hashWord(word));
    if (word.length > 3 && (!isOrdinaryWord(entry) || placeLevel(entry) > 1))
      level = Math.max(level, Math.min(2, placeLevel(entry)));
  }
  return level;
}

/** An unlisted town is taken where it closes the phrase and does not start like a person's name. */
function couldBeTown(lexicon: Lexicon, town: string, rest: string, end: number): boolean {
  const first = lexicon.listed(hashWord(town.split(' ', 1)[0]!));
  ENDS_CLAUSE.lastIndex = end;
  return (
    town.length > 3 && ENDS_CLAUSE.test(rest) && givenLevel(first) < 2 && (town.includes(' ') || !isOrdinaryWord(first))
  );
}

/** Reads units, towns and postcodes in any order. Doubtful parts count once a sure one follows them. */
export function readLocality(text: string, from: number, lexicon: Lexicon): Locality {
  const rest = text.slice(from, from + REACH);
  const locality = { end: from, hasUnit: false, hasPostcode: false, hasTown: false };
  let previous: 'street' | 'town' | 'postcode' | 'digits' = 'street';
  let towns = 0;
  let doubtful = 0;
  for (let parts = 0, at = 0; parts < MOST_PARTS && doubtful < 4; parts++) {
    const separator = read(SEPARATOR, rest, at);
    if (!separator) break;
    const start = at + separator.length;
    const isApart = /\n|^\. *$/.test(separator);
    let isSure = true;
    let part = locality.hasPostcode ? '' : read(POSTCODE, rest, start) || read(CASUAL_POSTCODE, rest, start);
    if (part) {
      locality.hasPostcode = true;
      // Only a town after it tells five digits on a line of their own from any other number.
      isSure = !(isApart && previous === 'street' && /^\d+$/.test(part) && separator.includes('\n'));
      previous = 'postcode';
    } else if (!locality.hasPostcode && (part = read(UNIT, rest, start))) {
      locality.hasUnit = true;
    } else if (!locality.hasPostcode && (part = read(SHORT_POSTCODE, rest, start))) {
      isSure = locality.hasPostcode = previous === 'town' && !isApart && locality.hasTown && !isYear(part);
      previous = 'digits';
    } else if ((part = read(TOWN, rest, start))) {
      if (/^ ?:/.test(rest.slice(start + part.length, start + part.length + 2))) break;
      const level = placeLevelOf(lexicon, part);
      const isState = previous === 'town' && /^[A-Z]{2,3}$/.test(part) && doubtful < 2 && !isApart;
      const followsPostcode: boolean =
        (previous === 'postcode' || (previous === 'digits' && level > 0)) && !separator.includes('\n');
      if (
        followsPostcode &&
        (towns === 0 || separator === ' ') &&
        (!isApart || level > 0) &&
        (towns === 0 || level > 0)
      ) {
        locality.hasTown ||= level > 0 || !isOrdinaryWord(lexicon.listed(hashWord(part)));
        locality.hasPostcode = true;
      } else if (level > (isApart ? 1 : 0) && doubtful < 2) locality.hasTown = true;
      else
        isSure =
          isState || (towns === 0 && separator.endsWith(', ') && couldBeTown(lexicon, part, rest, start + part.length));
      locality.hasTown ||= isState && /^ \d{4}/.test(rest.slice(start + part.length, start + part.length + 5));
      if (!isSure && locality.hasPostcode) break;
      towns++;
      previous = 'town';
    } else if (!isApart && !locality.hasPostcode && (part = read(LOWER_CASE_TOWN, rest, start))) {
      const entry = lexicon.listed(hashWord(part.split(' ', 1)[0]!));
      if (placeLevel(entry) < 2 || isOrdinaryWord(entry)) break;
      locality.hasTown = true;
      previous = 'town';
    } else break;
    at = start + part.length;
    if (at > REACH - 4) break;
    if (isSure) locality.end = from + at;
    doubtful = isSure ? 0 : doubtful + 1;
  }
  return locality;
}
