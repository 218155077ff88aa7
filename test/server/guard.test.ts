import { gzipSync } from 'node:zlib';
import { beforeAll, describe, expect, test } from 'vitest';
import { createGuard } from '../../src/engine/index.js';
import { startVeil, type Client, type TestServer, type TestTenant } from '../support/index.js';

let veil: TestServer;
let tenant: TestTenant;
let admin: Client;
beforeAll(async () => {
  veil = await startVeil();
  tenant = await veil.createTenant();
  admin = tenant.admin;
});

const EMAIL = 'ines.varga@example.org';
const TEXT = `🎉 write to ${EMAIL}`;
const REDACTED = '🎉 write to <EMAIL_REDACTED>';

test.each([
  ['on the main thread', TEXT],
  ['in a worker', `${'plain words here. '.repeat(2000)}${TEXT}`],
])('text scanned %s gets the answer of the library', async (_, text) => {
  const { scan_duration_ms: _ms, ...expected } = createGuard().redact(text);
  expect((await admin.post('/pii/redact', { text })).body).toEqual({
    ...expected,
    scan_duration_ms: expect.any(Number),
  });
  const scan = await admin.post('/pii/scan', { text });
  expect(scan.body.detections).toEqual(expected.detections);
  expect(scan.text).not.toContain(EMAIL);
});

test('JSON keeps its shape and its long numbers', async () => {
  const reply = await admin.post('/pii/redact', `{"json":{"n":12345678901234567891,"__proto__":[{"to":"${EMAIL}"}]}}`);
  expect(reply.text).toContain('"json":{"n":12345678901234567891,"__proto__":[{"to":"<EMAIL_REDACTED>"}]}');
  expect(reply.body.detections).toMatchObject([{ location: '__proto__[0].to' }]);
  const removed = await admin.post('/pii/redact', { json: { password: 'x1', ok: 1 }, field_action: 'remove' });
  expect(removed.body.json).toEqual({ ok: 1 });
  expect((await admin.post('/pii/redact', { json: null })).body).toMatchObject({ json: null, detected: false });
});

test('a NUL and a lone surrogate are text like any other', async () => {
  const reply = await admin.post('/pii/redact', { text: `\0\ud800 ${TEXT}`, metadata: { tool: '\0\ud800' } });
  expect(reply.body.text).toBe(`\0\ud800 ${REDACTED}`);
});

test('a compressed body, and JSON saved with a byte order mark, read the same', async () => {
  const json = JSON.stringify({ text: TEXT });
  expect((await admin.post('/pii/redact', gzipSync(json), { 'content-encoding': 'gzip' })).body.text).toBe(REDACTED);
  for (const encoding of ['utf8', 'utf16le'] as const)
    expect((await admin.post('/pii/redact', Buffer.from(`\ufeff${json}`, encoding))).body.text).toBe(REDACTED);
});

describe('tokens', () => {
  test('a batch and a conversation share tokens, which restore', async () => {
    const first = (await admin.post('/pii/redact', { texts: [EMAIL, `bo@example.net, ${EMAIL}`], strategy: 'TOKEN' }))
      .body;
    expect(first.results.map(({ text }) => text)).toEqual(['<EMAIL_1>', '<EMAIL_2>, <EMAIL_1>']);
    const { text, vault } = (
      await admin.post('/pii/redact', { text: 'bo@example.net', strategy: 'TOKEN', vault: first.vault })
    ).body;
    expect(text).toBe('<EMAIL_2>');
    expect((await admin.post('/pii/restore', { text: 'to <EMAIL_1>', vault })).body).toEqual({ text: `to ${EMAIL}` });
    expect((await admin.post('/pii/restore', { json: ['<EMAIL_1>'], vault })).body).toEqual({ json: [EMAIL] });
  });

  test('a vault opens only for its tenant, its caller and the person acted for', async () => {
    const service = await tenant.createServiceKey();
    const forAna = { 'x-veil-user': 'ana' };
    const { text, vault } = (await service.post('/pii/redact', { text: EMAIL, strategy: 'TOKEN' }, forAna)).body;
    const restore = async (client: Client, headers = {}) =>
      (await client.post('/pii/restore', { text, vault }, headers)).status;
    expect(await restore(service, forAna)).toBe(200);
    expect(await restore(service)).toBe(400);
    expect(await restore(service, { 'x-veil-user': 'bo' })).toBe(400);
    expect(await restore(await tenant.createServiceKey(), forAna)).toBe(400);
    expect(await restore((await veil.createTenant()).admin, forAna)).toBe(400);
  });

  test('restoring cannot blow a small body up without bound', async () => {
    const { admin } = await veil.createTenant();
    await admin.create('/pii/patterns', { pattern_type: 'Z', regex_pattern: 'z+' });
    const { vault } = (await admin.post('/pii/redact', { text: 'z'.repeat(10_000), strategy: 'TOKEN' })).body;
    expect((await admin.post('/pii/restore', { text: '<Z_1>'.repeat(10_000), vault })).status).toBe(413);
  });
});

