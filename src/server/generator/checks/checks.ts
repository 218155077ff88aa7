import RE2 from 're2';
import { InputError, LimitError, checkPattern } from '../../../engine/index.js';
import type { Examples } from '../request.js';
import { cutsWords, wordEnds } from './boundaries.js';
import { coversWhole, findAll } from './matcher.js';
import { nearMissesOf } from './near-misses.js';
import { ORDINARY_TEXT } from './ordinary-text.js';
import type { Check, StringResult, Verdict } from './verdict.js';

const TOLERATED_MATCHES = 3;
const STRESS = { length: 120_000, budgetMs: 2_000 };

const check = (name: Check['name'], failure: string | false | undefined, success: string): Check => ({
  name,
  passed: !failure,
  detail: failure || success,
});

/** Runs every check on a regex as it stands. */
export function runChecks(regex: string, examples: Examples): Verdict {
  const checks = usability(regex);
  const verdict: Verdict = {
    regex_pattern: regex,
    passed: false,
    repairs: [],
    warnings: [],
    checks,
    results: [],
    ordinary_matches: [],
  };
  if (checks.some(({ passed }) => !passed)) return verdict;
  try {
    checks.push(...coverage(regex, examples.positives, verdict.results));
    checks.push(negatives(regex, examples.negatives, verdict.results), nearMisses(regex, examples, verdict.results));
    const found = findAll(regex, [ORDINARY_TEXT])[0]!.map(({ start, end }) => ORDINARY_TEXT.slice(start, end));
    const distinct = [...new Set(found)].filter((text) => !examples.positives.includes(text));
    verdict.ordinary_matches = distinct.slice(0, 8).map((text) => text.slice(0, 40));
    const noise = `It matches ${distinct.length} different things in ordinary prose, logs and code`;
    const quoted = verdict.ordinary_matches.map((text) => JSON.stringify(text)).join(', ');
    checks.push(check('quiet', distinct.length > TOLERATED_MATCHES && `${noise}, such as ${quoted}.`, `${noise}.`));
    if (checks.every(({ passed }) => passed)) {
      stress(regex, examples.positives);
      checks.push(check('fast', false, 'It reads long runs of its own characters within the time budget.'));
    }
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    checks.push(
      check('fast', 'It is too slow on long runs of its own characters. Give its repeats an upper limit.', ''),
    );
  }
  return { ...verdict, passed: checks.every(({ passed }) => passed) };
}

/** Whether it is fit to be run at all. */
export function usability(regex: string): Check[] {
  const compiles = check('compiles', false, 'It is valid RE2.');
  if (matchesEmpty(regex)) return [compiles, check('not_empty', 'It matches the empty string.', '')];
  try {
    checkPattern({ pattern_type: 'CANDIDATE', regex_pattern: regex });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return [check('compiles', `The engine refuses it: ${error.reason}`, '')];
  }
  return [compiles, check('not_empty', false, 'It does not match the empty string.')];
}

/** The engine refuses such a regex too. Asking first tells this fault from one of syntax. */
function matchesEmpty(regex: string): boolean {
  try {
    return new RE2(regex, 'u').test('');
  } catch {
    return false;
  }
}

function coverage(regex: string, positives: string[], results: StringResult[]): Check[] {
  const alone = coversWhole(regex, positives);
  // Next to a value that may itself end in punctuation, nobody can say whose a comma is.
  const hasLooseSigns = positives.some((example) =>
    /[^\p{L}\d\s_/@-]/u.test(example.replace(/(?<=\w)[.:](?=\w)/g, '')),
  );
  const frames = [
    ['we saw ', ' there'],
    ...(hasLooseSigns
      ? []
      : [
          ['see (', '), please'],
          ['it is ', '. Then'],
        ]),
  ];
  const framed = frames.map(([before, after]) =>
    findAll(
      regex,
      positives.map((example) => before + example + after),
    ).map((spans, index) =>
      spans.some(({ start, end }) => start === before!.length && end === start + positives[index]!.length),
    ),
  );
  // A regex that consumes its neighbours can lose the second of two values.
  const twice = findAll(
    regex,
    positives.map((example) => `${example}\n${example}`),
  ).map((spans, index) => spans.at(-1)?.end === positives[index]!.length * 2 + 1);
  const inSentence = positives.map((_, index) => [...framed, twice].every((covered) => covered[index]));
  positives.forEach((text, index) => {
    results.push({ text, kind: 'example', matched: alone[index]!, passed: alone[index]! && inSentence[index]! });
  });
  const missed = (covered: boolean[]): string => `${covered.filter((ok) => !ok).length} of ${covered.length} examples`;
  return [
    check(
      'covers_examples',
      positives.length === 0
        ? 'There is no example to check it on.'
        : alone.includes(false) && `It does not cover ${missed(alone)} whole.`,
      'It covers each example whole.',
    ),
    check(
      'covers_in_sentence',
      inSentence.includes(false) &&
        `Inside a sentence, it takes more or less than the value for ${missed(inSentence)}.`,
      'It finds exactly each example inside a sentence.',
    ),
  ];
}

function negatives(regex: string, texts: string[], results: StringResult[]): Check {
  const matched = findAll(regex, texts).map((spans) => spans.length > 0);
  texts.forEach((text, index) =>
    results.push({ text, kind: 'negative', matched: matched[index]!, passed: !matched[index] }),
  );
  const count = matched.filter(Boolean).length;
  const failure = count > 0 && `It matches all or part of ${count} of ${texts.length} negative examples.`;
  return check('rejects_negatives', failure, `It matches none of ${texts.length} negative examples.`);
}

function nearMisses(regex: string, examples: Examples, results: StringResult[]): Check {
  const misses = nearMissesOf(examples);
  const matched = coversWhole(
    regex,
    misses.map(({ text }) => text),
  );
  misses.forEach(({ text, binding }, index) => {
    results.push({ text, kind: 'near_miss', matched: matched[index]!, passed: !(binding && matched[index]) });
  });
  const accepted = misses.filter((_, index) => matched[index]);
  const fault = accepted.find(({ binding }) => binding);
  const [safe, cut] = [wordEnds(regex, examples.positives), cutsWords(regex, examples.positives)];
  const isCutting = safe.start && safe.end && (cut.start || cut.end);
  const changes = [...new Set(accepted.map(({ change }) => change))].join('; ');
  return check(
    'rejects_near_misses',
    (fault && `It accepts an example with ${fault.change}.`) || (isCutting && 'It matches a piece of a longer word.'),
    `It rejects ${misses.length - accepted.length} of ${misses.length} near misses.${changes && ` It allows an example with: ${changes}.`}`,
  );
}

/** One RE2 search is linear, but finding every match is not when each search reads on to the end of a long run. */
function stress(regex: string, positives: string[]): void {
  const example = positives[0] ?? 'a';
  for (const unit of new Set([example, [...example][0]!, [...example].at(-1)!, 'a', '1'])) {
    // A whole example matches each time, and merely listing very many matches must not read as slowness.
    const length = unit.length > 2 ? STRESS.length / 4 : STRESS.length;
    findAll(regex, [unit.repeat(Math.floor(length / unit.length))], STRESS.budgetMs);
  }
}
