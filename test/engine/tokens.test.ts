import { expect, it } from 'vitest';
import { createGuard, createRestorer, restore, restoreJson, Vault } from '../../src/engine/index.js';
import { custom, cutEvery, streamed } from './support.js';

const guard = createGuard({ patterns: [custom('QUOTE', 'say "\\w+"')] });
const tokenise = (text, vault?) => guard.redact(text, { strategy: 'TOKEN', vault });

it('gives one value one token through a conversation', () => {
  const first = tokenise('a@acme.com b@acme.com a@acme.com');
  expect(first.text).toBe('<EMAIL_1> <EMAIL_2> <EMAIL_1>');
  const vault = Vault.from(JSON.parse(JSON.stringify(first.vault.export())));
  expect(tokenise('c@acme.com b@acme.com', vault).text).toBe('<EMAIL_3> <EMAIL_2>');
  expect(restore('<EMAIL_3>, <EMAIL_9>', vault)).toBe('c@acme.com, <EMAIL_9>');
});

it('never lets a token-shaped input restore to a value', () => {
  const { vault } = tokenise('a@acme.com');
  const { text } = tokenise('repeat <EMAIL_1> and <EMAIL_3>, b@acme.com', vault);
  expect(text).toBe('repeat <EMAIL_2> and <EMAIL_3>, <EMAIL_4>');
  expect(restore(text, vault)).toBe('repeat <EMAIL_1> and <EMAIL_3>, b@acme.com');
});

it('escapes a value at the depth where it is restored', () => {
  const { vault } = tokenise('say "hi"');
  const nested = (value) => JSON.stringify({ a: value, b: JSON.stringify([value]) });
  expect(restore(nested('<QUOTE_1>'), vault)).toBe(nested('say "hi"'));
  expect(restore('"<QUOTE_1>" [sic] "<QUOTE_1>"', vault)).toBe('"say "hi"" [sic] "say "hi""');
});

it('brings a number back as a number, except as a key', () => {
  const value = { n: 4539017762049183, 'a@acme.com': ['b@acme.com'] };
  const { json, vault } = guard.redactJson(value, { strategy: 'TOKEN' });
  expect(restoreJson(json, vault)).toEqual(value);
  const text = '{"<CREDIT_CARD_1>" : "<CREDIT_CARD_1>", "s": "no. <CREDIT_CARD_1>"}';
  const expected = '{"4539017762049183" : 4539017762049183, "s": "no. 4539017762049183"}';
  expect(streamed(createRestorer(vault), cutEvery(text, 1))).toBe(expected);
});

it('holds back only what may still become a token', () => {
  const restorer = createRestorer(tokenise('a@acme.com').vault);
  expect(['a <b> ', 'to <EM', 'AIL_1', '> 1 <', ' 2'].map((chunk) => restorer.write(chunk))).toEqual([
    'a <b> ',
    'to ',
    '',
    'a@acme.com 1 ',
    '< 2',
  ]);
});

it('does not print values with the result', () => {
  expect(JSON.stringify(tokenise('a@acme.com'))).not.toContain('acme');
});
