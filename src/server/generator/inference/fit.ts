import { DIGIT } from '../shape/chars.js';
import { group, type Count, type Part, type Shape } from '../shape/shape.js';
import type { Move } from './moves.js';

/** Turns the moves of a search into a shape. `values` holds, for each example, what each move took of it. */
export function fit(moves: Move[], values: string[][]): Shape {
  const shape: Shape = [];
  let lastPresence = '';
  moves.forEach((move, index) => {
    const taken = values.map((parts) => parts[index]!);
    const part = move.phrase === undefined ? fitCount(move, taken.filter(Boolean)) : move.part;
    const isOptional = move.optional === true || move.part.min === 0;
    const presence = isOptional ? taken.map((value) => Number(value !== '')).join('') : '';
    const last = shape.at(-1);
    // Parts that come and go together are one optional piece, as the "-A" of "1234-A" is.
    if (presence.includes('0') && presence === lastPresence && last && 'options' in last) last.options[0]!.push(part);
    else shape.push(isOptional ? group([part], 0, 1) : part);
    lastPresence = presence;
  });
  return shape.map(unwrap);
}

function fitCount({ part }: Move, taken: string[]): Part {
  if (part.max !== Infinity) return { ...part, min: Math.max(part.min, 1) };
  const lengths = taken.map((value) => value.length);
  return { ...part, ...widen(lengths, 'chars' in part && part.chars === DIGIT) };
}

/**
 * A few examples seldom show the shortest and the longest value. A range is widened by the usual estimate of a uniform
 * range's ends, its spread over one less than the sample's size. Numbers that vary in length are counters, and grow.
 */
function widen(lengths: number[], isNumber: boolean): Count {
  if (lengths.length === 0) return { min: 1, max: 1 };
  const [min, max] = [Math.min(...lengths), Math.max(...lengths)];
  if (min === max) return { min, max };
  const slack = Math.round((max - min) / (lengths.length - 1));
  if (max - min >= 4 || (max - min === 3 && max > 4))
    return { min: Math.max(1, min - Math.max(slack, 1)), max: Infinity };
  return { min: Math.max(1, min - slack), max: max + Math.max(slack, isNumber ? 1 : 0) };
}

/** `(?:\d{1,3})?` reads better as `\d{0,3}`. */
function unwrap(part: Part): Part {
  const [only, second] = 'options' in part ? part.options[0]! : [];
  return only && !second && only.min === 1 ? { ...only, min: 0 } : part;
}
