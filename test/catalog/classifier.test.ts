import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { createGuard, LimitError } from '../../src/engine/index.js';
import { classifyTable } from '../../src/server/catalog/classifier/table.js';
import { applyChange } from '../../src/server/catalog/config/change.js';
import { parseSheets } from './sheets.mjs';

const guard = createGuard({});
const EMAILS = ['ana.ruiz@correo.es', 'li.wei@mailbox.org', 'tom@post.net'];
const DATES = ['1984-03-12', '1990-11-30', '1978-07-05'];
const PEOPLE = ['Priya Raman', 'SMITH, JOHN', 'maria gonzalez', 'Deshawn Carter'];

const table = (name: string, columns: Record<string, string[]>, change = {}, using = guard) =>
  classifyTable(
    { table: name, columns: Object.entries(columns).map(([name, values]) => ({ name, values })) },
    using,
    applyChange({}, change),
  );
const column = (path: string, values: string[] = [], change = {}, using = guard) => {
  const [tableName, name] = path.includes('.') ? path.split('.') : ['data', path];
  return table(tableName, { [name]: values }, change, using).columns[0];
};

describe('a column is HIGH', () => {
  it.each([
    ['born_on', DATES, 'DATE_OF_BIRTH', 'PII'],
    ['col_7', EMAILS, 'EMAIL', 'PII'],
    ['phone_confirmed', EMAILS, 'EMAIL', 'PII'],
    ['col_1', PEOPLE, 'PERSON', 'PII'],
    ['x', ['4539 1488 0343 6467'], 'CREDIT_CARD', 'Financial'],
    ['customers.name', [], 'PERSON', 'PII'],
    ['users.zip', ['02134', '94110'], 'POSTCODE', 'PII'],
    ['national_id', ['48291735S'], 'ES_DNI', 'PII'],
    ['ssn', [], 'US_SSN', 'PII'],
    ['FechaDeNacimiento', [], 'DATE_OF_BIRTH', 'PII'],
    ['DT_NASC', [], 'DATE_OF_BIRTH', 'PII'],
    ['Nº de Teléfono', [], 'PHONE', 'PII'],
    ['Endereço residencial', [], 'ADDRESS', 'PII'],
    ['What is your date of birth?', DATES, 'DATE_OF_BIRTH', 'PII'],
    ['annual_salary', ['52000', '61000'], 'SALARY', 'Financial'],
    ['primary_diagnosis', ['asthma', 'flu'], 'DIAGNOSIS', 'PHI'],
    ['is_pregnant', ['true', 'false'], 'REPRODUCTIVE_HEALTH', 'PHI'],
    ['marital_status', [], 'MARITAL_STATUS', 'PII'],
    ['password_hash', [], 'PASSWORD', 'Credentials'],
  ])('%s with %j', (path, values, detected_type, dominant_category) => {
    expect(column(path, values)).toMatchObject({
      confidence_level: 'HIGH',
      detected_type,
      dominant_category,
      need_review: false,
    });
  });
});

describe('a column is LOW, with its values and without', () => {
  it.each([
    ['shipped_at', DATES],
    ['users.phone_confirmed', ['true', 'false']],
    ['trips.passenger_count', ['1', '2', '4']],
    ['users.timezone', ['Europe/Madrid', 'America/Lima']],
    ['products.name', ['Oak desk', 'Victoria sofa', 'Lamp']],
    ['season_code', ['1998', '2004', '1987']],
    ['users.email_sent_at', DATES],
    ['users.file_name', ['a.png']],
    ['users.id', ['1', '2', '3']],
    ['classname', ['btn']],
    ['package', ['left-pad']],
    ['headphones', ['2']],
    ['median_income', ['52000']],
    ['stores.city', ['Lima', 'Quito']],
    ['max_tokens', ['4096']],
  ])('%s', (path, values) => {
    for (const given of [values, []])
      expect(column(path, given)).toMatchObject({ confidence_level: 'LOW', categories: [] });
  });

  it('when a few of its numbers pass a check digit by chance', () => {
    expect(
      column('ref', ['4539148803436467', '4539148803436461', '4539148803436462', '4539148803436463']).confidence_level,
    ).toBe('LOW');
  });
});

