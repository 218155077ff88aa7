import { firstMark, Gap, gapBefore, LINE_BREAK, Mark, WIDE } from '../gaps.js';
import { isOrdinaryWord } from '../lexicon.js';
import { Role } from '../roles.js';
import type { Tokens } from '../tokens.js';
import { isCapitalised, isWord, Shape } from '../word-shapes.js';
import { isHouseNumber, isYear, type Street } from './street.js';

const LABEL = String.raw`(?:address|addr|street|residence|domicilio|direcci[oó]n|endere[cç]o|logradouro|morada|adresse|anschrift|adres|indirizzo)`;
const LABEL_END = String.raw`(?:[ _]?(?:line)?[ _]?[12]| postal| fiscal| actual| residencial| de (?:env[ií]o|entrega))?(?:[*"']{0,2} ?[:=>][*\s]{0,12}["']?|(?: is| es| é| to| of| en):?\s{1,4})`;
const PHRASE = String.raw`(?:liv(?:e[sd]?|ing)|resid(?:e[sd]?|ing|ent)|located|domiciled) (?:at|on):? |(?:ship(?:ped)?|deliver(?:ed)?)(?: it)? to:\s{1,4}|(?:viv[oe]|vivimos|resid[oe]|residente|domiciliad[oa]|sit[oa]|mor[oa]|moramos) (?:en(?: la| el)?|na|no|em|à|in) |(?:wohnhaft|wohn[et]|habite|demeurant|domicilié|abit[oa]|woont?|wonende|woonachtig) (?:(?:in der|in|au|à|op|aan de|aan|te) )?`;
const CUE = new RegExp(`${LABEL}${LABEL_END}|${PHRASE}`, 'iy');
const CUE_BEFORE = new RegExp(
  String.raw`(?:${LABEL}${LABEL_END}|${PHRASE}|(?:ship|deliver|mail|sen[dt]|mov)\w{0,4}(?: \w+){0,2} to:? )$`,
  'i',
);
/** Addresses of other kinds. */
const NOT_POSTAL =
  /(?:ip|ipv[46]|mac|mail|web|url|wallet|memory|server|host|network|contract|base|remote|local|bind|listen|virtual|physical|return|start|end|socket|hardware|source|load|keynote|inaugural)[ _-]?$/i;
const POSTAL = /(?:physical|return)[ _-]?$/i;
const SENTENCE_MARKS = new Set([...'";!?<>{}[]()|=@:*`\\_$%'].map((mark) => mark.charCodeAt(0)));
const MOST_TOKENS = 12;
const LONGEST = 88;

export const followsCue = (text: string, start: number): boolean =>
  CUE_BEFORE.test(text.slice(Math.max(0, start - 40), start));

function breaksAddress(tokens: Tokens, i: number): boolean {
  const gap = gapBefore(tokens, i);
  if (gap === Gap.none || gap & (LINE_BREAK | WIDE) || SENTENCE_MARKS.has(firstMark(gap))) return true;
  return (
    gap === Gap.dotSpace &&
    isWord(tokens.shapes[i]!) &&
    tokens.lengthOf(i) > 1 &&
    (tokens.lengthOf(i - 1) > 4 || !isWord(tokens.shapes[i - 1]!))
  );
}

/** An address of any form after `I live at` or `Address:`, whose keyword is token `cue`. It needs a name and a number. */
export function streetAfterCue(tokens: Tokens, cue: number): Street | undefined {
  const { text, starts, ends } = tokens;
  const at = starts[cue]!;
  CUE.lastIndex = 0;
  if (!CUE.test(text.slice(at, at + 40))) return undefined;
  const start = at + CUE.lastIndex;
  const before = text.slice(Math.max(0, at - 12), at);
  if (NOT_POSTAL.test(before) && !POSTAL.test(before)) return undefined;
  let first = cue + 1;
  while (first < tokens.count && starts[first]! < start) first++;
  if (first === tokens.count || starts[first] !== start) return undefined;

  const isLabel = /[:=>]/.test(text.slice(at, start));
  let last = -1;
  let numbers = 0;
  let names = 0;
  let plain = 0;
  for (let i = first; i < tokens.count && i - first < MOST_TOKENS && ends[i]! - start <= LONGEST; i++) {
    if (i > first && breaksAddress(tokens, i)) break;
    const after = gapBefore(tokens, i + 1);
    // The next label of a form, a host name, a version or a time.
    if (
      firstMark(after) === Mark.colon ||
      firstMark(after) === Mark.at ||
      (after === Gap.dot && tokens.lengthOf(i) > 1 && tokens.shapes[i] === tokens.shapes[i + 1])
    )
      break;
    const shape = tokens.shapes[i]!;
    if (isHouseNumber(tokens, i)) {
      if (!isYear(tokens.word(i)) || i === first || isLabel) numbers++;
    } else if (shape === Shape.code) {
      if (tokens.lengthOf(i) > 6) break;
    } else if (tokens.has(i, Role.calendar) && !isLabel) break;
    else if (isCapitalised(shape) || shape === Shape.caseless)
      names += tokens.lengthOf(i) > 2 || shape === Shape.caseless ? 1 : 0;
    else if (tokens.has(i, Role.particle) || tokens.lengthOf(i) === 1) continue;
    else if (tokens.has(i, Role.grammar) || ++plain > 3) break;
    else if (names > 0 && numbers > 0 && gapBefore(tokens, i) !== Gap.space) break;
    else if (
      tokens.has(i, Role.streetPrefix | Role.streetSuffix | Role.looseSuffix) ||
      (!isOrdinaryWord(tokens.entry(i)) && tokens.lengthOf(i) > 4)
    )
      names++;
    else if (names > 0 && numbers > 0) break;
    else continue;
    last = i;
  }
  const isTyped = isLabel && names > 1 && tokens.has(first, Role.streetPrefix);
  return names > 0 && (numbers > 0 || isTyped) ? { start, end: ends[last]!, grade: 'sure' } : undefined;
}
