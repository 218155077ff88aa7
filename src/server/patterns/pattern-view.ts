import { scopeOf, type PatternScope } from '../../engine/index.js';
import { pick, type PatternRow, type StoredPattern } from './pattern.store.js';
import type { PatternExamples } from './pattern.table.js';

/** The examples are absent unless the reader may edit the pattern. */
export type PatternView = StoredPattern & Partial<PatternExamples> & { scope: PatternScope; editable: boolean };

const BRIEF = ['id', 'pattern_name', 'pattern_type', 'redaction_strategy', 'department_id', 'user_id'] as const;
const MAX_OVERRIDES_LISTED = 100;

export interface Overrides {
  overrides: (Pick<StoredPattern, (typeof BRIEF)[number]> & { scope: PatternScope })[];
  overrides_count: number;
}

export function viewOf(row: PatternRow): PatternView {
  const { test_examples, negative_examples, known_examples, ...pattern } = row;
  const examples = test_examples && negative_examples && known_examples;
  return {
    ...pattern,
    ...(examples && { test_examples, negative_examples, known_examples }),
    scope: scopeOf(pattern),
    editable: Boolean(examples),
  };
}

export function overridesOf(displaced: readonly StoredPattern[] = []): Overrides {
  return {
    overrides: displaced
      .slice(0, MAX_OVERRIDES_LISTED)
      .map((pattern) => ({ ...pick(pattern, BRIEF), scope: scopeOf(pattern) })),
    overrides_count: displaced.length,
  };
}
