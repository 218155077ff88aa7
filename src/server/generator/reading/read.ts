import type { Examples, GenerationRequest } from '../request.js';
import { UPPER_DIGIT, intersection } from '../shape/chars.js';
import type { Shape } from '../shape/shape.js';
import { maskShape } from './masks.js';
import { findMentions, replaceSpans, type Mention } from './mentions.js';
import { readPhrases, type Statement } from './phrases.js';

/** All that a request says about the format. */
export interface Reading extends Examples {
  masks: Shape[];
  regexes: string[];
  /** Words that look like examples but were not introduced as such. No pattern is held to them. */
  values: string[];
  statement: Statement;
}

export function readRequest(request: GenerationRequest): Reading {
  const text = [request.data_type_description, request.context ?? ''].join('. ');
  const mentions = findMentions(text);
  const mentioned = (kind: Mention['kind']): string[] => [
    ...new Set(mentions.filter((mention) => mention.kind === kind).map((mention) => mention.text)),
  ];
  const [given, refused] = [request.test_examples ?? [], request.negative_examples ?? []];
  // The lists are certain and our reading of the prose is not, so the lists settle any conflict.
  const positives = [...new Set([...given, ...mentioned('example').filter((value) => !refused.includes(value))])];
  const negatives = [...new Set([...refused, ...mentioned('negative').filter((value) => !positives.includes(value))])];
  // Beside a list of examples, an unannounced value is more likely a literal of the format.
  const taken = mentions.filter(({ kind }) => kind !== 'value' || given.length === 0);
  const statement = readPhrases(replaceSpans(text, taken, () => '…'));
  return {
    positives,
    negatives,
    masks: mentioned('mask').map((mask) => narrowByPhrases(maskShape(mask, text), statement)),
    regexes: mentioned('regex'),
    values: mentioned('value').filter((value) => !negatives.includes(value)),
    statement,
  };
}

/** "EMP-XXXXXXX (7 digits)" says what its seven placeholders are, provided that no other run has seven. */
function narrowByPhrases(mask: Shape, { phrases }: Statement): Shape {
  return mask.map((part) => {
    if (!('chars' in part) || part.chars !== UPPER_DIGIT || part.max < 2) return part;
    const isAlike = (other: Shape[number]): boolean =>
      'chars' in other && other.min === part.min && other.max === part.max;
    const [said, ...more] = phrases.map((phrase) => phrase.part).filter(isAlike);
    if (!said || !('chars' in said) || more.length > 0 || mask.filter(isAlike).length > 1) return part;
    const chars = intersection(part.chars, said.chars);
    return chars.members ? { ...part, chars } : part;
  });
}
