import { describe, expect, it } from 'vitest';
import { createGuard, LimitError, parseJson, stringifyJson } from '../../src/engine/index.js';
import { custom, redact, style } from './support.js';

const guard = createGuard();

describe('JSON values', () => {
  it('scans values, keys and numbers, and says where', () => {
    const { json, detections } = guard.redactJson({
      a: { items: [1, 4539017762049183, { 'x y': 'to ana@acme.com' }] },
      'bo@acme.com': { n: '93.184.21.7' },
    });
    expect(json).toEqual({
      a: { items: [1, '<CREDIT_CARD_REDACTED>', { 'x y': 'to <EMAIL_REDACTED>' }] },
      '<EMAIL_REDACTED>': { n: '<IP_ADDRESS_REDACTED>' },
    });
    expect(detections.map(({ location, start }) => [location, start])).toEqual([
      ['a.items[1]', 0],
      ['a.items[2]["x y"]', 3],
      ['["<EMAIL_REDACTED>"]', 0],
      ['["<EMAIL_REDACTED>"].n', 0],
    ]);
  });

  it('keeps hidden keys apart', () => {
    expect(guard.redactJson({ 'a@acme.com': 1, 'b@acme.com': 2, '<EMAIL_REDACTED>': 3 }).json).toEqual({
      '<EMAIL_REDACTED>#2': 1,
      '<EMAIL_REDACTED>#3': 2,
      '<EMAIL_REDACTED>': 3,
    });
  });

  it('keeps the digits of large numbers, and finds a card among them', () => {
    const value = parseJson(
      '{"n":[12345678901234567890123,0.12345678901234567890,1e999],"m":6217003391548206170,"__proto__":1}',
    );
    expect(stringifyJson(guard.redactJson(value).json)).toBe(
      '{"n":[12345678901234567890123,0.12345678901234567890,1e999],"m":"<CREDIT_CARD_REDACTED>","__proto__":1}',
    );
  });

  it('applies field names to JSON inside a string, which stays JSON', () => {
    const { json } = guard.redactJson({
      args: JSON.stringify({ dob: 19700101, deep: JSON.stringify({ secret: 'a"b', n: 4539017762049183 }) }),
    });
    const args = JSON.parse(json.args);
    expect(args.dob).toBe('<DATE_OF_BIRTH_REDACTED>');
    expect(JSON.parse(args.deep)).toEqual({ secret: '<SECRET_REDACTED>', n: '<CREDIT_CARD_REDACTED>' });
  });

  it('hides everything under a matched field, or removes it', () => {
    const value = { auth: { kind: 'x', list: [7], on: true }, n: 1 };
    expect(guard.redactJson(value).json).toEqual({
      auth: { kind: '<SECRET_REDACTED>', list: ['<SECRET_REDACTED>'], on: true },
      n: 1,
    });
    expect(guard.redactJson(value, { field_action: 'remove' })).toMatchObject({
      json: { n: 1 },
      detections: [{ location: 'auth' }],
    });
  });

  it('applies the policy to fields', () => {
    const styled = createGuard({ patterns: [style('PHONE', 'PARTIAL'), style('EMAIL', 'NONE')] });
    expect(styled.redactJson({ phone: '415-555-2671', email: 'a@acme.com' }).json).toEqual({
      phone: '<PHONE_LAST_4:2671>',
      email: 'a@acme.com',
    });
  });

  it('passes the fields that it is told to skip', () => {
    const value = { password: 'a1', user: { email: 'a@acme.com' }, email: 'b@acme.com' };
    expect(guard.redactJson(value, { skip_fields: ['password', 'user.email'] }).json).toEqual({
      ...value,
      email: '<EMAIL_REDACTED>',
    });
  });

  it('refuses deep nesting and bad JSON without quoting it', () => {
    const deep = '['.repeat(129) + ']'.repeat(129);
    expect(() => parseJson(deep)).toThrow(LimitError);
    expect(() => guard.redactJson(JSON.parse(deep))).toThrow(LimitError);
    expect(() => parseJson('{"a": hunter2}')).toThrow(/^body: is not valid JSON( \(at position \d+\))?$/);
  });
});

