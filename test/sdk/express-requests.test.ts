import { IncomingMessage } from 'node:http';
import { Socket } from 'node:net';
import { text } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import express5 from 'express';
import express4 from 'express4';
import { describe, expect, test } from 'vitest';
import { createGuard } from '../../src/index.js';
import { veilMiddleware } from '../../src/sdk/express/index.js';
import { EMAIL, HIDDEN, listen } from './http.js';

// Responses are left alone here, so that an echo shows what the handler was given.
const guard = createGuard({
  patterns: [{ pattern_type: 'PLAN', keywords: ['orion'], severity: 'high' }],
  settings: { scan_responses: false, max_payload_size_kb: 256 },
});
const type = (value: string) => ({ 'content-type': value });
const FORM = type('application/x-www-form-urlencoded');

describe.each([
  ['Express 5, before the parsers', express5, true],
  ['Express 5, after the parsers', express5, false],
  ['Express 4, before the parsers', express4, true],
  ['Express 4, after the parsers', express4, false],
])('%s', (_name, express, first) => {
  function echo(options = {}, using = guard) {
    const limit = '5mb';
    const parsers = [express.json({ limit }), express.urlencoded({ extended: true }), express.text({ limit })];
    const veil = veilMiddleware(using, options);
    const app = express().set('env', 'test');
    app.use(first ? [veil, ...parsers] : [...parsers, veil]);
    app.use('/raw', async (req, res) => res.json({ raw: await text(req), length: req.headers['content-length'] }));
    app.use((req, res) => res.json({ body: req.body, query: req.query, url: req.originalUrl }));
    return listen(app);
  }

  test('JSON is redacted by value and by field', async () => {
    const call = await echo();
    const { body } = (await call('/', { json: { to: [EMAIL], password: 'tulip', n: 3 } })).json();
    expect(body).toEqual({ to: [HIDDEN], password: expect.stringMatching(/_REDACTED>$/), n: 3 });
  });

  test('a query is redacted in req.query and in the URL, and the rest keeps its spelling', async () => {
    const call = await echo();
    const seen = (await call(`/?a=1&a=x+y&to=${encodeURIComponent(EMAIL)}&flag`)).json();
    expect(seen.query).toEqual({ a: ['1', 'x y'], to: HIDDEN, flag: '' });
    expect(seen.url).toBe('/?a=1&a=x+y&to=%3CEMAIL_REDACTED%3E&flag');
    expect((await call(`/?${EMAIL}=1&bad=%E0%A4%A`)).text).not.toContain('garcia');
  });

  test('forms, text, gzip, UTF-16 and bodies cut into chunks are redacted', async () => {
    const call = await echo();
    const body = async (options) => (await call('/', options)).json().body;
    const json = JSON.stringify({ to: `ñ ${EMAIL}` });
    const clean = { to: `ñ ${HIDDEN}` };
    expect(await body({ headers: FORM, body: `u[to]=${encodeURIComponent(EMAIL)}` })).toEqual({ u: { to: HIDDEN } });
    expect(await body({ headers: type('text/plain'), body: `to ${EMAIL}` })).toBe(`to ${HIDDEN}`);
    const zipped = { ...type('application/json'), 'content-encoding': 'gzip' };
    expect(await body({ headers: zipped, body: gzipSync(json) })).toEqual(clean);
    const wide = type('application/json; charset=utf-16le');
    expect(await body({ headers: wide, body: Buffer.from(json, 'utf16le') })).toEqual(clean);
    const bytes = Buffer.from(json);
    const pieces = [bytes.subarray(0, 8), bytes.subarray(8, 16), bytes.subarray(16)];
    expect(await body({ headers: type('application/json'), body: pieces })).toEqual(clean);
  });

  test('a body that no parser takes is redacted in the stream, with the right length', async () => {
    const call = await echo();
    const padding = 'lorem ipsum '.repeat(15_000);
    const seen = (await call('/raw', { headers: type('application/xml'), body: `<a>${padding}${EMAIL} </a>` })).json();
    expect(seen.raw).toBe(`<a>${padding}&lt;EMAIL_REDACTED&gt; </a>`);
    expect(seen.length).toBe(String(seen.raw.length));
  });

  test('clean JSON keeps its bytes, but a repeated key cannot smuggle a value', async () => {
    const call = await echo();
    const raw = async (body) => (await call('/raw', { headers: type('application/x+json'), body })).json().raw;
    expect(await raw('{ "n": 1.50,\n "id": 12345678901234567890123 }')).toBe(
      '{ "n": 1.50,\n "id": 12345678901234567890123 }',
    );
    expect(await raw(`{"a":"${EMAIL}","a":"x"}`)).not.toContain('garcia');
    expect(await raw(`{"a": "${EMAIL}`)).toBe(`{"a": "${HIDDEN}`);
  });

  test('an empty chunked body reaches the handler', async () => {
    const call = await echo();
    expect((await call('/', { headers: type('application/json'), body: [] })).status).toBe(200);
  });

  test('what cannot be scanned is refused, unless the app says to pass it', async () => {
    const image = { headers: type('image/png'), body: 'PNG' };
    const large = { headers: type('text/plain'), body: ['x '.repeat(100_000), 'y '.repeat(100_000)] };
    const call = await echo();
    expect((await call('/raw', image)).json()).toMatchObject({
      status: 415,
      detail: expect.stringContaining('not JSON'),
    });
    expect((await call('/raw', { headers: type('multipart/form-data; boundary=x'), body: EMAIL })).status).toBe(415);
    expect((await call('/raw', { body: Buffer.from(EMAIL, 'utf16le') })).status).toBe(415);
    expect((await call('/', large)).status).toBe(413);
    const bomb = { headers: { ...type('text/plain'), 'content-encoding': 'gzip' }, body: gzipSync('x '.repeat(1e6)) };
    expect((await call('/', bomb)).status).toBe(413);
    const lenient = await echo({ unscannable: 'pass' });
    expect((await lenient('/raw', image)).json().raw).toBe('PNG');
    expect((await lenient('/', large)).json().body).toBe(large.body.join(''));
    expect((await (await echo({ passTypes: ['image/*'] }))('/raw', image)).json().raw).toBe('PNG');
  });

  test('block refuses at its severity, redacts below it, and repeats no value', async () => {
    const call = await echo({ mode: 'block', blockAt: 'high' });
    const blocked = await call('/', { json: { note: 'about Orion' } });
    expect(blocked.status).toBe(422);
    expect(blocked.headers['content-type']).toContain('application/problem+json');
    expect(blocked.json().detail).toBe('Veil refused the request: it holds PLAN');
    expect((await call('/', { json: { to: EMAIL } })).json().body).toEqual({ to: HIDDEN });
  });

  test('report changes nothing and tells what it found', async () => {
    const events = [];
    const call = await echo({ mode: 'report', onEvent: (event) => events.push(event) });
    expect((await call(`/?q=${EMAIL}`, { json: { to: EMAIL } })).json()).toMatchObject({
      body: { to: EMAIL },
      query: { q: EMAIL },
    });
    expect(events).toMatchObject([
      { type: 'scan', detections: [{ type: 'EMAIL', location: 'q' }, { location: 'to' }] },
    ]);
    expect(JSON.stringify(events)).not.toContain('garcia');
  });

  test('paths and fields can be left out, and only those', async () => {
    const call = await echo({ skipPaths: ['/hooks/*'], routes: { '/login': { skipFields: ['password'] } } });
    const json = { password: 'tulip', to: EMAIL };
    expect((await call('/login', { json })).json().body).toEqual({ password: 'tulip', to: HIDDEN });
    expect((await call('/login', { headers: FORM, body: 'u[password]=tulip' })).json().body).toEqual({
      u: { password: 'tulip' },
    });
    expect((await call('/hooks/stripe', { json })).json().body).toEqual(json);
    for (const path of ['/other', '/hooksy', '/hooks/../other', '/hooks/%2e%2e/other', '/other?/hooks/x'])
      expect((await call(path, { json })).text).not.toMatch(/tulip|garcia/);
  });

  test('scan_requests turns it off', async () => {
    const call = await echo({}, createGuard({ settings: { scan_requests: false, scan_responses: false } }));
    expect((await call('/', { json: { to: EMAIL } })).json().body).toEqual({ to: EMAIL });
  });
});

