import express from 'express';
import OpenAI from 'openai';
import pino from 'pino';
import { expect, onTestFinished, test } from 'vitest';
import { connect, PolicyUnavailableError } from '../../src/index.js';
import { veilMiddleware } from '../../src/sdk/express/index.js';
import { veilOpenAI } from '../../src/sdk/openai/index.js';
import { veilPino } from '../../src/sdk/pino/index.js';
import { startVeil } from '../support/index.js';
import { chatReply, startOpenAiServer } from '../support/openai-server.js';
import { ROOT, startNode } from '../support/processes.js';
import { EMAIL, HIDDEN, listen } from './http.js';

const server = await startVeil();

async function setUp(options = {}) {
  const tenant = await server.createTenant();
  const key = await tenant.createServiceKey();
  // The line to the server, which a test can watch or cut.
  const line = { down: false, calls: [] as { url: string; user: string | null; body: unknown }[] };
  const errors: Error[] = [];
  const veil = await connect({
    url: server.url,
    apiKey: key.key,
    pollIntervalMs: 30,
    timeoutMs: 60_000,
    onError: (error) => errors.push(error),
    fetch: (url, init) => {
      line.calls.push({ url: url as string, user: new Headers(init?.headers).get('x-veil-user'), body: init?.body });
      return line.down ? Promise.reject(new TypeError('fetch failed')) : fetch(url, init);
    },
    ...options,
  });
  onTestFinished(() => veil.close());
  const hide = (word, fields = {}) =>
    tenant.admin.create('/pii/patterns', { pattern_name: word, pattern_type: word, keywords: [word], ...fields });
  const activity = async (query = '') => (
    await veil.flush(),
    (await tenant.admin.get(`/pii/activity${query}`)).body.items
  );
  const polls = async (count) => {
    const from = line.calls.length;
    await expect.poll(() => line.calls.slice(from).filter(({ user }) => !user).length).toBeGreaterThanOrEqual(count);
  };
  return { tenant, key, veil, line, errors, hide, activity, polls };
}

test('guards follow the patterns of the tenant, the department and the user', async () => {
  const { tenant, veil, hide } = await setUp();
  const sales = await tenant.createDepartment();
  const ana = await tenant.createUser({ external_id: 'añá 50%', department_id: sales.id });
  const guards = [
    veil,
    await veil.for({ department: sales.id }),
    await veil.for({ user: 'añá 50%' }),
    await veil.for({ user: 'nobody' }),
  ];
  const counts = () =>
    guards.map((guard) => guard.scan('orion; lyra; vega').detections.filter(({ pattern_id }) => pattern_id).length);
  expect(counts()).toEqual([0, 0, 0, 0]);
  await Promise.all([hide('orion'), hide('lyra', { department_id: sales.id }), hide('vega', { user_id: ana.id })]);
  await expect.poll(counts).toEqual([1, 2, 3, 1]);
  await tenant.admin.put(`/users/${ana.id}`, { department_id: null });
  await expect.poll(counts).toEqual([1, 2, 2, 1]);
});

test('a user’s policy is fetched once, shared, and not polled; the cache is bounded', async () => {
  const { veil, line, polls, hide } = await setUp({ cacheSize: 2 });
  const fetches = (name) => line.calls.filter(({ user }) => user === name).length;
  const [a] = await Promise.all([veil.for({ user: 'a' }), veil.for({ user: 'a' })]);
  await polls(3);
  await veil.for({ user: 'a' });
  expect(fetches('a')).toBe(1);
  expect(a.policy).toBe(veil.policy);
  for (const user of ['b', 'c']) await veil.for({ user });
  await hide('orion');
  await expect.poll(() => veil.scan('orion').detected).toBe(true);
  // It has left the cache and missed the change: it must not go on with the old policy.
  expect(() => a.scan('orion')).toThrow(PolicyUnavailableError);
  await expect.poll(() => a.scan('orion').detected).toBe(true);
});

test('while the server is away the last policy holds, a new user is refused, and activity waits', async () => {
  const { veil, line, errors, hide, activity } = await setUp();
  await veil.for({ user: 'known' });
  line.down = true;
  await expect.poll(() => errors[0]?.message).toContain('away');
  expect((await veil.for({ user: 'known' })).redact(EMAIL).text).toBe(HIDDEN);
  await expect(veil.for({ user: 'new' })).rejects.toThrow(PolicyUnavailableError);
  await expect(veil.flush()).rejects.toThrow('fetch failed');
  await hide('orion');
  line.down = false;
  expect(await activity()).toMatchObject([{ type: 'redact', detection_types: ['EMAIL'] }]);
  await expect.poll(() => veil.scan('orion').detected).toBe(true);
});

