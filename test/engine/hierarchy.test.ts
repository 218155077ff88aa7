import { describe, expect, it } from 'vitest';
import { createGuard, resolvePatterns, toPolicy } from '../../src/engine/index.js';
import { custom, DEPARTMENT, redact, style, USER } from './support.js';

const tenant = custom('CODE', 'TEN-\\d{6}');
const department = custom('CODE', 'DEP-\\d{6}', DEPARTMENT);
const user = custom('CODE', 'USR-\\d{6}', USER);
const ALL = 'TEN-111111 DEP-222222 USR-333333';
const PHONE = 'tel +1 415 555 2671';

describe('the narrowest scope wins', () => {
  it.each([
    ['tenant alone', [tenant], '<CODE_REDACTED> DEP-222222 USR-333333'],
    ['department over tenant', [tenant, department], 'TEN-111111 <CODE_REDACTED> USR-333333'],
    ['user over both', [user, tenant, department], 'TEN-111111 DEP-222222 <CODE_REDACTED>'],
    [
      'an inactive pattern displaces nothing',
      [tenant, { ...user, is_active: false }],
      '<CODE_REDACTED> DEP-222222 USR-333333',
    ],
    [
      'another type displaces nothing',
      [tenant, { ...user, pattern_type: 'mine' }],
      '<CODE_REDACTED> DEP-222222 <MINE_REDACTED>',
    ],
    [
      'each pattern of the winning scope keeps its strategy',
      [tenant, custom('CODE', 'DEP-\\d{6}', { redaction_strategy: 'HINT' })],
      '<CODE_REDACTED> <CODE_HINT:DE***> USR-333333',
    ],
  ])('%s', (_, patterns, expected) => {
    expect(redact(ALL, patterns)).toBe(expected);
    expect(createGuard(toPolicy({ patterns })).redact(ALL).text).toBe(expected);
  });

  it('says what a winner overrode', () => {
    expect(resolvePatterns([tenant, department, user])).toEqual([
      { pattern: user, scope: 'user', strategy: 'FULL', overrides: [department, tenant] },
    ]);
  });

  it('adds to the built-in rules, which keep their strategy', () => {
    const patterns = [custom('EMAIL', 'mailbox-\\d{4}', { redaction_strategy: 'HINT' })];
    expect(redact('mailbox-1234 ana@acme.com', patterns)).toBe('<EMAIL_HINT:ma***> <EMAIL_REDACTED>');
  });
});

describe('a pattern without a matcher', () => {
  it('restyles built-in rules', () => {
    expect(redact(PHONE, [style('PHONE', 'PARTIAL')])).toBe('tel <PHONE_LAST_4:2671>');
  });

  it('inherits the matchers of the scope that had won', () => {
    expect(redact(ALL, [tenant, department, style('CODE', 'HINT', USER)])).toBe(
      'TEN-111111 <CODE_HINT:DE***> USR-333333',
    );
  });

  it('counts the strictest of one scope', () => {
    expect(
      redact(PHONE, [style('PHONE', 'NONE'), style('PHONE', 'PARTIAL'), style('PHONE', 'PARTIAL', { keep_last: 2 })]),
    ).toBe('tel <PHONE_LAST_2:71>');
  });

  it('exempts the type with NONE, and still reports it', () => {
    const result = createGuard({ patterns: [style('PHONE', 'NONE')] }).redact(PHONE, { strategy: 'FULL' });
    expect(result).toMatchObject({ text: PHONE, detections: [{ type: 'PHONE', strategy: 'NONE' }] });
  });
});

describe('a NONE pattern with a matcher', () => {
  const support = custom('EMAIL', 'support@acme\\.com', { redaction_strategy: 'NONE' });

  it('exempts only what it matches whole', () => {
    expect(redact('support@acme.com my.support@acme.com support@acme.com.br', [support])).toBe(
      'support@acme.com <EMAIL_REDACTED> <EMAIL_REDACTED>',
    );
  });

  it('exempts by keyword and by a value group', () => {
    const byKeyword = { pattern_type: 'EMAIL', keywords: ['Help@acme.com'], redaction_strategy: 'NONE' };
    const byGroup = custom('EMAIL', 'from=(?P<value>\\S+)', { redaction_strategy: 'NONE' });
    expect(redact('help@acme.com from=a@acme.com to b@acme.com', [byKeyword, byGroup])).toBe(
      'help@acme.com from=a@acme.com to <EMAIL_REDACTED>',
    );
  });

  it('displaces nothing', () => {
    const exemption = custom('CODE', 'TEN-0+', { redaction_strategy: 'NONE', ...USER });
    expect(redact('TEN-000000 TEN-111111', [tenant, exemption])).toBe('TEN-000000 <CODE_REDACTED>');
  });

  it("never shields another type's finding", () => {
    expect(redact('support@acme.com', [support, custom('DOMAIN', 'acme\\.com')])).toBe('support@<DOMAIN_REDACTED>');
  });
});

