import { expect, it } from 'vitest';
import { createGuard } from '../../src/engine/index.js';
import { classifyTable } from '../../src/server/catalog/classifier/table.js';
import { applyChange } from '../../src/server/catalog/config/change.js';
import { SECTIONS } from '../../src/server/catalog/config/types.js';
import { DEFAULT_CONFIG } from '../../src/server/catalog/defaults/index.js';

const guard = createGuard({});
const classify = (change: object, name: string, values: string[] = []) =>
  classifyTable({ table: 'users', columns: [{ name, values }] }, guard, applyChange({}, change)).columns[0];

it.each(SECTIONS)('has built-in %s with distinct ids that pass its own checks', (section) => {
  const ids = DEFAULT_CONFIG[section].map(({ id }) => id);
  expect(ids.filter((id, at) => ids.indexOf(id) !== at)).toEqual([]);
  expect(applyChange({}, { [section]: DEFAULT_CONFIG[section] })).toEqual({ [section]: [] });
});

it('flags every built-in keyword of a certain kind in a table of people', () => {
  const certain = DEFAULT_CONFIG.keywords.filter(({ weight }) => weight >= 0.6);
  const { columns } = classifyTable(
    { table: 'users', columns: certain.map(({ keyword }) => ({ name: keyword, values: [] })) },
    guard,
  );
  expect(columns.filter(({ confidence_level }) => confidence_level === 'LOW').map(({ column }) => column)).toEqual([]);
});

it('switches off a keyword, a pattern or a category', () => {
  expect(classify({ keywords: [{ keyword: 'Gender', is_active: false }] }, 'gender').confidence_level).toBe('LOW');
  expect(classify({ patterns: [{ id: 'gender_words', is_active: false }] }, 'x', ['male']).confidence_level).toBe(
    'LOW',
  );
  expect(
    classify({ categories: [{ id: 'Financial', is_active: false }] }, 'iban', ['ES9121000418450200051332'])
      .confidence_level,
  ).toBe('LOW');
});

it('matches added patterns on names and on values, and drops values that a negative one matches', () => {
  const patterns = [
    { id: 'legacy', regex: '^ZX\\d+$', target: 'name', category: 'PHI' },
    { id: 'badge', regex: '^B-\\d{4}$', category: 'PII', detected_type: 'BADGE' },
    { id: 'demo', regex: '^B-0000$', is_negative: true },
  ];
  expect(classify({ patterns }, 'ZX12')).toMatchObject({ dominant_category: 'PHI', pattern_ids: ['legacy'] });
  expect(classify({ patterns }, 'x', ['B-1234'])).toMatchObject({ detected_type: 'BADGE', confidence_level: 'HIGH' });
  expect(classify({ patterns }, 'x', ['B-0000']).confidence_level).toBe('LOW');
});

it('settles a tie by priority', () => {
  const patterns = (priority: number) => [
    { id: 'a', regex: 'zork', category: 'PII', detected_type: 'A', priority },
    { id: 'b', regex: 'zork', category: 'PII', detected_type: 'B' },
  ];
  expect([1, -1].map((priority) => classify({ patterns: patterns(priority) }, 'x', ['zork']).detected_type)).toEqual([
    'A',
    'B',
  ]);
});

it.each([
  [{ weights: { rule: 2 } }, 'weights.rule'],
  [{ weights: { rule: 0, pattern: 0, ai: 0, ml: 0 } }, 'weights'],
  [{ weights: null }, 'weights'],
  [{ thresholds: [{ category: 'PII', value: 70 }] }, 'thresholds[0].value'],
  [{ thresholds: [{ category: 'Nope', value: 0.5 }] }, 'thresholds[0].category'],
  [{ keywords: [{ keyword: 'zork' }] }, 'keywords[0].category'],
  [{ keywords: [{ keyword: '--', category: 'PII' }] }, 'keywords[0].keyword'],
  [{ keywords: [{ keyword: 'a', category: 'PII', colour: 1 }] }, 'keywords[0]'],
  [{ patterns: [{ id: 'p', regex: 'a*', category: 'PII' }] }, 'patterns[0].regex'],
  [{ patterns: [{ id: 'p', regex: '(a)\\1', category: 'PII' }] }, 'patterns[0].regex'],
  [{ patterns: [{ id: 'p', regex: 'a' }] }, 'patterns[0].category'],
  [{ bundles: [{ id: 'b', members: [['PERSON']] }] }, 'bundles[0].members'],
  [{ categories: [{ id: 'constructor' }] }, 'categories[0].id'],
])('refuses %j at %s', (change, field) => {
  expect(() => applyChange({}, change)).toThrow(expect.objectContaining({ field }));
});
