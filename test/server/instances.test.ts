import { setTimeout as sleep } from 'node:timers/promises';
import { beforeAll, describe, expect, test } from 'vitest';
import { createDatabase, startVeil, type TestDatabase, type TestServer } from '../support/index.js';
import { PGBOUNCER, startPgBouncer } from './pgbouncer.js';

const RATE_LIMIT = 150;

// Sleeping is the point here: the promise is about the first request sent a second after a change.
const A_SECOND = 1000;

if (!PGBOUNCER) console.warn('The tests through PgBouncer are skipped: install pgbouncer to run them.');

describe.each([
  { through: 'direct connections', pooled: false },
  { through: 'PgBouncer in transaction mode', pooled: true },
])('two instances, through $through', ({ pooled }) => {
  const skip = pooled && !PGBOUNCER;
  let direct: TestDatabase;
  let one: TestServer;
  let two: TestServer;

  beforeAll(async () => {
    if (skip) return;
    direct = await createDatabase({ migrated: false });
    const database = pooled ? { ...direct, url: await startPgBouncer(direct.url) } : direct;
    // Started together on an empty database, so their migrations race.
    const start = () => startVeil({ database, env: { VEIL_RATE_LIMIT: String(RATE_LIMIT) } });
    [one, two] = await Promise.all([start(), start()]);
    return () => Promise.all([one.stop(), two.stop()]);
  });

  test.skipIf(skip)(
    'a changed pattern and a revoked key hold everywhere within a second, with no notification',
    async () => {
      const tenant = await one.createTenant();
      const service = await tenant.createServiceKey();
      const redact = (key: string) => two.client(key).post('/pii/redact', { text: 'a heron' });
      await direct.query(`do $$ begin
      execute replace(pg_get_functiondef('veil.revise'::regproc), 'pg_notify', 'concat');
    end $$`);
      expect((await redact(service.key)).body.text).toBe('a heron');
      await redact(tenant.admin.key);

      await tenant.admin.create('/pii/patterns', { pattern_type: 'BIRD', keywords: ['heron'] });
      await tenant.admin.delete(`/api-keys/${service.keyId}`);
      expect((await service.get('/pii/policy')).status).toBe(401);
      await sleep(A_SECOND);
      const [revoked, changed] = await Promise.all([redact(service.key), redact(tenant.admin.key)]);
      expect([revoked.status, changed.body.text]).toEqual([401, 'a <BIRD_REDACTED>']);

      await direct.query('delete from veil.api_keys where tenant_id = $1', [tenant.id]);
      await sleep(A_SECOND);
      expect((await redact(tenant.admin.key)).status).toBe(401);
    },
  );

  test.skipIf(skip)('the rate limit is per tenant, holds across instances, and spares the policy', async () => {
    const [tenant, other] = [await one.createTenant(), await one.createTenant()];
    const clients = [tenant.admin, two.client(tenant.admin.key)];
    const replies = await Promise.all(
      Array.from({ length: RATE_LIMIT + 20 }, (_, n) => clients[n % 2]!.post('/pii/scan', { text: 'x' })),
    );
    const refused = replies.filter(({ status }) => status !== 200);
    expect(new Set(refused.map(({ status }) => status))).toEqual(new Set([429]));
    // The limit is never exceeded. Each instance reserves two requests at a time here, and may leave one unused.
    expect([20, 21, 22]).toContain(refused.length);
    expect(Number(refused[0]!.headers.get('retry-after'))).toSatisfy(
      (seconds: number) => seconds >= 1 && seconds <= 60,
    );
    expect((await tenant.admin.get('/pii/policy')).status).toBe(200);
    expect((await other.admin.post('/pii/scan', { text: 'x' })).status).toBe(200);
  });

  test.skipIf(skip)("under mixed load no reply carries another tenant's policy or data", async () => {
    const tenants = await Promise.all(
      Array.from({ length: 8 }, async (_, n) => {
        const tenant = await one.createTenant();
        const pattern = await tenant.admin.create('/pii/patterns', {
          pattern_type: `OWNER${n}`,
          regex_pattern: 'ZX-\\d{4}',
        });
        return { ...tenant, n, pattern };
      }),
    );
    const load = tenants.flatMap(({ n, id, admin, pattern }) =>
      [admin, two.client(admin.key)].map(async (client) => {
        for (let round = 0; round < 3; round++) {
          const replies = await Promise.all([
            client.post('/pii/redact', { text: 'ZX-1234' }),
            client.post('/pii/redact', { text: 'ZX-1234'.padEnd(17_000) }),
            client.put(`/pii/patterns/${pattern.id}`, { description: `round ${round}` }),
            client.get('/pii/patterns'),
            client.get('/pii/policy'),
            client.get('/me'),
          ]);
          const me = replies.pop()!;
          expect(me.body.tenant.id).toBe(id);
          for (const { text } of replies)
            expect(new Set(text.match(/OWNER\d/g)), text.slice(0, 200)).toEqual(new Set([`OWNER${n}`]));
        }
      }),
    );
    await Promise.all(load);
    for (const { id, n } of tenants) {
      const rows = await direct.query('select a::text from veil.activity a where tenant_id = $1', [id]);
      expect(rows).toHaveLength(12);
      expect(new Set(JSON.stringify(rows).match(/OWNER\d/g))).toEqual(new Set([`OWNER${n}`]));
    }
  });
});