describe('a lock', () => {
  const locked = { ...tenant, locked: true };

  it.each([
    ['a narrower matcher', [user], {}],
    ['a narrower strategy', [style('CODE', 'PARTIAL', USER)], {}],
    ['a narrower NONE', [style('CODE', 'NONE', DEPARTMENT)], {}],
    ['a narrower exemption', [custom('CODE', 'TEN-\\d+', { redaction_strategy: 'NONE', ...USER })], {}],
    ['a weaker twin', [custom('CODE', 'TEN-\\d+', { redaction_strategy: 'PARTIAL', ...USER })], {}],
    ['the strategy option', [], { strategy: 'HINT' }],
    ['the types option', [], { types: ['EMAIL'] }],
    ['the min_confidence option', [], { min_confidence: 1 }],
  ])('holds against %s', (_, others, options) => {
    expect(redact('TEN-111111', [locked, ...others], options)).toBe('<CODE_REDACTED>');
  });

  it('lets narrower scopes add, and lets TOKEN through', () => {
    expect(redact(ALL, [locked, user], { strategy: 'TOKEN' })).toBe('<CODE_1> DEP-222222 <CODE_2>');
  });

  it('does not show more characters for a narrower scope', () => {
    const patterns = [style('PHONE', 'PARTIAL', { keep_last: 2, locked: true }), style('PHONE', 'PARTIAL', USER)];
    expect(redact(PHONE, patterns)).toBe('tel <PHONE_LAST_2:71>');
  });

  it('on a strategy keeps the matchers that it inherited', () => {
    expect(redact(ALL, [tenant, style('CODE', 'FULL', { locked: true, ...DEPARTMENT }), user])).toBe(
      '<CODE_REDACTED> DEP-222222 <CODE_REDACTED>',
    );
  });

  it('on a built-in type keeps a custom pattern from overruling it', () => {
    const mine = custom('MINE', '\\S+@\\S+', { redaction_strategy: 'HINT', ...USER });
    expect(redact('ana@acme.com', [mine])).toBe('<MINE_HINT:an***>');
    expect(redact('ana@acme.com', [mine, style('EMAIL', 'FULL', { locked: true })])).toBe('<MINE_REDACTED>');
  });
});

describe('built-in secrets', () => {
  const text = 'password=Mv4oakLeaf77';

  it.each([
    [[style('PASSWORD', 'NONE', USER)], {}],
    [[custom('PASSWORD', '.+', { redaction_strategy: 'NONE', ...DEPARTMENT })], {}],
    [[style('PASSWORD', 'HINT')], {}],
    [[], { strategy: 'PARTIAL', types: ['EMAIL'], min_confidence: 1 }],
  ])('stay hidden whole under %j and %j', (patterns, options) => {
    expect(redact(text, patterns, options)).toBe('password=<PASSWORD_REDACTED>');
  });

  it("give way to the tenant's own patterns and settings", () => {
    expect(redact(text, [style('PASSWORD', 'NONE')])).toBe(text);
    expect(createGuard({ settings: { types: { PASSWORD: false } } }).redact(text).text).toBe(text);
  });
});

it('keeps examples out of the policy, and still knows the known ones', () => {
  const pattern = {
    ...tenant,
    test_examples: ['TEN-555555'],
    negative_examples: ['TEN-4'],
    known_examples: ['TEN-000000'],
  };
  const policy = toPolicy({ patterns: [pattern] });
  expect(JSON.stringify(policy)).not.toMatch(/TEN-\d/);
  const { detections } = createGuard(policy).scan('TEN-000000 TEN-555555');
  expect(detections.map((found) => found.is_likely_example)).toEqual([true, false]);
});
