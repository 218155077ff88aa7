import type { Overlap } from '../checks/overlaps.js';
import { failuresOf, type Check, type Verdict } from '../checks/verdict.js';
import type { Attempt } from '../tasks.js';

export interface Validation extends Omit<Verdict, 'regex_pattern'> {
  attempts: { regex_pattern: string; passed: boolean; failures: Check[] }[];
  /** Null without a model. */
  model_confidence: number | null;
  overlaps: Overlap[];
}

export function validationOf(chosen: Attempt, attempts: Attempt[], byModel: boolean, overlaps: Overlap[]): Validation {
  const { passed, checks, results, repairs, warnings, ordinary_matches } = chosen;
  return {
    passed,
    checks,
    results,
    repairs,
    warnings,
    ordinary_matches,
    attempts: attempts.map((attempt) => ({
      regex_pattern: attempt.regex_pattern,
      passed: attempt.passed,
      failures: failuresOf(attempt),
    })),
    model_confidence: byModel ? chosen.claimed : null,
    overlaps,
  };
}
