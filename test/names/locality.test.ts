import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createGuard } from '../../src/engine/index.js';
import { findAddresses, findPeople } from '../../src/engine/names/index.js';
import { ADDRESSES, NOT_ADDRESSES } from './addresses.cases.js';
import { unmark } from './marked.js';
import { NOT_PEOPLE, PEOPLE } from './people.cases.js';

const sentences = [...PEOPLE, ...NOT_PEOPLE, ...ADDRESSES, ...NOT_ADDRESSES].map(unmark);
const separator = fc.constantFrom(' ', '\n', '. ', ', ', '\n\n', ' '.repeat(40), ' <********> ', ' 🙂 ');
const documents = fc
  .array(fc.tuple(fc.constantFrom(...sentences), separator), { minLength: 10, maxLength: 30 })
  .map((parts) => parts.flat().join(''));

test.each([findPeople, findAddresses])('%o needs only 256 characters before a finding and 128 after', (find) => {
  fc.assert(
    fc.property(documents, (text) => {
      for (const hit of find(text)) {
        const from = Math.max(0, hit.start - 256);
        const inWindow = find(text.slice(from, hit.end + 128));
        expect(inWindow).toContainEqual({ ...hit, start: hit.start - from, end: hit.end - from });
      }
    }),
    { seed: 1, numRuns: 100 },
  );
});

test.each([findPeople, findAddresses])('%o gives ordered spans within the text, whatever the text', (find) => {
  const word = fc.oneof(
    fc.constantFrom(...sentences.flatMap((sentence) => sentence.split(/(?<=\W)/))),
    fc.string({ unit: 'binary', maxLength: 3 }),
  );
  fc.assert(
    fc.property(fc.array(word, { maxLength: 60, size: 'max' }), (words) => {
      const text = words.join('');
      const hits = find(text);
      const edges = [0, ...hits.flatMap(({ start, end }) => [start, end]), text.length];
      expect(edges).toEqual(edges.toSorted((a, b) => a - b));
      expect(hits.filter(({ start, end }) => !(start < end))).toEqual([]);
    }),
    { seed: 2, numRuns: 500 },
  );
});

test('a stream hides the same names and addresses as one call', () => {
  const guard = createGuard({});
  fc.assert(
    fc.property(documents, fc.integer({ min: 7, max: 200 }), (text, size) => {
      const redactor = guard.redactor();
      let output = '';
      for (let at = 0; at < text.length; at += size) output += redactor.write(text.slice(at, at + size));
      expect(output + redactor.end()).toBe(guard.redact(text).text);
    }),
    { seed: 3, numRuns: 25 },
  );
});
