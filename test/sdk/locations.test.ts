import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import express from 'express';
import pino from 'pino';
import { expect, test } from 'vitest';
import { connect } from '../../src/index.js';
import { veilMiddleware } from '../../src/sdk/express/index.js';
import { veilPino } from '../../src/sdk/pino/index.js';
import { itemsOf } from '../activity/support.js';
import { afterFile, createClient, startVeil } from '../support/index.js';

test('a found value that is also a key does not reach the activity log through a location', async () => {
  const server = await startVeil();
  const { admin } = await server.createTenant();
  const veil = await connect({ url: server.url, apiKey: admin.key });
  const value = { password: 'Tulipwood', by_tulipwood: { token: 'x' } };
  const cyclic: Record<string, unknown> = { ...value };
  cyclic.secret = cyclic;

  expect(veil.redactJson(value).detections[1].location).toBe('by_tulipwood.token');
  veil.scanJson(value);
  veil.sanitize(cyclic);
  pino(veilPino(veil), { write: () => {} }).info(value);
  const app = express().use(express.json(), veilMiddleware(veil), (_request, response) => void response.json(value));
  const listener = app.listen(0, '127.0.0.1');
  afterFile(() => listener.close().closeAllConnections());
  await once(listener, 'listening');
  await createClient(`http://127.0.0.1:${(listener.address() as AddressInfo).port}`).post('/', value);

  const rows = async () => (await veil.flush(), itemsOf(admin, '/pii/activity'));
  await expect.poll(rows).toHaveLength(6);
  for (const { detections } of await rows()) {
    expect(detections.slice(0, 2)).toMatchObject([{ location: 'password' }, { location: '<REDACTED>.token' }]);
    expect(JSON.stringify(detections)).not.toMatch(/tulipwood/i);
  }
  const secret = Object.defineProperty({}, 'key', { enumerable: true, get: () => expect.unreachable() });
  expect(veil.sanitize({ secret, n: 1 }).data).toEqual({ n: 1 });
  await veil.close();
});