test('once the key is refused, everything fails closed', async () => {
  const { tenant, key, veil } = await setUp();
  const held = await veil.for({ user: 'a' });
  const stream = veil.redactor();
  const call = await listen(express().use(veilMiddleware(veil), (_req, res) => res.send(EMAIL)));
  const lines: string[] = [];
  const log = pino(veilPino(veil), { write: (text) => lines.push(text) });
  await tenant.admin.delete(`/api-keys/${key.keyId}`);
  await expect.poll(async () => (await call('/')).status).toBe(503);
  for (const use of [() => veil.redact('x'), () => held.scan('x'), () => stream.write('x')]) expect(use).toThrow('401');
  log.info(EMAIL);
  expect(JSON.parse(lines[0]).msg).toContain('Veil withheld this line');
  await expect(connect({ url: server.url, apiKey: key.key })).rejects.toThrow(PolicyUnavailableError);
});

test('the middleware uses each user’s policy, and reports types and never text', async () => {
  const { tenant, veil, line, hide, activity } = await setUp();
  const ana = await tenant.createUser({ external_id: 'ana' });
  await hide('orion', { user_id: ana.id, pattern_type: 'PLAN' });
  const options = { user: (req) => req.get('x-user'), server: 'shop' };
  const call = await listen(
    express()
      .use(veilMiddleware(veil, options))
      .get('/u/:id', (_req, res) => res.json({ [EMAIL]: 'orion' })),
  );
  expect((await call(`/u/${EMAIL}`, { headers: { 'x-user': 'ana' } })).json()).toEqual({
    [HIDDEN]: '<PLAN_REDACTED>',
  });
  expect((await call('/u/1', { headers: { 'x-user': 'bo' } })).json()).toEqual({ [HIDDEN]: 'orion' });
  const metadata = { server: 'shop', tool: 'GET /u/:id', direction: 'response' };
  expect(await activity('?detection_type=PLAN')).toMatchObject([{ user_id: ana.id, source: 'reported', metadata }]);
  expect(JSON.stringify(line.calls)).not.toContain('garcia');
});

test('a send to a provider can be looked up in the audit log by its hash', async () => {
  const { tenant, veil } = await setUp();
  const provider = await startOpenAiServer();
  onTestFinished(() => provider.close());
  provider.on('/chat/completions', chatReply('ok'));
  let hash;
  const options = { provider: 'acme-ai', onEvent: (event) => (hash = event.redacted_hash) };
  const openai = veilOpenAI(new OpenAI({ baseURL: provider.url, apiKey: 'test' }), veil, options);
  await openai.chat.completions.create({ model: 'm', messages: [{ role: 'user', content: 'Hello' }] });
  await veil.close();
  const audit = await tenant.admin.get(`/pii/audit?redacted_hash=${hash}`);
  expect(audit.body.items).toMatchObject([{ action: 'ai_send' }]);
  expect(audit.text).toContain('acme-ai');
  await expect(openai.models.list()).rejects.toThrow('closed');
});

test('activity goes in batches, and a rare finding among many is kept', async () => {
  const { veil, line, errors, activity, tenant } = await setUp();
  for (let count = 0; count < 450; count++) veil.scan('clean');
  veil.scanJson([...Array(300).fill(EMAIL), { password: 'tulip' }]);
  expect(await activity('?sensitive_data=true')).toMatchObject([
    { detection_count: 301, detection_types: ['EMAIL', 'PASSWORD'] },
  ]);
  expect(line.calls.filter(({ body }) => body)).toHaveLength(3);
  expect((await tenant.admin.get('/pii/activity/export')).text.trim().split('\n')).toHaveLength(452);
  expect(errors).toEqual([]);
});

test('a script that never closes still ends, and its activity arrives', async () => {
  const tenant = await server.createTenant();
  const script = `const veil = await (await import('veil-guard')).connect({ url: '${server.url}', apiKey: '${tenant.admin.key}', timeoutMs: 60000 });
    console.log(veil.redact('${EMAIL}').text);`;
  expect(await startNode(['--input-type=module', '-e', script], { cwd: ROOT }).exited).toMatchObject({
    code: 0,
    stdout: `${HIDDEN}\n`,
  });
  expect((await tenant.admin.get('/pii/activity')).body.items).toHaveLength(1);
});

test('bad options, and a server that is not Veil, are named', async () => {
  await expect(connect({ url: 'localhost:3000', apiKey: 'k' })).rejects.toThrow('url: must be');
  await expect(connect({ url: server.url, apiKey: undefined })).rejects.toThrow('apiKey: is required');
  const other = await listen((_req, res) => res.end('{}'));
  await expect(connect({ url: other.url, apiKey: 'k' })).rejects.toThrow('did not answer with a policy');
});
