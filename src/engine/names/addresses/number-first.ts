import { Gap, gapBefore } from '../gaps.js';
import { isBrand, isOrdinaryWord, isWellKnownName } from '../lexicon.js';
import { Role } from '../roles.js';
import { isCapitalised, Shape, type Tokens } from '../tokens.js';
import { continuesStreet, isHouseNumber, isYear, matchEnd, startOfHouseNumber, wordAt } from './street.js';
import type { Grade, Street } from './street.js';

const MOST_WORDS = 5;
const ORDINAL = /^\d{1,3}(?:st|nd|rd|th)$/i;
const DIRECTION =
  /\.?,? (?:[NS]\.?[EW]\b|[NSEW]\b(?![-/'’])|(?:North|South)(?:east|west)\b|(?:North|South|East|West)\b(?! [A-Z]))/y;
const ROUTE_NUMBER = / \d{1,4}[A-Z]?\b(?![-.:/]\d)/y;
const NUMBERED_ROAD = /^(?:highway|hwy|route|road|rd)$/i;
/** What a number counts in `5 minute drive`, `2 lane road` and `500 GB drive`. */
const MEASURE =
  /^(?:min|mins|minutes?|hours?|hrs?|days?|weeks?|months?|years?|miles?|km|m|ft|feet|foot|meters?|metres?|blocks?|lanes?|wheel|ways?|[kmgt]i?b|inch|am|pm|hard|disk|flash|usb|ssd|test|google|people|cars?|times?|percent|million|billion)$/i;
const PREPOSITION = /\b(?:at|to|from|on|of|is) $/i;

function gradeOf(tokens: Tokens, number: number, suffix: number): Grade | undefined {
  let isTitled = isCapitalised(tokens.shapes[suffix]!);
  let hasProperWord = false;
  let hasGrammar = false;
  for (let i = number + 1; i < suffix; i++) {
    const entry = tokens.entry(i);
    const isLowerCase = tokens.shapes[i] === Shape.lower && gapBefore(tokens, i) !== Gap.apostrophe;
    if (isLowerCase && !tokens.has(i, Role.particle)) isTitled = false;
    if (tokens.has(i, Role.grammar) && !tokens.has(i, Role.particle) && tokens.lengthOf(i) > 1) hasGrammar = true;
    if (isWellKnownName(entry) || (!isOrdinaryWord(entry) && !isBrand(entry) && tokens.lengthOf(i) > 3))
      hasProperWord = true;
  }
  const firstWord = wordAt(tokens, number + 1);
  if (!isTitled && (hasGrammar || suffix - number > 4 || MEASURE.test(firstWord))) return undefined;
  const isDate =
    isYear(wordAt(tokens, number)) || tokens.has(number + 1, Role.calendar) || tokens.has(number - 1, Role.calendar);
  const goesOn = gapBefore(tokens, suffix + 1) === Gap.space && tokens.shapes[suffix + 1] === Shape.title;
  const start = tokens.starts[number]!;
  const followsPreposition = PREPOSITION.test(tokens.text.slice(Math.max(0, start - 6), start));
  if (hasGrammar || (firstWord.length > 1 && MEASURE.test(firstWord))) return 'bare';
  if (tokens.has(suffix, Role.streetSuffix)) {
    // `Dr` and `St` also stand before names.
    if (/^(?:dr|st)$/i.test(wordAt(tokens, suffix)) && goesOn) return 'likely';
    if (!isTitled)
      return /^(?:street|st|avenue|ave|rd|blvd)$/i.test(wordAt(tokens, suffix)) || hasProperWord || followsPreposition
        ? isDate && !followsPreposition
          ? 'likely'
          : 'sure'
        : 'likely';
    return isDate && goesOn && !followsPreposition ? 'likely' : 'sure';
  }
  if (!isTitled) return hasProperWord ? 'likely' : 'bare';
  if (goesOn || tokens.has(number + 1, Role.calendar)) return 'likely';
  if (isDate) return hasProperWord && followsPreposition ? 'sure' : 'likely';
  return hasProperWord ||
    (followsPreposition && tokens.lengthOf(number) > 1 && !/^[45]0\d$/.test(wordAt(tokens, number)))
    ? 'sure'
    : 'likely';
}

/** `221B Baker Street` and `4400 US Highway 17`, from the street's type at token `suffix`. */
export function streetBeforeSuffix(tokens: Tokens, suffix: number): Street | undefined {
  let number = suffix - 1;
  for (; ; number--) {
    if (number < 0 || suffix - number > MOST_WORDS + 1) return undefined;
    if (isHouseNumber(tokens, number)) break;
    if (!continuesStreet(tokens, number + 1)) return undefined;
    if (tokens.shapes[number] === Shape.code && !ORDINAL.test(wordAt(tokens, number))) return undefined;
  }
  const gap = gapBefore(tokens, number + 1);
  if (gap !== Gap.space && gap !== Gap.commaSpace) return undefined;
  const after = gapBefore(tokens, suffix + 1);
  if (after === Gap.none || after === Gap.underscore || after === Gap.hyphen) return undefined;

  const { text } = tokens;
  const type = wordAt(tokens, suffix);
  const routeEnd = NUMBERED_ROAD.test(type) ? matchEnd(ROUTE_NUMBER, text, tokens.ends[suffix]!, 10) : -1;
  const isNamedByNumber =
    number === suffix - 1 && isHouseNumber(tokens, number - 1) && gapBefore(tokens, number) === Gap.space;
  const isNamed =
    number < suffix - 1 ||
    isNamedByNumber ||
    type === 'Broadway' ||
    (routeEnd >= 0 && isCapitalised(tokens.shapes[suffix]!));
  const start = startOfHouseNumber(tokens, isNamedByNumber ? number - 1 : number);
  if (!isNamed || start < 0 || tokens.starts[suffix]! - start > 80) return undefined;
  let grade = type === 'Broadway' ? 'sure' : gradeOf(tokens, number, suffix);
  if (!grade) return undefined;
  if (grade === 'sure' && (gap === Gap.commaSpace || isNamedByNumber)) grade = 'likely';
  const end = Math.max(routeEnd, tokens.ends[suffix]!);
  return { start, end: Math.max(end, matchEnd(DIRECTION, text, end, 16)), grade };
}

/** `12 The Maltings`: a number and capitalised words, with no street type. */
export function untypedStreetAfter(tokens: Tokens, number: number): Street | undefined {
  if (gapBefore(tokens, number + 1) !== Gap.space) return undefined;
  let last = number;
  while (last - number < 4 && continuesStreet(tokens, last + 1) && isCapitalised(tokens.shapes[last + 1]!)) last++;
  if (last === number || tokens.has(number + 1, Role.calendar)) return undefined;
  const start = startOfHouseNumber(tokens, number);
  return start < 0 ? undefined : { start, end: tokens.ends[last]!, grade: 'bare' };
}
