import { describedShape } from '../reading/described.js';
import { loosen } from '../reading/masks.js';
import type { Reading } from '../reading/read.js';
import { shapeWithin } from '../reading/written-regex.js';
import { ALPHANUMERIC, DIGIT, LETTER, UPPER, UPPER_DIGIT, holds } from '../shape/chars.js';
import { either, sampleOf, splitter, toRegex, type Shape } from '../shape/shape.js';
import { shapesFromExamples } from './from-examples.js';
import { tighten } from './tighten.js';

export type Source = 'regex' | 'mask' | 'examples' | 'description';

export interface Inferred {
  regex: string;
  source: Source;
  /** Missing for a regex that the user wrote. */
  shape?: Shape;
  /** Values to check it on, when the request has no examples. */
  samples: string[];
}

const MOST_ALTERNATIVES = 5;
/** A shape further behind the best than this explains the examples by accident. */
const MARGIN = 14;

/** The patterns that a request may mean, likeliest first. Each is worked out only when those before it have failed. */
export function* inferCandidates(reading: Reading): Generator<Inferred> {
  const { positives, negatives, values, statement } = reading;
  // A lone run such as AAA that describes none of the examples was meant literally.
  const masks = reading.masks.filter(
    (mask) => mask.length > 1 || positives.length === 0 || positives.some(splitter(adapt(mask, positives))),
  );
  const inferred = (source: Source, shape: Shape): Inferred => {
    const made = [0, 1, 2].map((variant) => sampleOf(shape, variant));
    const samples = [...new Set([...values.filter(splitter(shape)), ...made])];
    return { source, shape, regex: toRegex(shape), samples: samples.filter((sample) => !negatives.includes(sample)) };
  };
  const narrowed = (shape: Shape): Shape => {
    const standIns = positives.length > 0 ? positives : plainSamples(shape);
    return tighten({ shape, bits: 0 }, standIns, negatives).shape;
  };

  for (const regex of reading.regexes) {
    const within = shapeWithin(regex);
    yield { source: 'regex', regex, samples: within ? inferred('regex', within).samples : values };
  }

  if (masks.length > 0) {
    const adapted = masks.map((mask) => adapt(mask, positives));
    const others = positives.filter((example) => !splitter(either(adapted))(example));
    const extra = others.length > 0 ? shapesFromExamples(others, statement).slice(0, 1) : [];
    yield inferred('mask', narrowed(either([...adapted, ...extra.map(({ shape }) => shape)])));
  }

  const described = positives.length === 0 ? describedShape(statement) : undefined;
  if (described && values.every(splitter(described))) yield inferred('description', narrowed(described));

  const examples = positives.length > 0 || masks.length > 0 ? positives : values;
  if (examples.length > 0) {
    const ranked = shapesFromExamples(examples, statement)
      .slice(0, 12)
      .map((hypothesis) => tighten(hypothesis, examples, negatives))
      .sort((a, b) => a.bits - b.bits);
    const close = ranked.filter(({ bits }) => bits <= ranked[0]!.bits + MARGIN);
    for (const { shape } of close.slice(0, MOST_ALTERNATIVES)) yield inferred('examples', shape);
  }
}

/** With only negative examples to go on, a placeholder that may be anything is first taken to be a digit. */
function plainSamples(shape: Shape): string[] {
  const plain = shape.map((part) =>
    'chars' in part && holds(part.chars, DIGIT.members) ? { ...part, chars: DIGIT } : part,
  );
  return Array.from({ length: 8 }, (_, variant) => sampleOf(plain, variant));
}

/** Lets the examples say what a mask leaves open: whether `X` may be lower case, or is always a digit. */
function adapt(mask: Shape, examples: string[]): Shape {
  const values = examples.map(splitter(loosen(mask))).filter((parts) => parts !== undefined);
  return mask.map((part, index) => {
    if (!('chars' in part)) return part;
    const seen = values.map((parts) => parts[index]).join('');
    const isSettled = values.length >= 3 && seen.length >= 12 && holds(part.chars, DIGIT.members);
    const choices = [...(isSettled ? [DIGIT] : []), part.chars, ...(part.chars === UPPER ? [LETTER] : []), UPPER_DIGIT];
    return { ...part, chars: choices.find((chars) => holds(chars, seen)) ?? ALPHANUMERIC };
  });
}
