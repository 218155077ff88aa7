import type { Examples } from '../request.js';

export interface NearMiss {
  text: string;
  /** What was done to the example. It names no value, so it can be told to a model. */
  change: string;
  /** No format holds it. The others may be values that the examples happen not to show, so they only cost confidence. */
  binding: boolean;
}

const USED_EXAMPLES = 3;
const TAG = /^\p{L}{2,}[-_]/u;

type Change = [change: string, binding: boolean, apply: (example: string) => string];

const CHANGES: Change[] = [
  ['only its prefix', true, (example) => TAG.exec(example)?.[0] ?? example],
  [
    'its prefix and then punctuation',
    true,
    (example) => (TAG.test(example) && /^[\w-]+$/.test(example) ? `${TAG.exec(example)![0]}<!?>` : example),
  ],
  ['one character fewer', false, (example) => [...example].slice(0, -1).join('')],
  ['one character more', false, (example) => example + [...example].at(-1)],
  ['a letter in place of its last digit', false, (example) => example.replace(/\d(?=\D*$)/, 'Q')],
  ['another first letter', false, (example) => example.replace(/^[A-Za-z]/, (char) => (/q/i.test(char) ? 'Z' : 'Q'))],
  ['its first separator left out', false, (example) => example.replace(/[-_./ ]/, '')],
];

export function nearMissesOf({ positives, negatives }: Examples): NearMiss[] {
  const known = new Set(['', ...positives, ...negatives]);
  return positives.slice(0, USED_EXAMPLES).flatMap((example) =>
    CHANGES.flatMap(([change, binding, apply]) => {
      const text = apply(example);
      if (known.has(text)) return [];
      known.add(text);
      return [{ text, change, binding }];
    }),
  );
}
