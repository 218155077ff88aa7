import { expect, test } from 'vitest';
import { createGuard } from '../../src/engine/index.js';
import { ADDRESSES, NOT_ADDRESSES } from './addresses.cases.js';
import { mark, unmark } from './marked.js';

test.each(ADDRESSES)('finds %j', (marked) => {
  expect(mark(unmark(marked), 'ADDRESS')).toBe(marked);
});

test.each(NOT_ADDRESSES)('finds no address in %j', (text) => {
  expect(mark(text, 'ADDRESS')).toBe(text);
});

test('a name that runs into an address stays a finding of its own', () => {
  const { text } = createGuard({}).redact('Fdo. Marta Ibáñez Soto C/ Toledo 8, 28005 Madrid');
  expect(text).toBe('Fdo. <PERSON_REDACTED> <ADDRESS_REDACTED>');
});
