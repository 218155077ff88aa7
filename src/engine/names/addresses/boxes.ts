import type { Tokens } from '../tokens.js';
import { matchEnd, type Street } from './street.js';

const NUMBER = String.raw`\.?:? ?(?:#|n[º°o]\.?|n[uú]mero)? ?\d{1,6}(?![\w]|[.:]\d)`;
const POST_OFFICE = /\b(?:G?P\.? ?O\.?|post(?: office)?|postal|(?:R\.?R\.?|HC|rural route) ?\d{1,3},?) ?$/i;
const BOX = new RegExp(`box${NUMBER}`, 'iy');
const FOREIGN_BOX = new RegExp(
  String.raw`(?:pobox|apartado (?:de correos?|postal|a[eé]reo)|ap[dt]{1,2}o\.?(?: de correos| postal)?|casilla (?:de correos?|postal)|c(?:aixa|x\.?) postal|postfach|postbus|postboks|bo[iî]te postale|casella postale|skrytka pocztowa)${NUMBER}`,
  'iy',
);
/** These also mean a paragraph, a tick box and a blood pressure. */
const LOOSE_BOX = new RegExp(`(?:box|apartado|casilla|bp)${NUMBER}`, 'iy');
const MILITARY_BOX = /(?:PSC|CMR|Unit) \d{1,5},? Box \d{1,5}(?:[, \r\n]{1,4}[AFD]PO,? A[AEP],? \d{5}(?:-\d{4})?)?\b/iy;
const MILITARY_POST = /[AFD]PO,? A[AEP],? \d{5}(?:-\d{4})?\b/iy;
const SHIP = /\bUS(?:S|NS|NV|CGC) [A-Z][\w .'()-]{1,36}[, \r\n]{1,4}$/;

/** A post-office box or a military address, from its keyword at token `i`. */
export function boxAt(tokens: Tokens, i: number): Street | undefined {
  const { text } = tokens;
  const start = tokens.starts[i]!;
  const lengthBefore = (regex: RegExp, reach: number): number =>
    regex.exec(text.slice(Math.max(0, start - reach), start))?.[0].length ?? 0;

  let end = Math.max(matchEnd(MILITARY_BOX, text, start, 56), matchEnd(FOREIGN_BOX, text, start, 40));
  if (end >= 0) return { start, end, grade: 'sure' };
  end = matchEnd(MILITARY_POST, text, start, 24);
  if (end >= 0) return { start: start - lengthBefore(SHIP, 48), end, grade: 'sure' };
  end = matchEnd(BOX, text, start, 24);
  const postOffice = end < 0 ? 0 : lengthBefore(POST_OFFICE, 20);
  if (postOffice > 0) return { start: start - postOffice, end, grade: 'sure' };
  end = matchEnd(LOOSE_BOX, text, start, 28);
  return end < 0 ? undefined : { start, end, grade: 'bare' };
}
