import type { Examples } from '../request.js';
import { charsOf, charsToRegex } from '../shape/chars.js';
import { coversWhole, findAll } from './matcher.js';

const FLAGS = /^(?:\(\?[imsU]+\))*/;
const ESCAPES_AND_CLASSES = /\\.|\[\^?\]?(?:\\.|\[:\w+:\]|[^\]])*\]/gs;

/** Changes a regex behind its leading flags, in a group when it is a choice at the top level. */
function around(regex: string, change: (body: string) => string): string {
  const flags = FLAGS.exec(regex)![0];
  const body = regex.slice(flags.length);
  let outline = body.replace(ESCAPES_AND_CLASSES, '_');
  while (/\([^()]*\)/.test(outline)) outline = outline.replace(/\([^()]*\)/g, '_');
  return flags + change(outline.includes('|') ? `(?:${body})` : body);
}

/** Models write regexes that validate a field, and sometimes in slashes. Ours must find a value inside a text. */
export function unanchor(regex: string): string {
  const [, inner, flags = ''] = /^\/(.+)\/([gimsuy]*)$/s.exec(regex) ?? [];
  const bare = inner && !/(?<!\\)\//.test(inner) ? (flags.includes('i') ? '(?i)' : '') + inner : regex;
  return bare.replace(/^((?:\(\?[imsU]+\))*)(?:\^|\\A)/, '$1').replace(/(?<=(?:^|[^\\])(?:\\\\)*)(?:\$|\\[zZ])$/, '');
}

/** The ends at which every value has a word character, so that a word boundary there loses none. */
export function wordEnds(regex: string, positives: string[]): { start: boolean; end: boolean } {
  const isSafe = (edge: RegExp): boolean => {
    if (!positives.every((example) => edge.test(example))) return false;
    // A key made of [\w-] may end in a dash, though no example does. A regex that takes a comma too is just loose.
    const [dashed, loose] = ['-', ','].map((sign) =>
      coversWhole(
        regex,
        positives.map((example) => example.replace(edge, sign)),
      ).includes(true),
    );
    const extended = positives.map((example) => (edge.source.startsWith('^') ? example : `${example}=`));
    const isPadded = !edge.source.startsWith('^') && coversWhole(regex, extended).includes(true);
    return loose! || !(dashed! || isPadded);
  };
  return { start: isSafe(/^\w/), end: isSafe(/\w$/) };
}

/** Whether the regex starts or stops in the middle of a word that runs on from an example. */
export function cutsWords(regex: string, positives: string[]): { start: boolean; end: boolean } {
  const cuts = (texts: string[]): boolean =>
    findAll(regex, texts).some((spans, index) =>
      spans
        .flatMap(({ start, end }) => [start, end])
        .some((at) => at > 0 && /^[A-Za-z\d]{2}/.test(texts[index]!.slice(at - 1))),
    );
  const few = positives.slice(0, 8);
  return {
    start: cuts(few.flatMap((example) => ['x', 'X', '7'].map((char) => char + example))),
    end: cuts(few.flatMap((example) => ['x', 'X', '7'].map((char) => example + char))),
  };
}

export function addBoundaries(regex: string, positives: string[]): string {
  const [safe, cut] = [wordEnds(regex, positives), cutsWords(regex, positives)];
  if (!cut.start && !cut.end) return regex;
  const bounded = around(regex, (body) => {
    const start = safe.start && !body.startsWith('\\b') ? '\\b' : '';
    return start + body + (safe.end && !body.endsWith('\\b') ? '\\b' : '');
  });
  return bounded.includes('\\b') ? bounded : regex;
}

/**
 * For when a word boundary is not enough, as with `AB-12` inside the negative example `AB-12-X`. RE2 cannot look
 * around, so the neighbours are matched too and the group `value` marks the finding. The plainest form comes first.
 */
export function withFences(regex: string, { positives, negatives }: Examples): string[] {
  if (/\(\?P?<value>/.test(regex)) return [];
  const signs = charsOf([...positives, ...negatives].join('').replace(/[\p{L}\d_\s"'()]/gu, ''));
  const listed = charsToRegex(charsOf(`${signs.members}_\0`))
    .slice(1, -1)
    .replace(/[_\0]/g, '');
  const outside = `[^\\w${listed}]`;
  const closing = signs.members.replace(/[^.,;:!?]/g, '');
  const after = closing ? `$|${outside}|[${closing}](?:\\s|$)` : `$|${outside}`;
  const safe = wordEnds(regex, positives);
  const [head, tail] = [`(?:^|${outside})`, `(?:${after})`];
  const fences = [...(safe.start ? [['\\b', tail]] : []), ...(safe.end ? [[head, '\\b']] : []), [head, tail]];
  return fences.map(([start, end]) => around(regex, (body) => `${start}(?<value>${body})${end}`));
}
