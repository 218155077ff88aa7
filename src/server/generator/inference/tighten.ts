import * as classes from '../shape/chars.js';
import { charsOf, holds, intersection, without } from '../shape/chars.js';
import { group, literal, run, splitter, type Part, type Run, type Shape } from '../shape/shape.js';
import type { Hypothesis } from './search.js';

const STILL_MATCHED = 100;
const MOST_ROUNDS = 6;
const NARROWER = [
  classes.DIGIT,
  classes.UPPER,
  classes.LOWER,
  classes.LETTER,
  classes.UPPER_DIGIT,
  classes.LOWER_DIGIT,
  classes.HEX,
];

/** Narrows a shape, one part at a time and as little as will do, until no negative example is of that shape. */
export function tighten(start: Hypothesis, positives: string[], negatives: string[]): Hypothesis {
  let { shape, bits } = start;
  let matched = negatives.filter(splitter(shape));
  for (let round = 0; round < MOST_ROUNDS && matched.length > 0; round++) {
    const [current, before] = [shape, matched];
    const values = positives.map(splitter(current));
    const options = current.flatMap((part, index) => {
      const taken = values.flatMap((parts) => parts?.[index] ?? []);
      return narrowings(part, taken).map((narrowed) => {
        const candidate = current.toSpliced(index, 1, ...narrowed.shape);
        const fits = splitter(candidate);
        const left = positives.every(fits) ? before.filter(fits) : before;
        return { shape: candidate, bits: narrowed.bits, left, price: narrowed.bits / (before.length - left.length) };
      });
    });
    const best = options.filter(({ left }) => left.length < before.length).sort((a, b) => a.price - b.price)[0];
    if (!best) break;
    [shape, bits, matched] = [best.shape, bits + best.bits, best.left];
  }
  return { shape, bits: bits + matched.length * STILL_MATCHED };
}

/** Stricter forms of a part that still hold the values it took, the loosest of each kind first. */
function narrowings(part: Part, taken: string[]): Hypothesis[] {
  if (taken.length === 0) return [];
  const stricter: Hypothesis[] = [];
  if (part.min === 0 && !taken.includes('')) stricter.push({ shape: [{ ...part, min: 1 }], bits: 3 });
  if ('options' in part) {
    const nested = part.options.flatMap((option, at) => {
      const values = taken.map(splitter(option));
      return option.flatMap((inner, index) =>
        narrowings(
          inner,
          values.flatMap((parts) => parts?.[index] ?? []),
        ).map(({ shape, bits }) => ({
          shape: [{ ...part, options: part.options.with(at, option.toSpliced(index, 1, ...shape)) }],
          bits,
        })),
      );
    });
    return [...stricter, ...nested];
  }
  const lengths = taken.map((value) => value.length).filter(Boolean);
  if (lengths.length === 0) return stricter;
  const [shortest, longest] = [Math.min(...lengths), Math.max(...lengths)];
  for (let min = Math.max(part.min + 1, 2, shortest - 8); min <= shortest; min++) {
    stricter.push({ shape: [part.min === 0 ? group([{ ...part, min }], 0, 1) : { ...part, min }], bits: 3 });
  }
  for (let max = Math.min(part.max - 1, longest + 3); max >= longest; max--) {
    stricter.push({ shape: [{ ...part, max }], bits: 3 });
  }
  return 'chars' in part ? [...stricter, ...narrowerContent(part, taken)] : stricter;
}

function narrowerContent(part: Run, taken: string[]): Hypothesis[] {
  const seen = taken.join('');
  const stricter: Hypothesis[] = NARROWER.map((chars) => intersection(part.chars, chars))
    .filter((chars) => chars.members !== part.chars.members && holds(chars, seen))
    .map((chars) => ({ shape: [{ ...part, chars }], bits: 4 }));
  const rest = (length: number): Shape =>
    part.max > length ? [run(part.chars, Math.max(part.min - length, 0), part.max - length)] : [];
  const first = taken[0]!;
  for (let length = 1; length <= Math.min(first.length, 6); length++) {
    const [head, tail] = [first.slice(0, length), first.slice(-length)];
    const bits = 6 + 2 * length;
    if (taken.every((value) => value.startsWith(head)))
      stricter.push({ shape: [literal(head), ...rest(length)], bits });
    if (taken.every((value) => value.endsWith(tail)))
      stricter.push({ shape: [...rest(length), literal(tail)], bits: bits + 1 });
  }
  const nonZero = without(classes.DIGIT, charsOf('0'));
  for (const chars of [classes.DIGIT, classes.UPPER, classes.LOWER, classes.LETTER, nonZero]) {
    const edge = run(intersection(part.chars, chars), 1);
    if (edge.chars.members === '' || edge.chars.members === part.chars.members) continue;
    stricter.push({ shape: [edge, ...rest(1)], bits: 7 }, { shape: [...rest(1), edge], bits: 7.5 });
  }
  const words = [...new Set(taken)];
  const areCodes = words.every((word) => /^[A-Z]{1,4}$/.test(word));
  if (
    words.length <= 6 &&
    (areCodes || (words.length < taken.length && words.every((word) => /^\D{1,8}$/.test(word))))
  ) {
    stricter.push({ shape: [literal(...words)], bits: 6 + 3 * words.join('').length });
  }
  return stricter;
}
