import { describe, expect, it } from 'vitest';
import { createGuard, LimitError, resolveSettings } from '../../src/engine/index.js';
import { custom, redact, style } from './support.js';

const partial = (type, regex, keep_last = 4) => custom(type, regex, { redaction_strategy: 'PARTIAL', keep_last });
const hint = (type, regex) => custom(type, regex, { redaction_strategy: 'HINT' });

describe('overlaps and what is shown', () => {
  it.each([
    ['the longest names the span', [custom('A', 'AB-\\d{4}'), custom('B', '\\d{4}')], 'AB-1234', '<A_REDACTED>'],
    [
      'then the higher severity',
      [custom('A', 'AB-\\d{4}'), custom('B', 'AB-1234', { severity: 'high' })],
      'AB-1234',
      '<B_REDACTED>',
    ],
    [
      'a partial overlap is hidden whole',
      [partial('A', 'AB-\\d{4}', 1), partial('B', '\\d{4}-XYZWV', 1)],
      'AB-1234-XYZWV.',
      '<B_REDACTED>.',
    ],
    [
      'what a finding leaves of a word is read too',
      [],
      'a@acme.com4539017762049183',
      '<EMAIL_REDACTED><CREDIT_CARD_REDACTED>',
    ],
    ['neighbours stay apart', [custom('A', 'A\\d')], 'A1A2', '<A_REDACTED><A_REDACTED>'],
    ['PARTIAL shows letters and digits only', [partial('A', 'A[\\d-]+')], 'A12345-67-89', '<A_LAST_4:6789>'],
    ['PARTIAL shows at most half', [partial('A', 'A\\d+')], 'A123456 A1234567', '<A_REDACTED> <A_LAST_4:4567>'],
    ['HINT shows at most half', [hint('A', 'x\\pL+')], 'xyz xyzé', '<A_REDACTED> <A_HINT:xy***>'],
    ['HINT keeps a character whole', [hint('A', '𠮷\\pL+')], '𠮷田太郎', '<A_HINT:𠮷田***>'],
    [
      'nothing that another finding hides',
      [partial('A', 'ref \\d{8}'), custom('B', '\\d{3}\\b')],
      'ref 12345678',
      '<A_REDACTED>',
    ],
    ['but what it leaves alone', [partial('A', 'ref \\d{8}'), custom('B', 'ref')], 'ref 12345678', '<A_LAST_4:5678>'],
    [
      'nothing of a secret',
      [partial('LINE', 'login .*', 6)],
      'login to the box with password=Mv4oakLeaf77',
      '<LINE_REDACTED>',
    ],
    [
      'a custom twin overrules a built-in',
      [partial('WORK', '\\S+@acme.com')],
      'ana.ruiz@acme.com',
      '<WORK_LAST_4:ecom>',
    ],
  ])('%s', (_, patterns, text, expected) => {
    expect(redact(text, patterns)).toBe(expected);
  });

  it('reports the severity of a secret inside a longer finding', () => {
    const { detections } = createGuard({ patterns: [custom('LINE', 'login .*')] }).scan('login password=Mv4oakLeaf77');
    expect(detections).toMatchObject([{ type: 'LINE', severity: 'high' }]);
  });
});

describe('placeholders', () => {
  it.each([
    'password=<PASSWORD_REDACTED> next',
    'tel <PHONE_LAST_4:2671>',
    'user: <USERNAME_HINT:jo***>',
    'to <EMAIL_1>',
  ])('leaves %s alone, whatever the patterns', (text) => {
    expect(redact(text, [custom('CAPS', '[A-Z]{5,}'), custom('DIGITS', '\\d+')])).toBe(text);
  });

  it.each([
    ['<X_HINT:ana@example.org>', 'ana@'],
    ['<EMAIL_HINT:ana@example.org***>', 'ana@'],
    ['<CREDIT_CARD_LAST_16:4539017762049183>', '4539'],
    ['<EMAIL_PARTIAL:ana@example.org>', 'ana@'],
    ['password=<EMAIL_PARTIAL:Mv4oakLeaf77>', 'Mv4oak'],
    ['password=<EMAIL_REDACTED>Mv4oakLeaf77', 'Mv4oak'],
    ['password=Mv4oakLeaf77<EMAIL_REDACTED>', 'Mv4oak'],
  ])('is not fooled by %s', (text, value) => {
    expect(redact(text)).not.toContain(value);
  });
});

describe('the reply', () => {
  it('has the fields of the contract and no value', () => {
    const result = createGuard({ patterns: [style('PHONE', 'PARTIAL')] }).redact('Call 415-555-2671');
    expect(result).toEqual({
      text: 'Call <PHONE_LAST_4:2671>',
      detected: true,
      truncated: false,
      scan_duration_ms: expect.any(Number),
      detections: [
        {
          type: 'PHONE',
          rule: expect.stringContaining('phone'),
          category: 'contact',
          severity: 'medium',
          confidence: expect.any(Number),
          start: 5,
          end: 17,
          scope: 'builtin',
          strategy: 'PARTIAL',
          is_likely_example: false,
        },
      ],
      summary: expect.objectContaining({
        max_severity: 'medium',
        risk_eur: 50,
        recommendations: [],
        dynamic_patterns_matched: 0,
      }),
    });
  });

  it('prices distinct values and advises on secrets', () => {
    const guard = createGuard({ patterns: [custom('A', 'A-\\d')], settings: { risk_cost_eur: { low: 3 } } });
    expect(guard.scan('A-1 A-1 A-2 password=Mv4oakLeaf77').summary).toMatchObject({
      max_severity: 'high',
      risk_eur: 256,
      recommendations: ['Change this password wherever it is used.'],
      dynamic_patterns_matched: 1,
    });
  });

  it('gives the edits that redact would make', () => {
    expect(createGuard().edits('to ana@acme.com')).toMatchObject([
      { start: 3, end: 15, replacement: '<EMAIL_REDACTED>' },
    ]);
  });
});

