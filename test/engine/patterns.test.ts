import { describe, expect, it } from 'vitest';
import { checkPattern, createGuard, LimitError, testPattern } from '../../src/engine/index.js';
import { custom, redact } from './support.js';

describe('custom patterns', () => {
  it.each([
    [
      custom('PASSWORD', String.raw`(?i)(employee[_-]?password|emp[_-]?pwd)\s*[:=]\s*[^\s]{6,}`),
      'set EMP_PWD = hunter22 now',
      'set <PASSWORD_REDACTED> now',
    ],
    [
      custom('CLIENT_CODE', String.raw`CLI-\d{6}-[A-Z]{2}`, { redaction_strategy: 'PARTIAL', keep_last: 2 }),
      'for CLI-123456-MX.',
      'for <CLIENT_CODE_LAST_2:MX>.',
    ],
    [
      custom('INTERNAL_ADDRESS', String.raw`\d+\s+[A-Za-z\s]+,\s+Floor\s+\d+,\s+(?P<keep>Building\s+[A-Z])`, {
        redaction_strategy: 'PARTIAL',
      }),
      'Meet at 123 Main Street, Floor 4, Building C today',
      'Meet at <INTERNAL_ADDRESS_PARTIAL:Building C> today',
    ],
    [
      custom('BADGE', String.raw`badge (?P<value>\d+)`),
      '🎉 ñ badge 12, é badge 345',
      '🎉 ñ badge <BADGE_REDACTED>, é badge <BADGE_REDACTED>',
    ],
    [custom('N', String.raw`(?:^| )(?P<value>N\d)(?:$| )`), 'N1 N2 N3-', '<N_REDACTED> <N_REDACTED> N3-'],
    [custom('WORD', String.raw`ñ\p{L}+`), '\ud800 ñandú \0 ñu', '\ud800 <WORD_REDACTED> \0 <WORD_REDACTED>'],
    [custom('N', String.raw`\b\d{5}\b`, { validator: 'luhn' }), '12344 12345', '<N_REDACTED> 12345'],
    [custom('N', String.raw`\b\d{4}\b`, { context_words: ['código'] }), 'CODIGO 1234', 'CODIGO <N_REDACTED>'],
    [custom('N', String.raw`\b\d{4}\b`, { context_words: ['tag'] }), 'vintage 1234 tags', 'vintage 1234 tags'],
    [
      custom('N', String.raw`\b\d{4}\b`, { context_words: ['tag'] }),
      `tag${' '.repeat(80)}1234`,
      `tag${' '.repeat(80)}1234`,
    ],
  ])('%j', (pattern, text, expected) => {
    expect(redact(text, [pattern])).toBe(expected);
  });

  it.each([
    [['halcón'], 'HALCÓN, halcones, elhalcón', '<K_REDACTED>, halcones, elhalcón'],
    [['blue moon'], 'blue\n moon', '<K_REDACTED>'],
    [['acme', 'acme corp'], 'acme corporation', '<K_REDACTED> corporation'],
    [['red fox', 'fox den'], 'a red fox den', 'a <K_REDACTED>'],
    [['c++ (v2)'], 'use c++ (v2).', 'use <K_REDACTED>.'],
    [['秘密'], 'これは秘密です', 'これは<K_REDACTED>です'],
  ])('finds the keywords %j as whole words', (keywords, text, expected) => {
    expect(redact(text, [{ pattern_type: 'K', keywords }])).toBe(expected);
  });

  it('runs 5,000 of them', () => {
    const patterns = Array.from({ length: 5000 }, (_, i) => custom(`T${i}`, String.raw`\bREF${i}-[A-Z0-9]{6}\b`));
    expect(redact('REF0-AAAAAA REF4999-B2B2B2 REF5000-CCCCCC', patterns)).toBe(
      '<T0_REDACTED> <T4999_REDACTED> REF5000-CCCCCC',
    );
  });

  it('runs patterns that together are too large for one set', () => {
    const patterns = Array.from({ length: 40 }, (_, i) => custom(`T${i}`, String.raw`k${i}-\p{L}{20,40}`));
    expect(redact(`k39-${'é'.repeat(20)}`, patterns)).toBe('<T39_REDACTED>');
  });

  it('stops with an error when matching goes over its budget', () => {
    const guard = createGuard({ patterns: [custom('SLOW', 'a+b|a')] });
    expect(() => guard.redact('a'.repeat(200_000), { time_budget_ms: 20 })).toThrow(LimitError);
  });
});

describe('checkPattern', () => {
  it.each([
    [custom('X', '(?<=id=)\\d+'), /^regex_pattern: .*no lookahead or lookbehind.*\(\?P<value>/],
    [custom('X', '(a)\\1'), /no backreferences/],
    [custom('X', 'a{2000}'), /at most 1000/],
    [custom('X', '[ab]{1000}[cd]{1000}'), /too large/],
    [custom('X', '(abc'), /not valid RE2 syntax \(missing \)\)/],
    [custom('X', '\\d*'), /matches the empty string.*\+ in place of \*/],
    [custom('X', 'abc|\\b'), /matches the empty string/],
    [custom('X', ''), /^regex_pattern: is empty/],
    [custom('two words', 'a'), /^pattern_type:/],
    [custom('X', 'a', { keywords: ['b'] }), /^keywords: cannot/],
    [custom('X', 'a', { validator: 'constructor' }), /^validator: must be one of .*luhn/],
    [custom('X', 'a\0'), /NUL/],
    [custom('X', 'A\\d', { test_examples: ['A1', 'B2'] }), /^test_examples\[1\]: does not match/],
    [custom('X', 'A\\d', { negative_examples: ['A12'] }), /^negative_examples\[0\]: matches/],
    [{ pattern_type: 'X', test_examples: ['a'] }, /needs regex_pattern or keywords/],
  ])('refuses %j', (pattern, message) => {
    expect(() => checkPattern(pattern)).toThrow(message);
  });

  it('lets a bare example borrow a context word', () => {
    const pattern = custom('X', '\\d{4}', {
      context_words: ['tag'],
      test_examples: ['1234'],
      negative_examples: ['year 1234'],
    });
    expect(() => checkPattern(pattern)).not.toThrow();
  });

  it('is applied by createGuard, which names the pattern', () => {
    expect(() => createGuard({ patterns: [custom('A', 'a'), custom('B', 'b*')] })).toThrow(
      /^patterns\[1\]\.regex_pattern/,
    );
  });
});

describe('testPattern', () => {
  it('shows the matches and the result of that pattern alone', () => {
    expect(testPattern({ regex_pattern: 'ID-\\d+' }, ['é ID-12 a@acme.com', 'none'])).toEqual({
      results: [
        {
          text: 'é ID-12 a@acme.com',
          matched: true,
          matches: [{ start: 2, end: 7, value: 'ID-12' }],
          redacted: 'é <CUSTOM_REDACTED> a@acme.com',
        },
        { text: 'none', matched: false, matches: [], redacted: 'none' },
      ],
      warnings: [],
    });
  });

  it('warns of anchors and of a strategy that cannot hold', () => {
    const { warnings } = testPattern({ regex_pattern: '^ID\\d+$', redaction_strategy: 'PARTIAL' }, ['ID12']);
    expect(warnings).toEqual([expect.stringContaining('^ and $'), expect.stringContaining('hidden in FULL')]);
  });
});
