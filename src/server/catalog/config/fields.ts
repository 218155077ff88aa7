import { PATTERN_DEFAULTS } from '../defaults/patterns.js';
import {
  CONTEXTS,
  ENTRY_DEFAULTS,
  MATCH_TYPES,
  PATTERN_TARGETS,
  POLICIES,
  type Section,
  SILENCES,
  THRESHOLD_USES,
} from './types.js';

export interface Check {
  accepts(value: unknown): boolean;
  /** Completes "must be …". */
  expected: string;
}

const check = (expected: string, accepts: Check['accepts']): Check => ({ expected, accepts });
const matching = (expected: string, regex: RegExp): Check =>
  check(expected, (value) => typeof value === 'string' && regex.test(value));
const oneOf = (choices: readonly unknown[]): Check =>
  check(`one of ${choices.join(', ')}`, (value) => choices.includes(value));
const orNull = (inner: Check): Check =>
  check(`null or ${inner.expected}`, (value) => value === null || inner.accepts(value));
const listOf = (item: Check, least = 0): Check =>
  check(
    `a list of ${least} to 100 items, each ${item.expected}`,
    (value) =>
      Array.isArray(value) && value.length >= least && value.length <= 100 && value.every((each) => item.accepts(each)),
  );

export const fraction = check('a number from 0 to 1', (value) => typeof value === 'number' && value >= 0 && value <= 1);
const flag = oneOf([true, false]);
const text = matching('text of 1 to 100 characters with a letter or a digit in it', /^(?=.*[\p{L}\p{N}]).{1,100}$/u);
const type = matching('a word of capitals, digits and underscores', /^[A-Z][A-Z\d_]{0,63}$/);
const score = oneOf([0, 1, 2, 3]);
const cia = check('{C, I, A}, each from 0 to 3', (value) => {
  const scores = Object.entries(value ?? {});
  return scores.length === 3 && scores.every(([key, each]) => /^[CIA]$/.test(key) && score.accepts(each));
});
/** Categories are keys of plain objects. */
const categoryName = check(
  'a name of up to 40 letters, digits, spaces and underscores',
  (value) => typeof value === 'string' && /^\p{L}[\p{L}\d _-]{0,39}$/u.test(value) && !(value in Object.prototype),
);

const entry = {
  id: text,
  weight: fraction,
  priority: check(
    'a whole number from -1000 to 1000',
    (value) => Number.isInteger(value) && Math.abs(value as number) <= 1000,
  ),
  is_active: flag,
};

export const FIELDS: Record<Section, Record<string, Check>> = {
  categories: {
    ...entry,
    id: categoryName,
    cia,
    frameworks: listOf(text),
    policies: listOf(oneOf(POLICIES)),
    terms: listOf(text),
  },
  thresholds: {
    category: matching('a category, or *', /^.{1,40}$/u),
    applies_to: oneOf(THRESHOLD_USES),
    value: fraction,
    is_active: flag,
    id: text,
  },
  keywords: {
    keyword: text,
    category: text,
    detected_type: type,
    match_type: oneOf(MATCH_TYPES),
    context: oneOf(CONTEXTS),
    ...entry,
  },
  patterns: {
    ...entry,
    regex: matching('a regex of 1 to 1000 characters', /^.{1,1000}$/su),
    target: oneOf(PATTERN_TARGETS),
    is_negative: flag,
    category: orNull(text),
    detected_type: orNull(type),
    context: oneOf(CONTEXTS),
    silences: oneOf(SILENCES),
    min_share: fraction,
  },
  bundles: { ...entry, members: listOf(listOf(type, 1), 2), boost: fraction },
};

/** A new entry must give the fields that are not here. */
export const NEW_ENTRY: Record<Section, object> = {
  categories: { ...ENTRY_DEFAULTS, cia: { C: 2, I: 2, A: 1 }, frameworks: [], policies: [], terms: [] },
  thresholds: { applies_to: 'classification', is_active: true },
  keywords: { ...ENTRY_DEFAULTS, detected_type: 'CUSTOM', match_type: 'EXACT', context: 'any' },
  patterns: PATTERN_DEFAULTS,
  bundles: { ...ENTRY_DEFAULTS, boost: 0.1 },
};

/** How many entries a tenant may change or add. Each pattern runs on every sampled value. */
export const MOST_ENTRIES: Record<Section, number> = {
  categories: 50,
  thresholds: 200,
  keywords: 10_000,
  patterns: 500,
  bundles: 200,
};
