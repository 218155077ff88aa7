import { expect, it } from 'vitest';
import { createGuard } from '../../src/engine/index.js';
import { personalRules } from '../../src/engine/rules/personal/index.js';

const guard = createGuard();
const types = [...new Set(personalRules.map((rule) => rule.type))];

/** The text with each finding of the personal-data types between ‹ and ›. */
export function mark(text) {
  const { detections } = guard.scan(text, { types });
  return detections
    .filter(({ type }) => types.includes(type))
    .reduceRight((out, { start, end }) => `${out.slice(0, start)}‹${out.slice(start, end)}›${out.slice(end)}`, text);
}

/** One test a line. ‹ and › stand around exactly what must be found, and ⏎ for a line break. */
export function findsExactly(lines) {
  const cases = lines.trim().split(/\s*\n\s*/);
  it.each(cases)('%s', (line) => {
    const expected = line.replaceAll('⏎', '\n');
    expect(mark(expected.replace(/[‹›]/g, ''))).toBe(expected);
  });
}
