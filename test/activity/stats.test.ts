import { beforeAll, expect, test } from 'vitest';
import { startVeil, type TestServer } from '../support/index.js';
import { AWS_KEY, daysAgo, EMAIL, itemsOf, report, toolsOf } from './support.js';

let veil: TestServer;
beforeAll(async () => void (veil = await startVeil()));

const pattern = (name: string, fields = {}) => ({
  pattern_name: name,
  pattern_type: name,
  regex_pattern: `${name}-\\d{4}`,
  ...fields,
});

test("the stats are the sum of the guard's own summaries, from the very next request", async () => {
  const { admin } = await veil.createTenant();
  await admin.put('/pii/settings', { risk_cost_eur: { low: 1, medium: 10, high: 100, critical: 1000 } });
  const ticket = await admin.create('/pii/patterns', pattern('TICKET', { severity: 'critical' }));
  const idle = await admin.create('/pii/patterns', pattern('ORDER'));
  await admin.create('/pii/patterns', pattern('RETIRED', { is_active: false }));
  await admin.create('/pii/patterns', { pattern_name: 'Style', pattern_type: 'PHONE', redaction_strategy: 'PARTIAL' });
  let risk = 0;
  for (const text of ['ana@acme.io ana@acme.io ana@acme.io TICKET-1234', 'bo@acme.io', 'nothing']) {
    risk += (await admin.post('/pii/redact', { text })).body.summary.risk_eur;
  }

  const { body } = await admin.get('/pii/stats');
  expect(risk).toBe(1020);
  expect(body.summary).toMatchObject({
    calls: 3,
    sensitive_calls: 2,
    detections: 5,
    risk_eur: risk,
    max_severity: 'critical',
    dynamic_patterns_matched: 1,
  });
  expect(body.by_type).toMatchObject([
    { type: 'EMAIL', category: 'contact', detections: 4, risk_eur: 20 },
    { type: 'TICKET', detections: 1, risk_eur: 1000 },
  ]);
  expect(body.by_severity.map(({ detections }) => detections)).toEqual([1, 0, 4, 0]);
  expect(body.by_pattern).toMatchObject([{ pattern_id: ticket.id, pattern_name: 'TICKET', detections: 1 }]);
  expect(body.never_matched).toMatchObject([{ pattern_id: idle.id, pattern_name: 'ORDER' }]);
  expect((await admin.get('/pii/stats')).body.summary).toEqual(body.summary);
});

test('over time has every day or hour of the period, empty ones too', async () => {
  const { admin } = await veil.createTenant();
  const day = daysAgo(3).slice(0, 10);
  const at = (time: string, fields: object) => ({ occurred_at: `${day}T${time}Z`, ...fields });
  await report(
    admin,
    at('00:00:00', { detections: [{ ...EMAIL, confidence: 0.5, count: 3 }], status: 'blocked' }),
    at('23:59:59.999', { detections: [AWS_KEY] }),
    { occurred_at: daysAgo(60), status: 'error' },
  );
  const daily = (await admin.get(`/pii/stats?from=${daysAgo(4).slice(0, 10)}&to=${day}`)).body;
  expect(daily.over_time).toMatchObject([
    { calls: 0, max_severity: null },
    { start: `${day}T00:00:00.000Z`, calls: 2, blocked_calls: 1, detections: 4, confidence: 0.63, tier: 'BRONZE' },
  ]);
  expect(daily.summary.recommendations).toEqual([expect.stringContaining('Rotate this AWS access key')]);
  const hourly = (await admin.get(`/pii/stats?interval=hour&from=${day}&to=${day}`)).body;
  expect(hourly.over_time.map(({ calls }) => calls).join('')).toBe(`1${'0'.repeat(22)}1`);
  expect((await admin.get('/pii/stats')).body.summary.failed_calls).toBe(0);
  expect((await admin.get(`/pii/stats?from=${daysAgo(90)}`)).body.summary.failed_calls).toBe(1);
  expect((await admin.get(`/pii/stats?interval=hour&from=${daysAgo(90)}`)).body.detail).toContain('at most 192 hours');
});

