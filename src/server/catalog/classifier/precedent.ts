import type { Precedent, Scores } from './types.js';

/** How many decisions the classifier's own opinion is worth. One decision against it sends a column to review. */
const OWN_VOTE = 0.75;

/** Moves each score towards what stewards decided for columns of the same name, further with each decision. */
export function followPrecedent(scores: Scores, { decisions, categories }: Precedent): Scores {
  const shifted = [...new Set([...Object.keys(scores), ...Object.keys(categories)])].map((category) => [
    category,
    ((scores[category] ?? 0) * OWN_VOTE + (categories[category] ?? 0)) / (OWN_VOTE + decisions),
  ]);
  return Object.fromEntries(shifted) as Scores;
}
