// Where tokens start and end, and what shape they have, as a table of states: a branch for each would be mispredicted
// at most words.
import { CASELESS, DIGIT, LOWER, OTHER, UPPER } from './characters.js';
import { Shape } from './word-shapes.js';

/** Further kinds of character, for a placeholder such as `<****>`. */
export const OPENS_MASK = 7;
export const MASK = 8;
export const CLOSES_MASK = 9;
export const KINDS = 16;

/** Set in a step on whose character a token starts, and in one before whose character a token has ended. */
export const STARTS = 1;
export const ENDS = 2;

/** The longest of `Mc`, `De`, `Mac` and `Van`, after which a capital does not start a new word. */
const LONGEST_PREFIX = 3;

interface State {
  in: 'gap' | 'opening' | 'mask' | 'closed mask' | 'word';
  shape: number;
  startsCaseless: boolean;
  /** Counted only for capitalised words, and only as far as it matters. */
  length: number;
}

const state = (place: State['in'], shape: number = Shape.code, length = 0): State => ({
  in: place,
  shape,
  startsCaseless: shape === Shape.caseless,
  length,
});

function begin(kind: number): State {
  if (kind === UPPER) return state('word', Shape.initial, 1);
  if (kind === LOWER) return state('word', Shape.lower);
  if (kind === DIGIT) return state('word', Shape.number);
  if (kind === CASELESS) return state('word', Shape.caseless);
  return state(kind === OPENS_MASK ? 'opening' : 'gap');
}

/** The same token with one more character; undefined where that is no part of it. */
function extend(from: State, kind: number): State | undefined {
  if (from.in === 'mask') return kind === MASK ? from : kind === CLOSES_MASK ? state('closed mask') : undefined;
  if (from.in !== 'word') return undefined;
  const { shape } = from;
  if (kind === CASELESS) return from.startsCaseless ? from : undefined;
  if (kind !== LOWER && kind !== UPPER && kind !== DIGIT) return undefined;
  if (kind === DIGIT && shape === Shape.number) return from;
  if (kind === DIGIT || shape === Shape.number || shape === Shape.code)
    return { ...from, shape: Shape.code, length: 0 };
  if (shape === Shape.lower || shape === Shape.caseless) return kind === LOWER ? from : undefined;

  const length = Math.min(from.length + 1, LONGEST_PREFIX + 1);
  const isInCapitals = shape === Shape.initial || shape === Shape.upper;
  if (kind === LOWER)
    return state('word', shape === Shape.initial || shape === Shape.title ? Shape.title : Shape.mixed, length);
  if (isInCapitals) return state('word', Shape.upper, length);
  return from.length > LONGEST_PREFIX ? undefined : state('word', Shape.mixed, length);
}

const isToken = (each: State): boolean => each.in !== 'gap' && each.in !== 'opening';

const areAlike = (a: State, b: State): boolean =>
  a.in === b.in && a.shape === b.shape && a.startsCaseless === b.startsCaseless && a.length === b.length;

const states = [state('gap')];
const steps: number[] = [];
for (const from of states) {
  for (let kind = 0; kind < KINDS; kind++) {
    const longer = extend(from, kind || OTHER);
    const to = longer ?? (from.in === 'opening' && kind === MASK ? state('mask') : begin(kind));
    let index = states.findIndex((other) => areAlike(other, to));
    if (index < 0) index = states.push(to) - 1;
    const starts = !longer && to.in !== 'mask';
    steps.push(index * KINDS + (starts ? STARTS : 0) + (!longer && isToken(from) ? ENDS : 0));
  }
}

/** At a state's number times `KINDS`, plus a kind of character: the next state's likewise, plus `STARTS` and `ENDS`. */
export const STEPS = Int32Array.from(steps);
/** By a state's number, the shape of the token that ends in it. */
export const SHAPES = Int32Array.from(states, ({ shape }) => shape);
/** And all ones where that token is a word or a number, else 0. */
export const IN_WORD = Int32Array.from(states, (each) => (each.in === 'word' ? -1 : 0));
