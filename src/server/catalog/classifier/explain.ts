import type { Bundled } from './bundles.js';
import type { Candidate } from './composite.js';
import type { Evidence } from './evidence.js';
import type { Mention } from './name.js';
import type { Method } from './types.js';

const METHODS = { rule: 'RULE', pattern: 'PATTERN', ai: 'SEMANTIC', ml: 'STATISTICAL' } as const;

const VERBS: Record<Mention['via'], string> = {
  EXACT: 'has the keyword',
  FUZZY: 'contains',
  similar: 'resembles',
  pattern: 'matches the pattern',
};

const percent = (share: number): string => `${Math.round(share * 100)}%`;

export function methodsOf(candidate: Candidate | undefined, boost: number, shift: number): Method[] {
  const methods: Method[] = Object.entries(METHODS).flatMap(([signal, method]) =>
    candidate?.signals[signal as keyof typeof METHODS] ? [method] : [],
  );
  if (boost > 0) methods.push('BUNDLE');
  if (shift !== 0) methods.push('FEEDBACK');
  return methods;
}

/** In sentences, from the name and from counts. It never quotes a value. */
export function explain(candidate: Candidate | undefined, evidence: Evidence, bundled: Bundled, shift: number): string {
  const sentences = candidate ? findings(candidate, evidence) : [nothingFound(evidence)];
  if (bundled.bundles.length > 0) sentences.push(`With other columns it forms: ${bundled.bundles.join(', ')}.`);
  if (shift !== 0) sentences.push(`Feedback on columns of this name ${shift > 0 ? 'raised' : 'lowered'} the score.`);
  return sentences.join(' ');
}

function nothingFound({ profile }: Evidence): string {
  if (profile.rows === 0) return 'The name suggests nothing sensitive, and there were no values to check.';
  const { rows, kind, meanLength, uniqueness } = profile;
  return `Nothing sensitive in the name or in ${rows} ${rows === 1 ? 'value' : 'values'} (${kind}, mean length ${Math.round(meanLength)}, ${percent(uniqueness)} distinct).`;
}

function findings({ reading, hit, signals, category, type }: Candidate, { name, profile }: Evidence): string[] {
  const sentences: string[] = [];
  if (reading) {
    const { via, term } = reading.mention;
    const but = reading.notes.length > 0 ? `, but ${reading.notes.join(' and ')}` : '';
    sentences.push(`The name ${VERBS[via]} "${term.keyword}"${but}.`);
  } else if (signals.ai !== undefined) {
    sentences.push(`The name is close in meaning to the terms of ${category}.`);
  }
  if (hit) {
    sentences.push(`${hit.matches} of ${profile.rows} values match ${hit.type ?? hit.id}.`);
    const shared = !reading && hit.matches === profile.rows && (signals.pattern ?? 0) < hit.weight;
    if (shared) sentences.push('They may not belong to a person.');
  } else if (type === 'PERSON' && (!reading || reading.namesSeen)) {
    sentences.push(`The values look like people's names (${percent(profile.nameShare)}).`);
  } else if (profile.rows === 0) {
    sentences.push('There were no values to check.');
  } else if ((reading?.fit ?? 0) >= 0.5 && reading?.notes.length === 0) {
    sentences.push(`${percent(reading.fit ?? 0)} of the values have a form that suits it.`);
  }
  const silencer = reading ? undefined : name.negatives.find(({ entry }) => entry.silences === 'column');
  if (silencer) sentences.push(`The negative pattern "${silencer.entry.id}" matches the name.`);
  return sentences;
}
