import { testPattern, type Span } from '../../../engine/index.js';

const TIME_BUDGET_MS = 2_000;

/** What the guard's own engine finds with a regex in each text. Throws an `InputError` when it cannot be used. */
export function findAll(regex: string, texts: string[], budgetMs = TIME_BUDGET_MS): Span[][] {
  if (texts.length === 0) return [];
  const { results } = testPattern({ pattern_type: 'CANDIDATE', regex_pattern: regex }, texts, {
    time_budget_ms: budgetMs,
  });
  return results.map(({ matches }) => matches);
}

const isWhole = (spans: Span[], text: string): boolean =>
  spans.some(({ start, end }) => start === 0 && end === text.length);

/** For each text, whether one match covers all of it. */
export const coversWhole = (regex: string, texts: string[]): boolean[] =>
  findAll(regex, texts).map((spans, index) => isWhole(spans, texts[index]!));
