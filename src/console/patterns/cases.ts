import type { PatternTest, VeilClient } from '../../sdk/client/index.js';
import { behaviourOf, type PatternForm } from './draft.js';

export interface Case {
  text: string;
  kind: 'examples' | 'negatives' | 'nearMiss';
}

type Result = PatternTest['results'][number];

export interface Outcome {
  warnings: string[];
  results: Map<string, Result>;
}

/** The route's limit. */
const STRINGS_PER_CALL = 1000;

export const casesOf = (form: PatternForm, nearMisses: string[]): Case[] => [
  ...form.examples.map((text): Case => ({ text, kind: 'examples' })),
  ...form.negatives.map((text): Case => ({ text, kind: 'negatives' })),
  ...nearMisses.map((text): Case => ({ text, kind: 'nearMiss' })),
];

/** As when it is saved, an example may borrow the first context word. */
function withContext(form: PatternForm, text: string): string {
  const word = behaviourOf(form).context_words?.[0];
  return word ? `${word} ${text}` : text;
}

export function passes({ text, kind }: Case, form: PatternForm, { results }: Outcome): boolean | undefined {
  const matched = results.get(text)?.matched;
  if (matched === undefined) return undefined;
  if (kind !== 'examples') return !matched;
  const longer = withContext(form, text);
  return matched || !!results.get(longer)?.matches.some(({ start }) => start >= longer.length - text.length);
}

export async function run(api: VeilClient, form: PatternForm, texts: string[], signal: AbortSignal): Promise<Outcome> {
  const pattern = { ...behaviourOf(form), pattern_type: /^\w+$/.test(form.type) ? form.type : undefined };
  const strings = [...new Set([...texts, ...form.examples.map((text) => withContext(form, text))])];
  const outcome: Outcome = { warnings: [], results: new Map() };
  for (let at = 0; at < strings.length; at += STRINGS_PER_CALL) {
    const test_strings = strings.slice(at, at + STRINGS_PER_CALL);
    const { results, warnings } = await api.patterns.test({ ...pattern, test_strings }, { signal });
    for (const result of results) outcome.results.set(result.text, result);
    outcome.warnings = warnings;
  }
  return outcome;
}