test('a mounted middleware rewrites the query for the routes after it', async () => {
  const app = express5().use('/api', veilMiddleware(guard));
  const call = await listen(app.get('/api/find', (req, res) => res.json(req.query)));
  expect((await call(`/api/find?q=${EMAIL}`)).json()).toEqual({ q: HIDDEN });
});

test('a serverless adapter’s request, complete before it is read, is redacted', async () => {
  const body = JSON.stringify({ to: EMAIL });
  const headers = { 'content-type': 'application/json', 'content-length': String(body.length) };
  const req = Object.assign(new IncomingMessage(new Socket()), {
    headers,
    body,
    complete: true,
    url: '/',
    originalUrl: '/',
  });
  req._read = () => [body, null].forEach((chunk) => req.push(chunk));
  await new Promise((resolve) => veilMiddleware(guard)(req, {}, resolve));
  expect([req.body, await text(req)]).toEqual(Array(2).fill(`{"to":"${HIDDEN}"}`));
});

test('a body that the handler ignores is drained', async () => {
  let request;
  const app = express5().use(veilMiddleware(guard, { unscannable: 'pass' }));
  const call = await listen(app.use((req, res) => ((request = req), res.end())));
  await call('/', { body: 'x '.repeat(500_000), headers: { 'transfer-encoding': 'chunked' } });
  await expect.poll(() => request.readableEnded).toBe(true);
});

test('a mistyped option or a promise for a guard is refused at start', () => {
  expect(() => veilMiddleware(guard, { mode: 'Block' })).toThrow('mode: must be one of');
  expect(() => veilMiddleware(guard, { block_at: 'high' })).toThrow('block_at: is not an option');
  expect(() => veilMiddleware(Promise.resolve(guard))).toThrow('await connect()');
});
