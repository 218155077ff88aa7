import { expect, test } from 'vitest';
import { createGuard, parseJson } from '../../src/engine/index.js';
import { type Metadata, traceOf } from '../../src/server/activity/trace.js';

const guard = createGuard({ patterns: [{ pattern_type: 'PHONE', redaction_strategy: 'PARTIAL' }] });

const ofText = (text: string, metadata: Metadata) =>
  traceOf(guard, { metadata, scans: [{ input: text, result: guard.scan(text) }] });
const ofJson = (json: unknown, metadata?: Metadata, options = {}) =>
  traceOf(guard, { metadata, scans: [{ input: { json }, result: guard.redactJson(json, options) }] });
const locationsOf = (json: unknown, options = {}) =>
  ofJson(json, undefined, options).detections.map(({ location }) => location);

test('ordinary metadata and locations are kept as they are', () => {
  const metadata = {
    server: 'github',
    tool: 'create_issue',
    request_id: 'req_8Zk2Qm9XvB4nT7wLp3RsYc6Hd1FgJ5aE',
    direction: 'request',
  };
  const trace = ofJson({ config: { env: 'ana@acme.io' }, items: [{ api_key: 'sunflower' }], password: '1' }, metadata);
  expect(trace.metadata).toEqual(metadata);
  expect(trace.detections.map(({ location }) => location)).toEqual(['config.env', 'items[0].api_key', 'password']);
});

test('a UUID stays a request id, though a part of it spells a name', () => {
  const request_id = 'b31721de-20c0-44ad-bebb-e53727c3dde8';
  expect(ofText('nothing', { request_id }).metadata).toEqual({ request_id });
  expect(ofText(`api_key=${request_id}`, { request_id }).metadata).toEqual({ request_id: '<REDACTED>' });
});

test('a server may be named like a person, but a full name is hidden', () => {
  expect(ofText('nothing', { server: 'Évora', tool: 'call Maria Garcia' }).metadata).toEqual({
    server: 'Évora',
    tool: 'call <PERSON_REDACTED>',
  });
});

test('metadata that holds a value of its own loses the value', () => {
  expect(ofText('nothing', { tool: 'mail to bo@acme.io now' }).metadata?.tool).toBe('mail to <EMAIL_REDACTED> now');
});

test('a value is not cut in half by the limit on length', () => {
  const { tool, server } = ofText('', {
    tool: `${'x '.repeat(95)}secret.person@acme.io`,
    server: 'y '.repeat(600),
  }).metadata!;
  expect(tool).not.toContain('secret');
  expect(server).toBe('<REDACTED>');
});

test.each([0, 50])('a value that only its context gave away is hidden in metadata too (beside %i others)', (others) => {
  const emails = Array.from({ length: others }, (_, n) => `user${n}@acme.io`).join(' ');
  expect(
    ofText(`${emails} password=Tr0ub4dor&3`, { request_id: 'try-TR0UB4DOR&3-again', tool: 'login' }).metadata,
  ).toEqual({
    request_id: '<REDACTED>',
    tool: 'login',
  });
});

test.each([
  ['a field', { password: 'sunflower' }, {}],
  ['a field under a hidden key', { 'ana@acme.io': { password: 'sunflower' } }, {}],
  ['a field under an odd key', { 'a.b["c"]': [{ password: 'sunflower' }] }, {}],
  ['a removed object', { password: { old: ['sunflower'] } }, { field_action: 'remove' }],
])('the value of %s is hidden in metadata', (_, json, options) => {
  expect(ofJson(json, { tool: 'sunflower' }, options).metadata?.tool).toBe('<REDACTED>');
});

test('a long number is a value too', () => {
  expect(
    ofJson(parseJson('{"password": 12345678901234567891}'), { tool: 'n12345678901234567891' }).metadata?.tool,
  ).toBe('<REDACTED>');
});

test('a location keeps no value, no part of one, and none that the call did not look for', () => {
  expect(locationsOf({ password: 'sunflower', sunflower: { to: 'ana@acme.io' } })).toEqual([
    'password',
    '<REDACTED>.to',
  ]);
  expect(locationsOf({ '+1 415 555 2671': 'ana@acme.io' })).toEqual(['["<PHONE_REDACTED>"]', '["<PHONE_REDACTED>"]']);
  expect(locationsOf({ 'bo@acme.io': '10.20.30.40' }, { types: ['IP_ADDRESS'] })).toEqual(['["<EMAIL_REDACTED>"]']);
});

test('every one of thousands of hidden keys is counted', () => {
  const json = Object.fromEntries(
    Array.from({ length: 5000 }, (_, n) => [`user${n}@acme.io`, { password: `sunflower${n}` }]),
  );
  const trace = ofJson(json, { tool: 'sunflower4999' });
  expect(trace).toMatchObject({ detection_count: 10_000, metadata: { tool: '<REDACTED>' } });
  expect(JSON.stringify(trace)).not.toMatch(/acme|sunflower/);
});