describe('files', () => {
  test.each([
    ['utf8', '', 'text/plain; charset=utf-8'],
    ['utf16le', '\ufeff', 'application/octet-stream'],
    ['latin1', '', 'text/plain; charset=utf-8'],
  ] as const)('%s comes back in its own encoding, with its line ends', async (encoding, bom, type) => {
    const file = (value: string) => Buffer.from(`${bom}año\r\nto ${value}\r\n`, encoding);
    const reply = await admin.post('/pii/redact', file(EMAIL), { 'content-type': type });
    expect(reply.bytes).toEqual(file('<EMAIL_REDACTED>'));
    expect(reply.headers.get('x-veil-detections')).toBe('1');
    const scan = await admin.post('/pii/scan', file(EMAIL), { 'content-type': type });
    expect(scan.body.detections).toMatchObject([{ type: 'EMAIL', start: 8 }]);
  });

  test('options come in the query, and the vault in a header', async () => {
    const reply = await admin.post('/pii/redact?strategy=TOKEN&types=EMAIL,PHONE', TEXT, {
      'content-type': 'text/plain',
    });
    const restored = await admin.post('/pii/restore', { text: reply.text, vault: reply.headers.get('x-veil-vault') });
    expect([reply.text, restored.body.text]).toEqual(['🎉 write to <EMAIL_1>', TEXT]);
  });

  test('what is not text is refused', async () => {
    const reply = await admin.post('/pii/redact', gzipSync(TEXT), { 'content-type': 'application/octet-stream' });
    expect(reply.status).toBe(415);
  });
});

test('past the payload limit, scan says so and redact refuses', async () => {
  const { admin } = await veil.createTenant();
  await admin.put('/pii/settings', { max_payload_size_kb: 1 });
  const text = `${'x '.repeat(600)}${EMAIL}`;
  expect((await admin.post('/pii/scan', { text })).body.truncated).toBe(true);
  for (const body of [{ text }, { texts: ['ok', text] }, { json: { text } }])
    expect((await admin.post('/pii/redact', body)).status).toBe(413);
  expect((await admin.post('/pii/redact', text, { 'content-type': 'text/plain' })).status).toBe(413);
});