describe('signals', () => {
  it('scores a whole token 1 and a substring 0.6', () => {
    expect(column('customer_email')).toMatchObject({
      rule_score: 1,
      token_hits: [{ keyword: 'email', match_type: 'EXACT' }],
    });
    expect(column('xyzemail')).toMatchObject({
      rule_score: 0.6,
      token_hits: [{ keyword: 'email', match_type: 'FUZZY' }],
    });
  });

  it.each([
    [400, 10, 0.5],
    [400, 20, 1],
    [1000, 50, 0.5],
    [2000, 150, 0.5],
    [2000, 900, 1],
  ])('of %i rows, %i matches score %d', (rows, matches, score) => {
    const values = Array.from({ length: rows }, (_, at) => (at < matches ? EMAILS[0] : 'other'));
    expect(column('notes', values)).toMatchObject({ pattern_score: score, regex_hits: [{ matches }] });
  });

  it.each([
    '4539148803436467',
    '536-22-8726',
    '+14155552671',
    '81.2.69.142',
    'ES9121000418450200051332',
    'a@post.net',
    'Z-77',
    'Y-77',
  ])('finds one %s among many plain codes', (value) => {
    const own = createGuard({ patterns: value === 'Z-77' ? [{ pattern_type: 'Z', regex_pattern: '^Z-\\d+$' }] : [] });
    const patterns = [{ id: 'y', regex: '\\AY-\\d+\\z', category: 'PII' }];
    const values = Array.from({ length: 40 }, (_, at) => (at === 20 ? value : `${at}-${at}`));
    expect(column('ref', values, { patterns }, own).regex_hits).toMatchObject([{ matches: 1 }]);
  });

  it('finds a misspelt keyword by similarity, for review', () => {
    expect(column('nationalty')).toMatchObject({
      confidence_level: 'MEDIUM',
      need_review: true,
      detection_methods: ['SEMANTIC'],
    });
  });

  it('weighs the signals that spoke, by the configured weights', () => {
    expect(column('xyzemail', [], { weights: { ai: 0 } }).confidence).toBe(60);
    const weights = { rule: 0.2, pattern: 0.5, ai: 0.1, ml: 0.2 };
    const result = column('xyzemail', EMAILS, { weights });
    expect(result.signals).toEqual(['rule', 'pattern', 'ai', 'ml']);
    expect(result.confidence).toBeCloseTo(
      100 * result.signals.reduce((sum, signal) => sum + weights[signal] * result[`${signal}_score`], 0),
      0,
    );
  });

  it("gives a tenant's pattern the column's name as its context, and honours an exemption", () => {
    const own = createGuard({
      patterns: [
        { pattern_type: 'LOCKER', regex_pattern: '\\d{3}', context_words: ['locker'], category: 'financial' },
        { pattern_type: 'EMAIL', regex_pattern: 'help@acme\\.org', redaction_strategy: 'NONE' },
      ],
    });
    expect(column('locker', ['123'], {}, own)).toMatchObject({
      detected_type: 'LOCKER',
      dominant_category: 'Financial',
    });
    expect(column('floor', ['123'], {}, own).confidence_level).toBe('LOW');
    expect(column('x', ['help@acme.org'], {}, own).confidence_level).toBe('LOW');
  });
});

describe('thresholds', () => {
  const at = (weight: number, category: string, thresholds: object[] = []) =>
    column('zork', [], { keywords: [{ keyword: 'zork', category, weight }], thresholds });

  it.each([
    [0.7, 'PII', 'HIGH'],
    [0.69, 'PII', 'MEDIUM'],
    [0.42, 'PII', 'MEDIUM'],
    [0.41, 'PII', 'LOW'],
    [0.79, 'Financial', 'MEDIUM'],
    [0.89, 'PHI', 'MEDIUM'],
    [0.53, 'PHI', 'LOW'],
    [0.7, 'Credentials', 'HIGH'],
  ])('make %d in %s %s', (weight, category, level) => {
    expect(at(weight, category)).toMatchObject({ confidence_level: level, need_review: level === 'MEDIUM' });
  });

  it('apply to detection and to review', () => {
    expect(at(0.3, 'PII', [{ category: 'PII', applies_to: 'detection', value: 0.3 }]).confidence_level).toBe('MEDIUM');
    expect(at(0.8, 'PII', [{ category: '*', applies_to: 'review', value: 0.9 }])).toMatchObject({
      confidence_level: 'HIGH',
      need_review: true,
    });
  });
});