describe('settings', () => {
  const text = 'ana@acme.com 93.184.21.7';

  it.each([
    [{ enabled: false }, text, text],
    [{ categories: { contact: false } }, text, 'ana@acme.com <IP_ADDRESS_REDACTED>'],
    [{ types: { IP_ADDRESS: false } }, text, '<EMAIL_REDACTED> 93.184.21.7'],
    [{ categories: { contact: false, network: false }, types: { EMAIL: true } }, text, '<EMAIL_REDACTED> 93.184.21.7'],
    [{ min_confidence: 1 }, '93.184.21.7', '93.184.21.7'],
    [
      { allow_list: ['ANA@acme.com'], hostnames: ['acme.com'] },
      'ana@acme.com hana@acme.com',
      'ana@acme.com <EMAIL_REDACTED>',
    ],
    [{ sensitive_keywords: ['blue falcon'] }, 'the Blue falcon flies', 'the <SENSITIVE_KEYWORD_REDACTED> flies'],
    [
      { hostnames: ['*.corp.acme.com', 'vault7'] },
      'db-1.eu.CORP.acme.com:5432 xcorp.acme.com vault7. vault7-docs',
      '<HOSTNAME_REDACTED>:5432 xcorp.acme.com <HOSTNAME_REDACTED>. vault7-docs',
    ],
  ])('%j takes effect', (settings, input, expected) => {
    expect(createGuard({ settings }).redact(input).text).toBe(expected);
  });

  it.each([
    [{ max_payload_size_kb: 0 }, 'max_payload_size_kb'],
    [{ max_payload_size_kb: 10_241 }, 'max_payload_size_kb'],
    [{ entropy_threshold: 8.1 }, 'entropy_threshold'],
    [{ enabled: null }, 'enabled'],
    [{ categories: { nope: false } }, 'categories.nope'],
    [{ types: { NOPE: false } }, 'types.NOPE'],
    [{ hostnames: ['https://acme.com'] }, 'hostnames[0]'],
    [{ allow_list: [''] }, 'allow_list[0]'],
    [{ risk_cost_eur: { low: -1 } }, 'risk_cost_eur.low'],
    [{ field_rules: [{ pattern: 'a', category: 'contact', match_type: 'fuzzy' }] }, 'field_rules[0].match_type'],
    [{ enable: false }, 'enable'],
  ])('refuses %j', (settings, field) => {
    expect(() => resolveSettings(settings)).toThrow(expect.objectContaining({ field }));
  });

  it('truncates a scan at the payload limit, and refuses to redact', () => {
    const guard = createGuard({ settings: { max_payload_size_kb: 1 } });
    const long = `ana@acme.com ${'é '.repeat(400)} bo@acme.com`;
    expect(guard.scan(long)).toMatchObject({ truncated: true, detections: [{ start: 0 }] });
    expect(guard.scanJson([long])).toMatchObject({ truncated: true, detections: [{ start: 0 }] });
    expect(guard.scan('a '.repeat(600)).summary).toMatchObject({ confidence: 0, tier: 'BRONZE' });
    expect(() => guard.redact(long)).toThrow(LimitError);
    expect(() => guard.redactJson([long])).toThrow(LimitError);
  });
});

describe('options', () => {
  it('looks for the types asked for', () => {
    expect(redact('ana@acme.com 93.184.21.7', [], { types: ['email'] })).toBe('<EMAIL_REDACTED> 93.184.21.7');
  });

  it.each([{ types: ['EMIAL'] }, { types: [] }, { strategy: 'NONE' }, { min_confidence: 2 }])(
    'refuses %j, which would read as clean',
    (options) => {
      expect(() => redact('ana@acme.com', [], options)).toThrow(expect.objectContaining({ name: 'InputError' }));
    },
  );

  it('reads a label as context', () => {
    const field_rules = [{ pattern: 'badge', category: 'identity', match_type: 'exact' }];
    expect(createGuard({ settings: { field_rules } }).redact('7', { label: 'Badge' }).text).toBe(
      '<SENSITIVE_FIELD_REDACTED>',
    );
    const patterns = [custom('N', '^\\d{4}$', { context_words: ['badge'] })];
    expect(redact('1234', patterns, { label: 'staffBadge' })).toBe('<N_REDACTED>');
    expect(redact('Mv4"oakLeaf77', [], { label: 'password' })).toBe('<PASSWORD_REDACTED>');
  });
});
