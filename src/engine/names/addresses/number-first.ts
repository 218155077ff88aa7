import { Gap, gapBefore } from '../gaps.js';
import { isBrand, isListedName, isOrdinaryWord, isProper, isWellKnownName } from '../lexicon.js';
import { Role } from '../roles.js';
import type { Tokens } from '../tokens.js';
import { isCapitalised, Shape } from '../word-shapes.js';
import { continuesStreet, isHouseNumber, isYear, matchEnd, startOfHouseNumber } from './street.js';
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
const TIME_WORD = /\b(?:in|since|by|until|during|the|early|late) $/i;
const PREPOSITION = /\b(?:at|to|from|on|of|is|near|outside) $/i;

const IN_STREET_NAMES = /^(?:US|Down|Over|All)$/;
const USUAL_LOOSE_TYPE =
  /^(?:circle|place|court|way|loop|trail|ridge|square|cove|close|gardens|grove|plaza|alley|pike)$/i;
const PLAINEST_TYPE = /^(?:street|st|avenue|ave|rd|blvd)$/i;

/** What the words between a number and a street's type look like. */
function describeName(
  tokens: Tokens,
  number: number,
  suffix: number,
): Record<'isTitled' | 'hasProperWord' | 'hasGrammar', boolean> {
  const name = { isTitled: isCapitalised(tokens.shapes[suffix]!), hasProperWord: false, hasGrammar: false };
  for (let i = number + 1; i < suffix; i++) {
    if (tokens.has(i, Role.particle) || tokens.lengthOf(i) === 1) continue;
    const entry = tokens.entry(i);
    const isUncommon = !isOrdinaryWord(entry) && !isBrand(entry) && tokens.lengthOf(i) > 3;
    name.isTitled &&= tokens.shapes[i] !== Shape.lower;
    name.hasGrammar ||= tokens.has(i, Role.grammar) && !IN_STREET_NAMES.test(tokens.word(i));
    name.hasProperWord ||= isUncommon || isWellKnownName(entry) || (isProper(entry) && isListedName(entry));
  }
  return name;
}

function gradeOf(tokens: Tokens, number: number, suffix: number): Grade | undefined {
  const { isTitled, hasProperWord, hasGrammar } = describeName(tokens, number, suffix);
  const isMeasure = tokens.lengthOf(number + 1) > 1 && MEASURE.test(tokens.word(number + 1));
  if (!isTitled && (hasGrammar || isMeasure || suffix - number > 4)) return undefined;
  const start = tokens.starts[number]!;
  const before = tokens.text.slice(Math.max(0, start - 8), start);
  const precedesMonth = tokens.has(number + 1, Role.calendar);
  const isDate = precedesMonth || isYear(tokens.word(number)) || tokens.has(number - 1, Role.calendar);
  if (hasGrammar || isMeasure || (isDate && TIME_WORD.test(before))) return 'bare';

  const followsPreposition = PREPOSITION.test(before);
  const goesOn =
    gapBefore(tokens, suffix + 1) === Gap.space &&
    tokens.shapes[suffix + 1] === Shape.title &&
    matchEnd(DIRECTION, tokens.text, tokens.ends[suffix]!, 16) < 0;
  const type = tokens.word(suffix);
  let isSure: boolean;
  if (!tokens.has(suffix, Role.streetSuffix)) {
    if (!isTitled) return hasProperWord ? 'likely' : 'bare';
    const couldBeCount = /^(?:\d|[45]0\d)$/.test(tokens.word(number));
    const isNamed = isDate
      ? hasProperWord && followsPreposition
      : hasProperWord ||
        (USUAL_LOOSE_TYPE.test(type)
          ? followsPreposition || tokens.lengthOf(number) > 2
          : followsPreposition && !couldBeCount);
    isSure = isNamed && !goesOn && !precedesMonth && suffix - number <= 4;
  } else if (isTitled) {
    // `Dr` and `St` also stand before names.
    isSure = !goesOn || !(/^(?:dr|st)$/i.test(type) || (isDate && !followsPreposition));
  } else isSure = followsPreposition || (!isDate && (hasProperWord || PLAINEST_TYPE.test(type)));
  return isSure ? 'sure' : 'likely';
}