test('each role gets the rows and the sums of what it may see', async () => {
  const tenant = await veil.createTenant();
  const [sales, legal] = [await tenant.createDepartment('Sales'), await tenant.createDepartment('Legal')];
  const head = await tenant.createUser({ role: 'department_admin', department_id: sales.id });
  const [member, lawyer] = [
    await tenant.createUser({ department_id: sales.id }),
    await tenant.createUser({ department_id: legal.id }),
  ];
  const service = await tenant.createServiceKey();
  const stranger = (await veil.createTenant()).admin;
  for (const [tool, client] of Object.entries({ head, member, lawyer, service })) {
    await report(client, { metadata: { tool }, detections: [EMAIL] });
  }

  const seenBy = async (client, query = '') => {
    const tools = toolsOf(await itemsOf(client, `/pii/activity?${query}`));
    expect(toolsOf(await itemsOf(client, `/pii/activity?detection_type=email&${query}`))).toEqual(tools);
    expect((await client.get(`/pii/stats?${query}`)).body.summary.calls).toBe(tools.length);
    return tools;
  };
  expect(await seenBy(tenant.admin)).toEqual(['service', 'lawyer', 'member', 'head']);
  expect(await seenBy(tenant.admin, `department_id=${legal.id}`)).toEqual(['lawyer']);
  expect(await seenBy(head)).toEqual(['member', 'head']);
  expect(await seenBy(head, `user_id=${member.id}`)).toEqual(['member']);
  expect(await seenBy(head, `department_id=${legal.id}`)).toEqual([]);
  expect(await seenBy(member)).toEqual(['member']);
  expect(await seenBy(member, `user_id=${head.id}`)).toEqual([]);
  expect(await seenBy(stranger, `user_id=${member.id}`)).toEqual([]);
  expect((await tenant.admin.get('/pii/stats')).body.by_department[0]).toMatchObject({ name: 'Sales', calls: 2 });
  for (const path of ['activity', 'activity/export', 'activity/stream', 'stats', 'audit', 'reviews']) {
    expect([(await service.get(`/pii/${path}`)).status, (await veil.operator.get(`/pii/${path}`)).status]).toEqual([
      403, 403,
    ]);
  }
});

test('the patterns most often rejected in review come first', async () => {
  const { admin } = await veil.createTenant();
  const ticket = await admin.create('/pii/patterns', pattern('TICKET'));
  for (const kept of [0, 1]) {
    const review = await admin.create('/pii/reviews', { text: 'TICKET-1111 ana@acme.io TICKET-2222 falcon' });
    await admin.post(`/pii/reviews/${review.id}/apply`, {
      approved_span_ids: [review.spans[kept].id],
      added_spans: [{ start: 36, end: 42, type: 'codename' }],
    });
  }
  const { body } = await admin.get('/pii/stats');
  expect(body.most_rejected).toMatchObject([
    { pattern_id: ticket.id, pattern_name: 'TICKET', approved: 1, rejected: 3, rejection_rate: 0.75 },
    { type: 'EMAIL', rule: 'email', rejection_rate: 0.5 },
  ]);
  expect(body.most_added).toEqual([{ type: 'CODENAME', added: 2 }]);
});

test('a scheduled job removes activity past its retention, and reviews past their day', async () => {
  const tenant = await veil.createTenant();
  const old = Array.from({ length: 1000 }, (_, n) => ({
    occurred_at: daysAgo(12 + n / 1000),
    detections: [n % 2 ? EMAIL : AWS_KEY],
  }));
  for (let batch = 0; batch < 6; batch++) await report(tenant.admin, ...old);
  await report(tenant.admin, { occurred_at: daysAgo(9), detections: [EMAIL] });
  const [expired, fresh] = [
    await tenant.admin.create('/pii/reviews', { text: 'a' }),
    await tenant.admin.create('/pii/reviews', { text: 'b' }),
  ];
  await veil.database.query('update veil.reviews set expires_at = now() where id = $1', [expired.id]);
  expect((await tenant.admin.get('/pii/stats')).body.summary.detections).toBe(6001);

  await veil.stop();
  veil = await startVeil({ database: veil.database, env: { VEIL_ACTIVITY_RETENTION_DAYS: '10' } });
  const admin = veil.client(tenant.admin.key);
  await expect.poll(async () => (await admin.get('/pii/stats')).body.summary.detections).toBe(1);
  const left = (table: string) => veil.database.query(`select * from veil.${table} where tenant_id = $1`, [tenant.id]);
  expect(await left('activity')).toHaveLength(3);
  expect(await left('activity_types')).toHaveLength(1);
  await expect.poll(() => left('reviews')).toMatchObject([{ id: fresh.id }]);
  const schedules = await veil.database.query('select name from veil_jobs.schedule');
  expect(schedules).toEqual(expect.arrayContaining([{ name: 'activity-retention' }, { name: 'review-expiry' }]));
});