describe('field names', () => {
  const matches = (key, field_rules = []) =>
    createGuard({ settings: { field_rules } }).sanitize({ [key]: 'x' }).sanitization_occurred;
  const rule = (more) => [{ pattern: 'badge', category: 'identity', match_type: 'word_boundary', ...more }];

  it.each(
    'userEmail user_email EMAIL x-api-key APIKey apikey email2 ipAddress remote_ip clientIp national_id bankAccount taxId tin vat dob'.split(
      ' ',
    ),
  )('matches %s', (key) => expect(matches(key)).toBe(true));

  it.each('female emails filename zip ship ip max_tokens author private setting discard'.split(' '))(
    'passes %s',
    (key) => expect(matches(key)).toBe(false),
  );

  it.each([
    [{}, ['staffBadge', 'STAFF_BADGE'], ['badger']],
    [{ boundary: 'camelCase' }, ['staffBadge', 'badge'], ['staff_badge']],
    [{ boundary: 'snake_case' }, ['staff_badge'], ['staffBadge']],
    [{ match_type: 'exact' }, ['BADGE'], ['staffBadge']],
    [{ match_type: 'exact', case_sensitive: true }, ['badge'], ['Badge']],
    [
      { match_type: 'specific_compound', allowed_compounds: ['staff', 'badgeNo'] },
      ['staff_badge', 'badge_no'],
      ['badge', 'gold_badge'],
    ],
  ])("follows a tenant's rule with %j", (more, matched, passed) => {
    expect([...matched, ...passed].filter((key) => matches(key, rule(more)))).toEqual(matched);
  });

  it('tries secrets first', () => {
    expect(guard.scanJson({ emailToken: 'x' }).detections).toMatchObject([{ category: 'authentication_secret' }]);
  });
});

describe('JSON as text', () => {
  it.each([
    [
      '{"n": 4539017762049183, "m": 12345678901234567890}',
      '{"n": "<CREDIT_CARD_REDACTED>", "m": 12345678901234567890}',
    ],
    ['[\n 4539017762049183\n]', '[\n "<CREDIT_CARD_REDACTED>"\n]'],
    ['{"env":"DB_PASSWORD=tr4mLine!x\\nMODE=on"}', '{"env":"DB_PASSWORD=<PASSWORD_REDACTED>\\nMODE=on"}'],
    ['{"m":"hi\\nana\\u0040acme.com"}', '{"m":"hi\\n<EMAIL_REDACTED>"}'],
    ['{"password":"Mv4\\"oak\\\\Leaf"}', '{"password":"<PASSWORD_REDACTED>"}'],
    ['{"a@acme.com":1,"b@acme.com":2}', '{"<EMAIL_REDACTED>":1,"<EMAIL_REDACTED>#2":2}'],
    ['{"a":"{\\"n\\":4539017762049183}"}', '{"a":"{\\"n\\":\\"<CREDIT_CARD_REDACTED>\\"}"}'],
    [
      '{"db_password":"correct horse battery","token":"abc"}',
      '{"db_password":"<PASSWORD_REDACTED>","token":"<SECRET_REDACTED>"}',
    ],
    ...[
      '{"token_type":"bearer","passport-token":"^1.2.0","password":"${PW}","auth":"none"}',
      '{"password":"Your password"}',
    ].map((text) => [text, text]),
    ['INFO body={"n":4539017762049183} ok', 'INFO body={"n":"<CREDIT_CARD_REDACTED>"} ok'],
    ['{"n":1,"to":"ana@acme.com', '{"n":1,"to":"<EMAIL_REDACTED>'],
    ['[4539 0177 6204 9183] paid', '[<CREDIT_CARD_REDACTED>] paid'],
  ])('%s', (text, expected) => {
    expect(redact(text)).toBe(expected);
  });

  it('cuts a greedy pattern to the strings and numbers that it covers', () => {
    expect(redact('{"a":"x ref 1","b":[22,true]}', [custom('R', 'ref .*')])).toBe(
      '{"a":"x <R_REDACTED>","<R_REDACTED>":["<R_REDACTED>",true]}',
    );
  });

  it('and to those of JSON inside a string', () => {
    const nested = (a, b) => JSON.stringify([a, JSON.stringify([b, b])]);
    expect(redact(nested('ref', 'x'), [custom('R', 'ref.*')])).toBe(nested('<R_REDACTED>', '<R_REDACTED>'));
  });

  it("applies the tenant's field rules", () => {
    const field_rules = [{ pattern: 'badge', category: 'identity', match_type: 'exact' }];
    expect(createGuard({ settings: { field_rules } }).redact('{"badge":[12],"name":"api"}').text).toBe(
      '{"badge":["<SENSITIVE_FIELD_REDACTED>"],"name":"api"}',
    );
  });
});