/** `221B Baker Street` and `4400 US Highway 17`, from the street's type at token `suffix`. */
export function streetBeforeSuffix(tokens: Tokens, suffix: number): Street | undefined {
  let number = suffix - 1;
  for (; ; number--) {
    if (number < 0 || suffix - number > MOST_WORDS + 1) return undefined;
    if (isHouseNumber(tokens, number)) break;
    if (!continuesStreet(tokens, number + 1)) return undefined;
    if (tokens.shapes[number] === Shape.code && !ORDINAL.test(tokens.word(number))) return undefined;
  }
  const gap = gapBefore(tokens, number + 1);
  if (gap !== Gap.space && gap !== Gap.commaSpace) return undefined;
  const after = gapBefore(tokens, suffix + 1);
  if (after === Gap.none || after === Gap.underscore || after === Gap.hyphen) return undefined;

  const { text } = tokens;
  const type = tokens.word(suffix);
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
  let grade =
    type === 'Broadway' && suffix - number < 3 && isCapitalised(tokens.shapes[number + 1]!)
      ? 'sure'
      : gradeOf(tokens, number, suffix);
  if (!grade) return undefined;
  if (grade === 'sure' && (gap === Gap.commaSpace || isNamedByNumber)) grade = 'likely';
  const end = Math.max(routeEnd, tokens.ends[suffix]!);
  return { start, end: Math.max(end, matchEnd(DIRECTION, text, end, 16)), grade };
}

/** Forms that start with a house number and do not end in a street's type. */
const IRREGULAR =
  /\d{1,5} (?:[NSEW]\.?|North|South|East|West) \d{2,5} (?:[NSEW]|North|South|East|West)\b|\d{1,5} (?:Avenue|Ave\.?|Boulevard) (?:of the [A-Z][a-z]+|[A-Z]\b(?![-.']\w))/y;

/** `1234 N 500 W` and `500 Avenue of the Americas`. */
export function irregularStreetAt(tokens: Tokens, number: number): Street | undefined {
  const start = tokens.starts[number]!;
  const end = matchEnd(IRREGULAR, tokens.text, start, 48);
  return end < 0 ? undefined : { start, end, grade: tokens.has(number + 1, Role.streetSuffix) ? 'sure' : 'likely' };
}

/** `Mill Lane` and `One Market Plaza`, from the type at token `suffix`: only a town and a postcode make it an address. */
export function unnumberedStreet(tokens: Tokens, suffix: number): Street | undefined {
  if (!isCapitalised(tokens.shapes[suffix]!) || gapBefore(tokens, suffix + 1) === Gap.space) return undefined;
  let first = suffix;
  while (
    suffix - first < 3 &&
    gapBefore(tokens, first) === Gap.space &&
    isCapitalised(tokens.shapes[first - 1]!) &&
    !tokens.has(first - 1, Role.grammar)
  )
    first--;
  return first === suffix ? undefined : { start: tokens.starts[first]!, end: tokens.ends[suffix]!, grade: 'bare' };
}

/** `12 The Maltings`: a number and capitalised words, with no street type. */
export function untypedStreetAfter(tokens: Tokens, number: number): Street | undefined {
  if (gapBefore(tokens, number + 1) !== Gap.space) return undefined;
  let last = number;
  while (last - number < 4 && continuesStreet(tokens, last + 1) && isCapitalised(tokens.shapes[last + 1]!)) last++;
  if (tokens.ends[last]! - tokens.ends[number]! < 5 || tokens.has(number + 1, Role.calendar)) return undefined;
  const start = startOfHouseNumber(tokens, number);
  return start < 0 ? undefined : { start, end: tokens.ends[last]!, grade: 'bare' };
}
