import type { Examples } from '../request.js';
import { loosen } from '../reading/masks.js';
import { splitter, type Shape } from '../shape/shape.js';
import { addBoundaries, unanchor, withFences } from './boundaries.js';
import { runChecks, usability } from './checks.js';
import { coversWhole } from './matcher.js';
import { failuresOf, type Verdict } from './verdict.js';

export interface Candidate extends Examples {
  regex: string;
  /** The proposer's own examples. They count only as far as the user's leave room for them. */
  samples: string[];
  /** The masks of the description, for a proposer that may have ignored them. */
  masks?: Shape[];
}

/** Makes the repairs that need no judgement, and checks the result. */
export function prove({ regex: proposed, samples, masks = [], ...user }: Candidate): Verdict {
  const regex = unanchor(proposed);
  const repairs = regex === proposed ? [] : ['removed_anchors'];
  if (usability(regex).some(({ passed }) => !passed)) return { ...runChecks(regex, user), repairs };

  const own = [...new Set(samples)].filter((text) => !user.positives.includes(text) && !user.negatives.includes(text));
  const examples = user.positives.length > 0 ? user : { ...user, positives: own };
  const bounded = addBoundaries(regex, examples.positives);
  let verdict = {
    ...runChecks(bounded, examples),
    repairs: bounded === regex ? repairs : [...repairs, 'added_word_boundaries'],
  };

  const mayHelp = failuresOf(verdict).some(
    ({ name }) => name === 'rejects_negatives' || (name === 'quiet' && !/^\\b.*\\b$/.test(bounded)),
  );
  for (const fenced of mayHelp ? withFences(regex, examples) : []) {
    const stricter = runChecks(fenced, examples);
    if (!stricter.passed) continue;
    verdict = { ...stricter, repairs: [...repairs, 'added_delimiters'] };
    break;
  }

  if (examples === user) {
    const covered = coversWhole(verdict.regex_pattern, own);
    const agreeing = own.filter((_, index) => covered[index]);
    verdict.results.push(...agreeing.map((text) => ({ text, kind: 'example' as const, matched: true, passed: true })));
  }
  // Prose may use a mask loosely, so to depart from it is a doubt and not a fault.
  const shown = verdict.results.filter(({ kind }) => kind === 'example');
  if (
    masks.length > 0 &&
    !masks
      .map(loosen)
      .map(splitter)
      .some((fits) => shown.some(({ text }) => fits(text)))
  ) {
    verdict.warnings.push('None of its examples fits the mask in the description.');
  }
  return verdict;
}