describe('sanitize', () => {
  it('removes matched fields, shares what it leaves, and changes nothing', () => {
    const value = Object.freeze({
      user: Object.freeze({ id: 1, password: 'x', note: 'a@acme.com' }),
      rest: { at: new Date(), re: /a/ },
    });
    const result = guard.sanitize(value);
    expect(result.data).toEqual({ user: { id: 1, note: '<EMAIL_REDACTED>' }, rest: value.rest });
    expect(result.data.rest).toBe(value.rest);
    expect(result).toMatchObject({
      sanitization_occurred: true,
      matched_patterns: ['password', 'email'],
      metrics: { fields_scanned: 7, fields_removed: 1, max_depth: 2, duration_ms: expect.any(Number) },
    });
    expect(guard.sanitize(value.rest)).toMatchObject({ sanitization_occurred: false });
  });

  it('marks cycles, and not shared references', () => {
    const shared = { n: 1 };
    const value = { a: shared, b: shared, self: {} };
    value.self = value;
    expect(guard.sanitize(value).data).toEqual({ a: shared, b: shared, self: '[Circular]' });
  });

  it('looks inside maps, sets, URLs, buffers and symbol keys', () => {
    const symbol = Symbol('message');
    const { data } = guard.sanitize({
      map: new Map([
        ['token', 'x'],
        [1, 'a@acme.com'],
      ]),
      set: new Set(['a@acme.com', 2]),
      url: new URL('https://acme.com/?to=a@acme.com'),
      body: Buffer.from('to a@acme.com'),
      [symbol]: 'a@acme.com',
    });
    expect(data).toEqual({
      map: new Map([[1, '<EMAIL_REDACTED>']]),
      set: new Set(['<EMAIL_REDACTED>', 2]),
      url: 'https://acme.com/?to=<EMAIL_REDACTED>',
      body: Buffer.from('to <EMAIL_REDACTED>'),
      [symbol]: '<EMAIL_REDACTED>',
    });
  });

  it('keeps an error an error', () => {
    const error = Object.assign(new TypeError('no a@acme.com', { cause: new Error('b@acme.com') }), {
      name: 'Custom',
      code: 7,
      token: 'x',
    });
    const { data } = guard.sanitize(error);
    expect(data).toBeInstanceOf(TypeError);
    expect(data).toMatchObject({
      name: 'Custom',
      code: 7,
      message: 'no <EMAIL_REDACTED>',
      cause: { message: '<EMAIL_REDACTED>' },
    });
    expect(data).not.toHaveProperty('token');
    expect(data.stack).not.toContain('a@acme.com');
    expect(error.message).toBe('no a@acme.com');
  });

  it('treats __proto__ as data', () => {
    const { data } = guard.sanitize(JSON.parse('{"__proto__":{"admin":true,"to":"a@acme.com"}}'));
    expect(JSON.stringify(data)).toBe('{"__proto__":{"admin":true,"to":"<EMAIL_REDACTED>"}}');
    expect(data.admin).toBeUndefined();
  });
});
