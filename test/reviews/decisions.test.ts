import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applyDecisions } from '../../src/server/reviews/decisions.js';

const span = (id: string, start: number, end: number, fields = {}) =>
  ({ id, start, end, type: 'FOUND', strategy: 'FULL', replacement: '<FOUND_REDACTED>', ...fields }) as never;

test('exactly the characters of approved and added spans are gone', () => {
  const text = 'abcdefghijklmnopqrstuvwxyz';
  const cuts = fc.uniqueArray(fc.nat(26), { maxLength: 12 }).map((points) => points.sort((a, b) => a - b));
  const added = fc.array(fc.tuple(fc.nat(25), fc.integer({ min: 1, max: 8 })), { maxLength: 4 });
  fc.assert(
    fc.property(cuts, fc.array(fc.boolean(), { minLength: 12 }), added, (points, votes, extra) => {
      const found = points.slice(1).map((end, n) => ({ id: `${n}`, start: points[n]!, end }));
      const approved = found.filter((_, n) => votes[n]);
      const added_spans = extra.map(([start, length]) => ({ start, end: Math.min(26, start + length), type: 'ADDED' }));
      const spans = found.map(({ id, start, end }) => span(id, start, end));
      const result = applyDecisions(text, spans, { approved_span_ids: approved.map(({ id }) => id), added_spans });
      const hidden = [...approved, ...added_spans];
      const kept = [...text].filter((_, at) => !hidden.some(({ start, end }) => start <= at && at < end));
      expect(result.replace(/<[A-Z]+_REDACTED>/g, '')).toBe(kept.join(''));
    }),
    { seed: 7, numRuns: 500 },
  );
});

test('an added span also hides what a partial replacement would show of it', () => {
  const phone = span('p', 0, 12, { type: 'PHONE', strategy: 'PARTIAL', replacement: '<PHONE_LAST_4:2671>' });
  const decisions = { approved_span_ids: ['p'], added_spans: [{ start: 8, end: 12, type: 'PIN' }] };
  expect(applyDecisions('415-555-2671', [phone], decisions)).toBe('<PHONE_REDACTED>');
});
