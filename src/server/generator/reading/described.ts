import { ALPHANUMERIC, ANY, holds, without } from '../shape/chars.js';
import { group, isLiteral, literal, type Part, type Shape } from '../shape/shape.js';
import type { Phrase, Statement } from './phrases.js';

/** The shape that a description spells out in words, if it does: "EMP, a dash and 6 digits". */
export function describedShape({ phrases, separator, groups, excluded }: Statement): Shape | undefined {
  const stated = phrases.filter((phrase, index) => !phrase.doubtful || leadsOn(phrase, phrases[index + 1]));
  if (!stated.some(({ part }) => 'chars' in part)) return undefined;

  const toPart = ({ part, optional }: Phrase): Part => {
    // On its own, "8 characters" means letters and digits.
    const chars = 'chars' in part && without(part.chars === ANY ? ALPHANUMERIC : part.chars, excluded);
    const plain = chars && chars.members ? { ...part, chars } : part;
    return optional ? group([plain], 0, 1) : plain;
  };
  const repeated = groups ? stated.filter((phrase) => phrases.indexOf(phrase) >= groups.from && !isHead(phrase)) : [];
  const rest = inOrder(stated.filter((phrase) => !repeated.includes(phrase)));
  const joint = separator ? [literal(separator)] : [];
  const pieces = joinOptional(rest).map((piece): Shape => {
    if (piece.length === 1) return [toPart(piece[0]!)];
    return [
      group(
        piece.map((phrase) => toPart({ ...phrase, optional: false })),
        0,
        1,
      ),
    ];
  });
  if (groups && repeated.length > 0) {
    const item = repeated.map(toPart);
    const { min, max } = groups.count;
    pieces.push(max > 1 ? [...item, group([...joint, ...item], Math.max(min - 1, 0), max - 1)] : item);
  }
  const shape = pieces.flatMap((piece, index) =>
    index > 0 && !endsInSign(pieces[index - 1]!) ? [...joint, ...piece] : piece,
  );
  return shape.every(isLiteral) ? undefined : shape;
}

const isHead = ({ place }: Phrase): boolean => place === 'starts' || place === 'prefix';
const isSign = (part?: Part): boolean => part !== undefined && 'words' in part && /[\W_]$/.test(part.words[0]!);
const endsInSign = (shape: Shape): boolean => isSign(shape.at(-1));

/** An acronym is part of the value when the description goes on from it: "EMP followed by", "EMP, a dash". */
const leadsOn = ({ part }: Phrase, following?: Phrase): boolean =>
  'words' in part && following !== undefined && (following.place === 'then' || isSign(following.part));

/** In "optionally a dash and 2 digits" the digits come and go with the dash. */
function joinOptional(phrases: Phrase[]): Phrase[][] {
  const pieces: Phrase[][] = [];
  for (const phrase of phrases) {
    const last = pieces.at(-1);
    const isTail = phrase === phrases.at(-1) && pieces.length > 2 && !phrase.place;
    if (isTail && last?.length === 1 && last[0]!.optional && isSign(last[0]!.part)) last.push(phrase);
    else pieces.push([phrase]);
  }
  return pieces;
}

/** "10 digits starting with 45" names its head last, and counts it among the ten. */
function inOrder(phrases: Phrase[]): Phrase[] {
  const [whole, ...others] = phrases;
  if (!whole || whole.place || !('chars' in whole.part) || !others.some(isHead)) return phrases;
  const { chars } = whole.part;
  const within = others
    .filter(({ place }) => place === 'starts' || place === 'ends')
    .map(({ part }) => ('chars' in part ? part.min : holds(chars, part.words[0]!) ? part.words[0]!.length : 0))
    .reduce((sum, length) => sum + length, 0);
  const taken = whole.counted && within < whole.part.min ? within : 0;
  const body = { ...whole, part: { chars, min: whole.part.min - taken, max: whole.part.max - taken } };
  const isSpelledOut = others.some(({ place, part }) => place === 'then' && 'chars' in part);
  if (isSpelledOut) return others;
  return [...others.filter(isHead), body, ...others.filter((phrase) => !isHead(phrase))];
}
