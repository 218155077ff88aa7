import { Gap, gapBefore } from '../gaps.js';
import { englishLevel, givenLevel, isOrdinaryWord, surnameLevel } from '../lexicon.js';
import { Role } from '../roles.js';
import type { Tokens } from '../tokens.js';
import { isCapitalised, isWord, Shape } from '../word-shapes.js';
import { continuesStreet, isHouseNumber, isYear, matchEnd, startOfHouseNumber, TRAILING_NUMBER } from './street.js';
import type { Grade, Street } from './street.js';

const MOST_WORDS = 8;
const LONGEST_NAME = 72;
const AFTER_TYPE = /^(?:\.? ?\/\.? ?|[.:]? {1,2}|\.|\.?[º°ª]\.? ?)$/;
/** The number that is a street's name in `Rua 25 de Março` and `ul. 3 Maja`. */
const DATE_IN_NAME = /\d{1,2}[º°]? (?:d[eo] \p{L}|\p{Lu}\p{Ll}+,? \d)/uy;
/** `Calle 45 # 12-30`, as Colombia and other grid towns write it. */
const GRID =
  /\d{1,3} ?[a-z]?(?: bis)?(?: (?:sur|norte|este|oeste))?,? ?(?:#|n[º°o]\.?|n[uú]mero) ?\d{1,4} ?[a-z]?(?: ?- ?\d{1,3})?\b/iy;
const FRENCH_TYPE = /^(?:rue|avenue|av|boulevard|bd|all[eé]e|impasse|quai|chemin|place|route|cours)$/i;
/** `C/` and `Pº`. */
const ABBREVIATED = /[/º]/;
/** These are street types in one language and everyday words in English or in code. */
const ENGLISH_TOO = /^(?:place|route|str|rod)$/i;

interface StreetName {
  last: number;
  capitalised: number;
  /** The words in lower case. An everyday English one counts twice. */
  plain: number;
  /** The end of the house number after the name, or -1. */
  end: number;
}

function readName(tokens: Tokens, type: number): StreetName {
  const { text, starts, ends, shapes } = tokens;
  const name = { last: type, capitalised: 0, plain: 0, end: -1 };
  for (let i = type + 1; name.end < 0 && i - type <= MOST_WORDS && i < tokens.count; i++) {
    if (ends[i]! - starts[type]! > LONGEST_NAME || (i > type + 1 && !continuesStreet(tokens, i))) break;
    const entry = tokens.entry(i);
    if (!isWord(shapes[i]!)) {
      if (name.capitalised + name.plain > 0 || matchEnd(DATE_IN_NAME, text, starts[i]!, 24) < 0) break;
      continue;
    }
    if (isCapitalised(shapes[i]!)) name.capitalised++;
    else if (tokens.has(i, Role.particle) || tokens.lengthOf(i) === 1) continue;
    else if (tokens.has(i, Role.grammar)) break;
    else if (name.capitalised > 0 && isOrdinaryWord(entry) && !isHouseNumber(tokens, i + 1)) break;
    else name.plain += englishLevel(entry) === 3 ? 2 : 1;
    name.end = matchEnd(TRAILING_NUMBER, text, ends[i]!, 32);
    // Without a number after them, words in lower case after a capitalised name are the rest of the sentence.
    if (name.end >= 0 || name.capitalised === 0 || shapes[i] !== Shape.lower) name.last = i;
  }
  return name;
}

/** `12 rue Victor Hugo` and `8 bis, avenue Foch`. */
function withLeadingNumber(tokens: Tokens, type: number, name: StreetName): Street | undefined {
  const gap = gapBefore(tokens, type);
  if (gap !== Gap.space && gap !== Gap.commaSpace) return undefined;
  const number = /^(?:bis|ter)$/.test(tokens.word(type - 1)) ? type - 2 : type - 1;
  const start = isHouseNumber(tokens, number) ? startOfHouseNumber(tokens, number) : -1;
  const isFrenchType = FRENCH_TYPE.test(tokens.word(type));
  if (start < 0 || (name.end >= 0 && !isFrenchType)) return undefined;
  const isClear = tokens.has(type, Role.streetPrefix);
  const isEvident = (isFrenchType && tokens.has(type + 1, Role.particle)) || (isClear && name.capitalised > 0);
  let grade: Grade = isClear || name.plain === 0 ? 'likely' : 'bare';
  if (isEvident && !isYear(tokens.word(number))) grade = 'sure';
  return { start, end: tokens.ends[name.last]!, grade };
}

function gradeOfNumbered(tokens: Tokens, type: number, name: StreetName, separator: string): Grade {
  const isTitled = name.plain === 0;
  const isShort = tokens.lengthOf(type) <= 2;
  // `Carlos Estrada Gómez, 45`.
  const followsGivenName =
    gapBefore(tokens, type) === Gap.space &&
    tokens.shapes[type - 1] === Shape.title &&
    givenLevel(tokens.entry(type - 1)) === 3;
  if (followsGivenName && separator === ' ' && surnameLevel(tokens.entry(type)) === 3) return 'likely';
  if (tokens.has(type, Role.streetPrefix)) {
    return isTitled || separator.includes(' ') || (!isShort && name.plain < 3) ? 'sure' : 'likely';
  }
  const endsInYear = isYear(tokens.text.slice(name.end - 5, name.end).trim());
  if (ABBREVIATED.test(separator)) return (isTitled || separator.includes(' ')) && !endsInYear ? 'sure' : 'likely';
  if (!isTitled || (isShort && name.capitalised < 2)) return 'bare';
  const isForeign = englishLevel(tokens.entry(name.last)) < 2 && !ENGLISH_TOO.test(tokens.word(type));
  return isForeign && !isShort && !endsInYear && tokens.shapes[type] === Shape.title ? 'sure' : 'likely';
}

/** `Calle de Alcalá, 42`, from the street's type at token `type`. */
export function streetAfterPrefix(tokens: Tokens, type: number): Street | undefined {
  const { text, starts, ends } = tokens;
  if (type + 1 >= tokens.count || starts[type + 1]! - ends[type]! > 4) return undefined;
  const isClear = tokens.has(type, Role.streetPrefix);
  const isBareLetters = !isClear && tokens.lengthOf(type) <= 2 && gapBefore(tokens, type + 1) === Gap.space;
  if (isBareLetters && tokens.shapes[type + 1] !== Shape.number) return undefined;
  const before = gapBefore(tokens, type);
  if (before === Gap.none || before === Gap.underscore || before === Gap.slash || before === Gap.hyphen)
    return undefined;
  const separator = text.slice(ends[type], starts[type + 1]);
  if (!AFTER_TYPE.test(separator)) return undefined;
  const start = starts[type]!;
  const gridEnd = isHouseNumber(tokens, type + 1) ? matchEnd(GRID, text, starts[type + 1]!, 40) : -1;
  if (gridEnd >= 0) return { start, end: gridEnd, grade: 'sure' };

  const name = readName(tokens, type);
  if (name.last === type || name.plain > 3) return undefined;
  const numberedFirst = withLeadingNumber(tokens, type, name);
  if (numberedFirst) return numberedFirst;
  if (name.end >= 0) return { start, end: name.end, grade: gradeOfNumbered(tokens, type, name, separator) };
  const isEvident = name.plain === 0 && (isClear || ABBREVIATED.test(separator));
  return isEvident ? { start, end: ends[name.last]!, grade: 'bare' } : undefined;
}