test.each<[unknown, number, RegExp]>([
  [`{"text": ${EMAIL}}`, 400, /^body: is not valid JSON/],
  [Buffer.from([0x7b, 0xff, 0x7d]), 400, /^body: is not valid UTF-8/],
  ['', 400, /exactly one of/],
  [[EMAIL], 400, /^body: must be a JSON object/],
  [{ text: EMAIL, json: {} }, 400, /exactly one of/],
  [{ text: 5 }, 400, /^text: must be a string/],
  [{ texts: [EMAIL, 5] }, 400, /^texts\[1\]/],
  [{ text: EMAIL, [EMAIL]: 1 }, 400, /not a known field/],
  [{ text: EMAIL, strategy: 'NONE' }, 400, /^strategy: /],
  [{ text: EMAIL, types: [EMAIL] }, 400, /^types\[0\]: /],
  [{ text: EMAIL, min_confidence: 2 }, 400, /^min_confidence: /],
  [{ text: EMAIL, metadata: { [EMAIL]: 'x' } }, 400, /^metadata: /],
  [{ text: EMAIL, vault: EMAIL }, 400, /^vault: /],
  [{ text: EMAIL, tenant_id: '3f2b8c1e-7a44-4d0b-9c55-0e6f1a2b3c4d' }, 403, /^tenant_id: /],
  [`{"json":${'['.repeat(50_000)}${']'.repeat(50_000)}}`, 400, /nested/],
])('bad request %# is refused with its cause, and the text is not repeated', async (body, status, detail) => {
  const reply = await admin.post('/pii/redact', body);
  expect(reply.body).toMatchObject({ status, detail: expect.stringMatching(detail) });
  expect(reply.text + veil.log()).not.toContain('varga');
});

describe('settings and policy', () => {
  test('settings merge, apply at once, and go back to their defaults with null', async () => {
    const own = await veil.createTenant();
    const { admin } = own;
    const redact = async () => (await admin.post('/pii/redact', { text: `${EMAIL} db1.corp.test` })).body.text;
    await admin.put('/pii/settings', { types: { EMAIL: false }, hostnames: ['corp.test'] });
    const { body } = await admin.put('/pii/settings', { types: { PHONE: false }, risk_cost_eur: { low: 1 } });
    expect(body).toMatchObject({ types: { EMAIL: false, PHONE: false }, risk_cost_eur: { low: 1, medium: 50 } });
    expect((await admin.get('/pii/settings')).body).toEqual(body);
    expect(await redact()).toBe(`${EMAIL} <HOSTNAME_REDACTED>`);

    for (const bad of [
      { types: { NOPE: true } },
      { categories: { nope: true } },
      { entropy_threshold: 9 },
      { enabled: 'no' },
      { nope: 1 },
    ])
      expect((await admin.put('/pii/settings', bad)).status).toBe(400);
    expect((await (await own.createUser()).put('/pii/settings', { enabled: false })).status).toBe(403);
    expect((await admin.get('/pii/settings')).body).toEqual(body);
    await admin.put('/pii/settings', { types: { EMAIL: null }, hostnames: null });
    expect(await redact()).toBe('<EMAIL_REDACTED> db1.corp.test');
  });

  test('a switch for a type whose pattern was deleted blocks nothing', async () => {
    const { admin } = await veil.createTenant();
    const { id } = await admin.create('/pii/patterns', { pattern_type: 'GONE', category: 'own', keywords: ['heron'] });
    await admin.put('/pii/settings', { types: { GONE: false }, categories: { own: false } });
    await admin.delete(`/pii/patterns/${id}`);
    expect((await admin.put('/pii/settings', { scan_requests: false })).status).toBe(200);
    expect((await admin.post('/pii/redact', { text: TEXT })).body.text).toBe(REDACTED);
  });

  test('the policy compiles to the same guard, and its ETag follows its content', async () => {
    const own = await veil.createTenant();
    const { admin } = own;
    const first = await admin.get('/pii/policy');
    const known = { 'if-none-match': first.headers.get('etag')! };
    const user = await own.createUser();
    const unchanged = await admin.get('/pii/policy', known);
    expect(unchanged.status).toBe(304);
    expect(unchanged.headers.get('x-veil-policy-revision')).not.toBe(first.headers.get('x-veil-policy-revision'));

    await admin.create('/pii/patterns', { pattern_type: 'BIRD', keywords: ['heron'], user_id: user.id });
    expect((await admin.get('/pii/policy', known)).status).toBe(304);
    const forUser = await admin.get('/pii/policy', { ...known, 'x-veil-user': user.id });
    expect(createGuard(forUser.body).redact('a heron').text).toBe('a <BIRD_REDACTED>');
  });
});
