import { Gap, gapBefore } from '../gaps.js';
import { englishLevel, isOrdinaryWord } from '../lexicon.js';
import { Role } from '../roles.js';
import { isCapitalised, isWord, Shape, type Tokens } from '../tokens.js';
import {
  continuesStreet,
  isHouseNumber,
  isYear,
  matchEnd,
  startOfHouseNumber,
  TRAILING_NUMBER,
  wordAt,
} from './street.js';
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
/** Street types written as one word with the name, from Iceland to Finland and Austria. */
const COMPOUND =
  /..(?:stra(?:ß|ss)e|str|gasse|platz|allee|weg|straat|laan|gracht|plein|kade|singel|dreef|gatan?|v[äa]gen|gränd|torget|stigen|vej|gade|stræde|veien|vegen|katu|kuja|polku|braut|vegur|stræti)$/i;
const LOOSE_COMPOUND =
  /...(?:ring|damm|ufer|markt|steig|pfad|hof|dijk|baan|pad|tie|gate|vei|väg|ova|ská|ného|ska|ego)$/i;

/** `Calle de Alcalá, 42` and `12 rue Victor Hugo`, from the street's type at token `type`. */
export function streetAfterPrefix(tokens: Tokens, type: number): Street | undefined {
  const { text, starts, ends } = tokens;
  if (type + 1 >= tokens.count || starts[type + 1]! - ends[type]! > 4) return undefined;
  const isSure = tokens.has(type, Role.streetPrefix);
  const gap = gapBefore(tokens, type + 1);
  const isShort = tokens.lengthOf(type) <= 2;
  if (!isSure && gap === Gap.space && isShort && tokens.shapes[type + 1] !== Shape.number) return undefined;
  const before = gapBefore(tokens, type);
  if (before === Gap.none || before === Gap.underscore || before === Gap.slash || before === Gap.hyphen)
    return undefined;
  const separator = text.slice(ends[type], starts[type + 1]);
  if (!AFTER_TYPE.test(separator)) return undefined;
  const start = starts[type]!;
  const gridEnd = isHouseNumber(tokens, type + 1) ? matchEnd(GRID, text, starts[type + 1]!, 40) : -1;
  if (gridEnd >= 0) return { start, end: gridEnd, grade: 'sure' };

  let last = type;
  let capitalised = 0;
  let plain = 0;
  let end = -1;
  for (let i = type + 1; i - type <= MOST_WORDS && i < tokens.count && ends[i]! - start <= LONGEST_NAME; i++) {
    if (i > type + 1 && !continuesStreet(tokens, i)) break;
    if (!isWord(tokens.shapes[i]!)) {
      if (capitalised + plain > 0 || matchEnd(DATE_IN_NAME, text, starts[i]!, 24) < 0) break;
    } else if (isCapitalised(tokens.shapes[i]!)) capitalised++;
    else if (tokens.has(i, Role.particle) || tokens.lengthOf(i) === 1) continue;
    else if (
      tokens.has(i, Role.grammar) ||
      (capitalised > 0 && isOrdinaryWord(tokens.entry(i)) && !isHouseNumber(tokens, i + 1))
    )
      break;
    else plain += englishLevel(tokens.entry(i)) === 3 ? 2 : 1;
    last = i;
    if (isWord(tokens.shapes[i]!) && (end = matchEnd(TRAILING_NUMBER, text, ends[i]!, 32)) >= 0) break;
  }
  if (last === type || plain > 3) return undefined;

  const isClear = isSure || separator.includes('/');
  const isTitled = capitalised > 0 && plain === 0;
  const numberGap = before === Gap.space || before === Gap.commaSpace;
  const number = numberGap && /^(?:bis|ter)$/.test(wordAt(tokens, Math.max(0, type - 1))) ? type - 2 : type - 1;
  const leading = numberGap && isHouseNumber(tokens, number) ? startOfHouseNumber(tokens, number) : -1;
  if (leading >= 0 && (end < 0 || FRENCH_TYPE.test(wordAt(tokens, type)))) {
    const isFrench = FRENCH_TYPE.test(wordAt(tokens, type)) && tokens.has(type + 1, Role.particle);
    const isPlain = (isSure || isFrench) && (capitalised > 0 || isFrench) && !isYear(wordAt(tokens, number));
    return { start: leading, end: ends[last]!, grade: isPlain ? 'sure' : isSure || isTitled ? 'likely' : 'bare' };
  }
  if (end < 0) return isClear && isTitled ? { start, end: ends[last]!, grade: 'bare' } : undefined;
  let grade: Grade = isTitled && !isShort ? 'likely' : 'bare';
  if (isClear) grade = isTitled || (isSure && !isShort && plain < 3) || separator.includes(' ') ? 'sure' : 'likely';
  else if (
    isTitled &&
    !isShort &&
    tokens.shapes[type] === Shape.title &&
    englishLevel(tokens.entry(last)) < 2 &&
    !/^(?:place|route|str|rod)$/i.test(wordAt(tokens, type))
  )
    grade = 'sure';
  else if (isTitled && isShort && capitalised > 1) grade = 'likely';
  if (grade === 'sure' && / (?:19\d\d|20[0-3]\d)$/.test(text.slice(end - 5, end)) && !isSure) grade = 'likely';
  return { start, end, grade };
}

function firstWordOfName(tokens: Tokens, last: number, mostWords: number): number {
  let first = last;
  for (let i = last - 1; i >= 0 && last - i <= 5 && continuesStreet(tokens, i + 1); i--) {
    const isAttached = gapBefore(tokens, i + 1) === Gap.hyphen;
    if (tokens.ends[last]! - tokens.starts[i]! > LONGEST_NAME) break;
    if (isCapitalised(tokens.shapes[i]!) && (isAttached || (mostWords-- > 0 && englishLevel(tokens.entry(i)) < 3)))
      first = i;
    else if (!tokens.has(i, Role.particle)) break;
  }
  return first;
}

/** `Hauptstraße 5`, `Kossuth utca 12` and `Marszałkowska 10`, from the last word of the street at token `last`. */
export function streetEndingAt(tokens: Tokens, last: number, mayBeUntyped: boolean): Street | undefined {
  const word = wordAt(tokens, last);
  const isNoun = tokens.has(last, Role.streetNoun);
  const isCompound = !isNoun && word.length > 5 && COMPOUND.test(word);
  if (!isNoun && !isCompound && !(mayBeUntyped && isCapitalised(tokens.shapes[last]!))) return undefined;
  if (tokens.has(last, Role.calendar | Role.thing | Role.postcodeLabel)) return undefined;
  const first = firstWordOfName(tokens, last, isNoun || !isCompound ? 3 : 0);
  if (isNoun && first === last) return undefined;

  const isEveryday =
    englishLevel(tokens.entry(last)) > 0 || word.length < 3 || /^(?:str|cad|sok|ter|alle|mah)$/i.test(word);
  let grade: Grade = word.length > 5 && LOOSE_COMPOUND.test(word) && !isEveryday ? 'likely' : 'bare';
  if (isNoun || isCompound) grade = isEveryday ? 'likely' : 'sure';
  const end = matchEnd(TRAILING_NUMBER, tokens.text, tokens.ends[last]!, 32);
  if (end >= 0) return { start: tokens.starts[first]!, end, grade };
  const hasLeadingNumber = isHouseNumber(tokens, first - 1) && gapBefore(tokens, first) === Gap.space;
  const start = hasLeadingNumber && (isNoun || isCompound) ? startOfHouseNumber(tokens, first - 1) : -1;
  return start < 0 ? undefined : { start, end: tokens.ends[last]!, grade };
}