describe('a table', () => {
  it('boosts the members of a bundle, up to a cap', () => {
    const { columns } = table('data', { first_name: [], dob: [], zip: [], gender: [], qty: [] });
    expect(columns[2]).toMatchObject({
      bundle_boost: 0.2,
      bundles_detected: ['identity', 'quasi_identifiers'],
      related_columns: ['first_name', 'dob', 'gender'],
      confidence: 100,
    });
    expect(columns[4]).toMatchObject({ bundle_boost: 0, related_columns: [] });
  });

  it('has the mean of its columns, and the category with the largest sum', () => {
    expect(table('data', { ssn: [], iban: [], salary: [], qty: [] })).toMatchObject({
      table_sensitivity_score: 75,
      table_max_score: 100,
      dominant_table_category: 'Financial',
      table_categories: ['Financial', 'PII'],
    });
  });

  it('reads a column by the others beside it', () => {
    expect(table('data', { who: PEOPLE, city: ['Lima'] }).sensitive_columns).toEqual(['who', 'city']);
    expect(table('data', { rainfall: ['3'], city: ['Lima'] }).sensitive_columns).toEqual([]);
  });

  it('reads a vague name by its values', () => {
    const { columns } = table('staff', {
      Home: ['5035550110', '5415550133'],
      Work: ['remote', 'on site'],
      Customer: ['C-1002', 'C-1077'],
    });
    expect(columns.map(({ detected_type }) => detected_type)).toEqual(['PHONE', null, 'PERSON_ID']);
  });

  it('throws rather than call unread columns clean', () => {
    const sample = { table: 't', columns: [{ name: 'a', values: EMAILS }] };
    expect(() => classifyTable(sample, guard, {}, { time_budget_ms: 0 })).toThrow(LimitError);
  });
});

it('gives any input a score in range and a reason, and never repeats a value', () => {
  const name = fc.oneof(fc.string({ unit: 'binary' }), fc.constantFrom('name', 'email', 'constructor', 'owner', 'dob'));
  const value = fc.oneof(fc.string({ unit: 'binary' }), fc.constant('zqmarker@post.net'), fc.constant('Ana Zqmarker'));
  const columns = fc.array(fc.record({ name, values: fc.array(value, { maxLength: 5 }) }), { maxLength: 5 });
  fc.assert(
    fc.property(name, columns, (table, columns) => {
      const result = classifyTable({ table, columns }, guard);
      expect(result.columns.map(({ column }) => column)).toEqual(columns.map(({ name }) => name));
      expect(
        result.columns.every(
          ({ confidence, detection_reason }) => confidence >= 0 && confidence <= 100 && detection_reason,
        ),
      ).toBe(true);
      expect(JSON.stringify(result)).not.toMatch(/zqmarker/i);
    }),
    { seed: 8, numRuns: 150 },
  );
});

it('keeps its accuracy on the model-labelled spreadsheets', () => {
  const outcomes = parseSheets(readFileSync(new URL('sheets.txt', import.meta.url), 'utf8')).flatMap((sheet) =>
    classifyTable(sheet, guard).columns.map(({ confidence_level }, at) => ({
      flagged: confidence_level !== 'LOW',
      ...sheet.columns[at],
    })),
  );
  const right = outcomes.filter(({ flagged, sensitive }) => flagged && sensitive).length;
  expect(right / outcomes.filter(({ flagged }) => flagged).length).toBeGreaterThan(0.9);
  expect(right / outcomes.filter(({ sensitive }) => sensitive).length).toBeGreaterThan(0.9);
});
