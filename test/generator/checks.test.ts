import { expect, test } from 'vitest';
import { findAll } from '../../src/server/generator/checks/matcher.js';
import { prove } from '../../src/server/generator/checks/prove.js';
import { failuresOf } from '../../src/server/generator/checks/verdict.js';

const r = String.raw;
const tried = (regex: string, positives = ['EMP-1234567'], negatives: string[] = [], samples: string[] = []) =>
  prove({ regex, positives, negatives, samples });
const failures = (...given: Parameters<typeof tried>) => failuresOf(tried(...given)).map(({ name }) => name);

test.each([
  r`EMP-\d{7}`,
  r`EMP-\d+`,
  r`EMP-\w+`,
  r`EMP-?\d{6,8}`,
  r`(?i)emp[- ][a-z0-9]{7}`,
  r`[A-Z]{3}-\d{7}`,
  r`[A-Z]{2,5}-\d+`,
  r`EMP-\d{7}|CTR-\d{5}`,
])('the correct regex %s passes, however general', (regex) => expect(failures(regex)).toEqual([]));

test.each([
  [r`EMP-(?=\d)\d+`, 'compiles'],
  [r`EMP-(\d`, 'compiles'],
  [r`(?:EMP-\d{7})?`, 'not_empty'],
  [r`EMP-\d{4}`, 'covers_examples'],
  [r`EMP-.+`, 'covers_in_sentence'],
  [r`EMP-[^ ,.)]*`, 'rejects_near_misses'],
  [r`[\w-]+`, 'quiet'],
  [r`\S+`, 'quiet'],
  [r`EMP-\d{7}|\d{4}`, 'quiet'],
])('%s fails %s', (regex, check) => expect(failures(regex)).toContain(check));

test('a regex that is quadratic in finding all its matches fails', () => {
  expect(failures(r`~+!|~`, ['~'])).toEqual(['fast']);
});

test('a negative example must not be matched', () => {
  expect(failures(r`EMP-\d+`, undefined, ['EMP-12'])).toEqual(['rejects_negatives']);
});

test.each([
  [r`EMP-\d{7}`, r`\bEMP-\d{7}\b`],
  [r`\bEMP-\d{7}\b`, r`\bEMP-\d{7}\b`],
  [r`\bEMP-\d{7}`, r`\bEMP-\d{7}\b`],
  [r`^EMP-\d{7}$`, r`\bEMP-\d{7}\b`],
  [r`/^emp-\d{7}$/i`, r`(?i)\bemp-\d{7}\b`],
  [r`EMP-\d{7}|X[|]\d`, r`\b(?:EMP-\d{7}|X[|]\d)\b`],
])('%s is repaired to %s', (regex, repaired) =>
  expect(tried(regex)).toMatchObject({ regex_pattern: repaired, passed: true }),
);

test('no boundary is added where it would lose values', () => {
  expect(tried(r`#\d{5}`, ['#12345'])).toMatchObject({ regex_pattern: r`#\d{5}\b`, passed: true });
  expect(tried(r`ÑU-\d{5}`, ['ÑU-12345'])).toMatchObject({ regex_pattern: r`ÑU-\d{5}\b`, passed: true });
  expect(tried(r`key_[\w-]{8}`, ['key_abcd1234'])).toMatchObject({ regex_pattern: r`\bkey_[\w-]{8}`, passed: true });
});

test('a value inside a longer negative example gets delimiters, and is still found in running text', () => {
  const { regex_pattern, passed } = tried(r`AB-\d{4}`, ['AB-1234'], ['AB-1234-X']);
  expect(passed).toBe(true);
  expect(findAll(regex_pattern, ['AB-1111 AB-2222,AB-3333. AB-4444-Y'])[0]!.map(({ start }) => start)).toEqual([
    0, 8, 16,
  ]);
});

test("the proposer's examples bind it only when the user gave none", () => {
  const samples = ['EMP-7654321', 'EMP-1'];
  expect(failures(r`EMP-\d{7}`, [], [], samples)).toContain('covers_examples');
  const { passed, results } = tried(r`EMP-\d{7}`, ['EMP-1234567'], [], samples);
  expect(passed).toBe(true);
  expect(results.filter(({ kind }) => kind === 'example').map(({ text }) => text)).toEqual([
    'EMP-1234567',
    'EMP-7654321',
  ]);
});

test('a regex with no example at all is not proven', () =>
  expect(failures(r`EMP-\d{7}`, [])).toEqual(['covers_examples']));
