import { testPattern, type Guard } from '../../../engine/index.js';

export interface Overlap {
  /** Missing for a built-in rule. */
  pattern_id?: string;
  /** The pattern's name, or the rule's id. */
  name: string;
  pattern_type: string;
  builtin: boolean;
  /** How many of the new pattern's examples it already matches. */
  matched_examples: number;
  /** Saved in a narrower scope, the new pattern would override this one. */
  same_type: boolean;
}

/** What already finds the new pattern's examples or bears its type, among the patterns and rules of a guard. */
export function findOverlaps(guard: Guard, type: string, examples: string[]): Overlap[] {
  // Each is tried alone, since a scan reports only the winner of a span.
  const custom = guard.policy.patterns.map((pattern): Overlap => {
    const hasMatcher = pattern.regex_pattern || pattern.keywords?.length;
    const results = hasMatcher ? testPattern({ ...pattern, context_words: null }, examples).results : [];
    return {
      pattern_id: pattern.id ?? undefined,
      name: pattern.pattern_name ?? pattern.pattern_type,
      pattern_type: pattern.pattern_type,
      builtin: false,
      matched_examples: results.filter(({ matched }) => matched).length,
      same_type: pattern.pattern_type === type,
    };
  });
  const builtin = new Map<string, Overlap>();
  for (const example of examples) {
    const found = guard.scan(example).detections.filter(({ scope }) => scope === 'builtin');
    for (const [name, pattern_type] of new Map(found.map((detection) => [detection.rule, detection.type]))) {
      const matched_examples = (builtin.get(name)?.matched_examples ?? 0) + 1;
      builtin.set(name, { name, pattern_type, builtin: true, matched_examples, same_type: pattern_type === type });
    }
  }
  return [...custom.filter((overlap) => overlap.matched_examples > 0 || overlap.same_type), ...builtin.values()];
}
