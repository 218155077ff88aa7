import { expect, test } from 'vitest';
import { ADDRESSES, NOT_ADDRESSES } from './addresses.cases.js';
import { mark, unmark } from './marked.js';

test.each(ADDRESSES)('finds %j', (marked) => {
  expect(mark(unmark(marked), 'ADDRESS')).toBe(marked);
});

test.each(NOT_ADDRESSES)('finds no address in %j', (text) => {
  expect(mark(text, 'ADDRESS')).toBe(text);
});
