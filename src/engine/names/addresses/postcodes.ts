import { Gap, gapBefore } from '../gaps.js';
import { placeLevel } from '../lexicon.js';
import type { Tokens } from '../tokens.js';
import { isCapitalised, Shape } from '../word-shapes.js';
import { continuesStreet, matchEnd, type Street } from './street.js';

const UK = String.raw`[A-PR-UWYZ][A-HK-Y]?\d[A-Z\d]? ?\d[ABD-HJLNP-UW-Z]{2}`;
const CANADA = String.raw`[ABCEGHJ-NPRSTVXY]\d[A-Z][ -]?\d[A-Z]\d`;
const IRELAND = String.raw`[AC-FHKNPRTV-Y]\d[\dW] [\dAC-FHKNPRTV-Y]{4}`;
const ARGENTINA = String.raw`[A-Z]\d{4}[A-Z]{3}`;
const NETHERLANDS = String.raw`[1-9]\d{3} ?[A-Z]{2}(?=,? [A-Z'])`;
/** The US and Brazil, Portugal, Poland, Sweden and its like, and five or six plain digits. */
const DIGITS = String.raw`\d{5}-\d{3,4}|\d\d\.\d{3}(?:-\d{3})?|\d{4}-\d{3}|\d\d-\d{3}|\d{3} \d\d(?=,? {1,2}[A-ZÀ-Ž])|(?:[A-Z]{1,2} ?- ?)?\d{5,6}|[A-Z]{1,2}-\d{4}`;
const ENDS = String.raw`(?![\w%@]|[-.,:/]\d)`;
const LABEL = String.raw`(?:zip(?:[ _]?code)?|post(?:al)?[ _]?code|c[oó]digo[ _]postal|eircode|cep|c\.? ?p|plz)\.?`;

export const POSTCODE = new RegExp(`(?:${UK}|${CANADA}|${IRELAND}|${ARGENTINA}|${NETHERLANDS}|${DIGITS})${ENDS}`, 'y');
/** Four digits are a postcode from Norway to Australia, but only beside a town. */
export const SHORT_POSTCODE = new RegExp(String.raw`\d{4}${ENDS}`, 'y');
/** A postcode in lower case or after a label, where an address is already under way. */
export const CASUAL_POSTCODE = new RegExp(
  String.raw`(?:${LABEL}:? ?(?:n[º°o]\.? ?)?(?:${DIGITS}|\d{8}|\d{4})|${UK})${ENDS}`,
  'iy',
);

const AFTER_LABEL = /(?:[ _-]?code)?\.?["'*]{0,2}(?: is| es| é| ist| est| è)? ?[:=>]?\*{0,2} {0,2}["']?/iy;
const LABELLED = new RegExp(String.raw`(?:${UK}|${CANADA}|${IRELAND}|${DIGITS}|\d{4} ?[A-Z]{2})${ENDS}`, 'iy');
/** Four digits, or the first half of a British code, need a label that can mean nothing else. */
const SHORT_LABELLED = new RegExp(String.raw`(?:\d{4}|[A-Z]{1,2}\d[A-Z\d]?)${ENDS}`, 'y');
const PLAIN_LABEL = /code|postleitzahl|^PLZ/i;
const SELF_EVIDENT = new RegExp(`(?=\\w+ )(?:${UK}|${CANADA})${ENDS}`, 'y');
const STATES = new Set(
  `AL AK AZ AR CA CO CT DE DC FL GA HI ID IL IN IA KS KY LA ME MD MA MI MN MS MO MT NE NV NH NJ NM NY NC ND OH OK OR PA
  PR RI SC SD TN TX UT VT VA WA WV WI WY`.split(/\s+/),
);

/** The value in `ZIP code: 94103`, from the label at token `label`. */
export function labelledPostcode(tokens: Tokens, label: number): Street | undefined {
  // In lower case these two are commands.
  if (/^(?:cp|zip|plz)$/.test(tokens.word(label)) && gapBefore(tokens, label + 1) === Gap.space) {
    if (!/^(?:code|is)$/.test(tokens.word(label + 1))) return undefined;
  }
  const start = matchEnd(AFTER_LABEL, tokens.text, tokens.ends[label]!, 20);
  let end = matchEnd(LABELLED, tokens.text, start, 16);
  if (end < 0 && start >= 0 && PLAIN_LABEL.test(tokens.text.slice(tokens.starts[label], start))) {
    end = matchEnd(SHORT_LABELLED, tokens.text, start, 8);
  }
  return end < 0 ? undefined : { start, end, grade: 'sure' };
}

/** `SW1A 1AA` or `M5B 1S1`, whose first half is token `i`. Such a code names a handful of houses. */
export function lonePostcode(tokens: Tokens, i: number): Street | undefined {
  const start = tokens.starts[i]!;
  const end = matchEnd(SELF_EVIDENT, tokens.text, start, 12);
  return end < 0 || /\d(?:[GT]B|ST|ND|RD|TH|HZ)$/.test(tokens.text.slice(start, end))
    ? undefined
    : { start, end, grade: 'sure' };
}

/** `Springfield, IL 62704`, from the ZIP code at token `zip`. */
export function townWithZip(tokens: Tokens, zip: number): Street | undefined {
  if (zip < 2 || tokens.shapes[zip - 1] !== Shape.upper || gapBefore(tokens, zip) !== Gap.space) return undefined;
  if (!STATES.has(tokens.word(zip - 1)) || !isCapitalised(tokens.shapes[zip - 2]!)) return undefined;
  const isKnown = placeLevel(tokens.entry(zip - 2)) > 0;
  const isLabel = tokens.word(zip - 1) === 'ID';
  const gap = gapBefore(tokens, zip - 1);
  if (gap === Gap.commaSpace ? isLabel && !isKnown : gap !== Gap.space || isLabel || !isKnown) return undefined;
  let first = zip - 2;
  while (zip - first < 4 && continuesStreet(tokens, first) && tokens.shapes[first - 1] === tokens.shapes[zip - 2])
    first--;
  const end = matchEnd(POSTCODE, tokens.text, tokens.starts[zip]!, 16);
  return end < 0 ? undefined : { start: tokens.starts[first]!, end, grade: 'sure' };
}
