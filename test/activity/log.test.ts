import { randomUUID } from 'node:crypto';
import { parse } from 'csv-parse/sync';
import { beforeAll, describe, expect, test } from 'vitest';
import { runVeil, startVeil, type TestServer, type TestTenant } from '../support/index.js';
import { AWS_KEY, daysAgo, EMAIL, itemsOf, report, toolsOf } from './support.js';

let veil: TestServer;
beforeAll(async () => void (veil = await startVeil()));

describe('a guard call', () => {
  test('leaves a row with who, what and where, and no value', async () => {
    const tenant = await veil.createTenant();
    const department = await tenant.createDepartment();
    const user = await tenant.createUser({ department_id: department.id });
    const metadata = { server: 'CRM', tool: 'lookup', request_id: 'r-1', direction: 'request' };
    const reply = await user.post('/pii/redact', { json: { to: ['Write to ana@acme.io'] }, metadata });
    expect(await itemsOf(user, '/pii/activity')).toEqual([
      expect.objectContaining({
        type: 'redact',
        status: 'success',
        source: 'server',
        user_id: user.id,
        department_id: department.id,
        api_key_id: user.keyId,
        metadata,
        truncated: false,
        has_sensitive_data: true,
        detection_types: ['EMAIL'],
        max_severity: reply.body.summary.max_severity,
        risk_eur: reply.body.summary.risk_eur,
        detections: [expect.objectContaining({ category: 'contact', location: 'to[0]', is_likely_example: false })],
      }),
    ]);
  });

  test('names both the admin and the person acted for', async () => {
    const tenant = await veil.createTenant();
    const user = await tenant.createUser();
    await tenant.admin.post('/pii/scan', { text: 'nothing' }, { 'x-veil-user': user.id });
    expect(await itemsOf(user, '/pii/activity')).toMatchObject([
      { user_id: user.id, actor_user_id: tenant.admin.id, has_sensitive_data: false, max_severity: null },
    ]);
  });

  test('past the payload limit is logged as truncated, or as an error', async () => {
    const { admin } = await veil.createTenant();
    await admin.put('/pii/settings', { max_payload_size_kb: 1 });
    for (const route of ['scan', 'redact']) await admin.post(`/pii/${route}`, { text: 'word '.repeat(300) });
    expect(await itemsOf(admin, '/pii/activity')).toMatchObject([
      { type: 'redact', status: 'error' },
      { type: 'scan', status: 'success', truncated: true },
    ]);
  });

  test('with thousands of findings keeps their types and their number in a small row', async () => {
    const { admin } = await veil.createTenant();
    const lines = Array.from({ length: 3000 }, (_, n) => `user${n}@acme.io`);
    await admin.post('/pii/redact', { json: [...lines, 'card 4539 1488 0343 6467'] });
    const [item] = await itemsOf(admin, '/pii/activity?detection_type=credit_card');
    expect(item.detection_count).toBe(3001);
    expect(item.detections.reduce((sum, { count = 1 }) => sum + count, 0)).toBe(3001);
    expect(item.detections.length).toBeLessThan(1010);
  });

  test('shares its write with the calls beside it, and none is lost', async () => {
    const tenant = await veil.createTenant();
    await Promise.all(Array.from({ length: 100 }, () => tenant.admin.post('/pii/scan', { text: 'ana@acme.io' })));
    const [stored] = await veil.database.query(
      'select count(*)::int as rows, count(distinct xmin::text)::int as writes from veil.activity where tenant_id = $1',
      [tenant.id],
    );
    expect(stored.rows).toBe(100);
    expect(stored.writes).toBeLessThan(100);
  });

  test('is not answered until its row is committed', async () => {
    const tenant = await veil.createTenant();
    await tenant.admin.post('/pii/scan', { text: 'first' });
    const blocker = await veil.database.connect();
    await blocker.query('begin');
    await blocker.query('select from veil.activity_counters where tenant_id = $1 for update', [tenant.id]);
    let answered = false;
    const call = tenant.admin.post('/pii/redact', { text: 'ana@acme.io' }).finally(() => (answered = true));
    const waiting = `select pid from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'`;
    await expect.poll(() => veil.database.query(waiting)).toHaveLength(1);
    expect(answered).toBe(false);

    await veil.database.query(`select pg_terminate_backend(pid) from (${waiting}) as stuck`);
    expect((await call).status).toBe(503);
    await blocker.query('rollback');
    expect((await tenant.admin.post('/pii/redact', { text: 'ana@acme.io' })).status).toBe(200);
  });

  test('with a NUL or half a character in a key is still logged', async () => {
    const { admin } = await veil.createTenant();
    expect((await admin.post('/pii/redact', { json: { 'a\0\ud800': 'ana@acme.io' } })).status).toBe(200);
    expect(await itemsOf(admin, '/pii/activity')).toHaveLength(1);
  });
});

describe('the list', () => {
  let tenant: TestTenant;
  beforeAll(async () => {
    tenant = await veil.createTenant();
    const day = daysAgo(3).slice(0, 10);
    await report(
      tenant.admin,
      { occurred_at: `${day}T10:00:00Z`, metadata: { tool: 'a', server: 'GitHub' }, detections: [EMAIL] },
      { occurred_at: `${day}T11:00:00Z`, metadata: { tool: 'b', request_id: 'Req-1' }, type: 'scan' },
      {
        occurred_at: daysAgo(1),
        metadata: { tool: 'c', server: 'Évora' },
        status: 'blocked',
        detections: [EMAIL, AWS_KEY],
      },
    );
  });

  test.each([
    ['', 'cba'],
    ['sensitive_data=TRUE', 'ca'],
    ['sensitive_data=false', 'b'],
    ['detection_type=email', 'ca'],
    ['detection_type=Aws_Access_Key', 'c'],
    ['detection_type=nothing', ''],
    ['severity=Critical', 'c'],
    ['severity=medium,critical', 'ca'],
    ['severity=medium&severity=low', 'a'],
    ['type=SCAN', 'b'],
    ['status=Blocked', 'c'],
    ['server=github', 'a'],
    ['server=éVORA', 'c'],
    ['request_id=REQ-1', 'b'],
    ['request_id=REQ-1&detection_type=email', ''],
    ['detection_type=email&server=github&type=redact', 'a'],
    ['from=DAYT11:00:00Z', 'cb'],
    ['to=DAY', 'ba'],
    ['to=DAYT12:00:00+02:00', 'a'],
    ['detection_type=email&status=success&to=DAY', 'a'],
    ['sensitive_data=&detection_type=&severity=&type=&status=&server=&request_id=&from=&to=', 'cba'],
  ])('?%s gives %s', async (query, expected) => {
    const items = await itemsOf(tenant.admin, `/pii/activity?${query.replace('DAY', daysAgo(3).slice(0, 10))}`);
    expect(toolsOf(items).join('')).toBe(expected);
  });

  test.each([
    'severity=grave',
    'status=fine',
    'from=yesterday',
    'from=2026-02-30',
    'to=2026-01-01T25:00',
    'from=2026-02-02&to=2026-02-01',
    'user_id=7',
    'server=a&server=b',
    'server=%00',
    'cursor=x',
    'cursor=______________________',
    'sensitive_data=maybe',
  ])('?%s is refused by name', async (query) => {
    const { status, body } = await tenant.admin.get(`/pii/activity?${query}`);
    expect([status, body.detail.split(':')[0]]).toEqual([400, query.split('=')[0]]);
  });

  test.each(['', 'detection_type=email'])('pages neither skip nor repeat while rows arrive (?%s)', async (filter) => {
    const { admin } = await veil.createTenant();
    const names = Array.from({ length: 10 }, (_, n) => `row ${n}`);
    const occurred_at = daysAgo(1);
    await report(admin, ...names.map((tool) => ({ occurred_at, metadata: { tool }, detections: [EMAIL] })));
    const seen: string[] = [];
    for (let cursor = ''; cursor !== null;) {
      const { body } = await admin.get(`/pii/activity?limit=3&${filter}${cursor && `&cursor=${cursor}`}`);
      seen.push(...toolsOf(body.items));
      cursor = body.next_cursor;
      await report(admin, { metadata: { tool: 'late' }, detections: [EMAIL] });
    }
    expect(seen).toEqual(names.toReversed());
  });

  test('`veil activity` takes the same filters, and prints a table, JSON or CSV', async () => {
    const env = { VEIL_URL: veil.url, VEIL_API_KEY: tenant.admin.key };
    const [table, json, csv, refused] = await Promise.all([
      runVeil(['activity', '--sensitive-data', '--severity', 'critical', '--from', '2d'], { env }),
      runVeil(['activity', '--json', '--detection-type', 'email', '--server', 'github'], { env }),
      runVeil(['activity', '--csv', '--request-id', 'req-1', '--type', 'scan', '--status', 'success'], { env }),
      runVeil(['activity', '--severity', 'grave'], { env }),
    ]);
    expect(table.stdout).toMatch(/^TIME .*\n\S+ +redact +blocked +critical +Évora +EMAIL AWS_ACCESS_KEY\n$/);
    expect(JSON.parse(json.stdout).metadata.tool).toBe('a');
    expect(parse(csv.stdout, { columns: true, bom: true })).toMatchObject([{ tool: 'b' }]);
    expect(refused).toMatchObject({ code: 2, stderr: expect.stringContaining('severity: must be among') });
  });
});

describe('the export', () => {
  test('has every row, past any page', async () => {
    const { admin } = await veil.createTenant();
    for (const size of [1000, 50]) await report(admin, ...Array.from({ length: size }, () => ({})));
    const { text, headers } = await admin.get('/pii/activity/export');
    expect(headers.get('content-type')).toBe('text/csv; charset=utf-8');
    expect(new Set(parse<{ id: string }>(text, { columns: true, bom: true }).map(({ id }) => id)).size).toBe(1050);
  });

  test('has no cell that a spreadsheet would run, whichever separator it cuts at', async () => {
    const { admin } = await veil.createTenant();
    const tools = ['=1+1', '+1', '-1', '@SUM(A1)', ' =1', '\t=1', '\r=1', '＝1', 'a;=1', 'a\n=1', 'a","=1', 'a-b, "c"'];
    await report(admin, ...tools.map((tool) => ({ metadata: { tool }, detections: [{ ...EMAIL, location: tool }] })));
    const { text } = await admin.get('/pii/activity?format=csv');
    expect(text.split(/[,;\t\r\n]/).filter((cell) => /^[\s"]*[=+\-@＝]/.test(cell))).toEqual([]);
    const cells = parse<{ tool: string }>(text, { columns: true, bom: true }).map(({ tool }) => tool);
    expect(cells.map((cell) => cell.replaceAll("'", '')).toReversed()).toEqual(tools);
    expect(cells[0]).toBe('a-b, "c"');
  });
});

describe('reported events', () => {
  test('are stored once, however often and however concurrently they are sent', async () => {
    const tenant = await veil.createTenant();
    const service = await tenant.createServiceKey();
    const event = { id: randomUUID(), type: 'ai_send', provider: 'openai', redacted_hash: 'AB'.repeat(32) };
    await Promise.all([report(service, event, event), report(service, event), report(service, event)]);
    expect(await itemsOf(tenant.admin, '/pii/activity')).toMatchObject([{ id: event.id, source: 'reported' }]);
    expect(await itemsOf(tenant.admin, `/pii/audit?redacted_hash=${'ab'.repeat(32)}`)).toMatchObject([
      { action: 'ai_send', actor_key_id: service.keyId, details: { provider: 'openai' } },
    ]);
    const other = await veil.createTenant();
    await report(other.admin, event);
    expect(await itemsOf(other.admin, '/pii/activity')).toHaveLength(1);
  });

  test('each name their own user, and an unknown one is nobody', async () => {
    const tenant = await veil.createTenant();
    const { id: department } = await tenant.createDepartment();
    const user = await tenant.createUser({ external_id: 'u-1', department_id: department });
    const stranger = (await veil.createTenant()).admin.id;
    const events = [{ user: 'u-1' }, { user: stranger }, { user: 'gone', department }, { department: randomUUID() }];
    await report(await tenant.createServiceKey(), ...events);
    const items = (await itemsOf(tenant.admin, '/pii/activity')).toReversed();
    expect(items.map((item) => [item.user_id, item.department_id])).toEqual([
      [user.id, department],
      [null, null],
      [null, department],
      [null, null],
    ]);
    expect((await user.post('/pii/activity', { events: [{ type: 'scan', user: tenant.admin.id }] })).status).toBe(403);
  });

  test('keep the type and name of a pattern that matches its own name', async () => {
    const { admin } = await veil.createTenant();
    await admin.create('/pii/patterns', { pattern_name: 'Orion', pattern_type: 'ORION', keywords: ['orion'] });
    await report(admin, { detections: [{ type: 'ORION', rule: 'Orion', severity: 'low' }] });
    expect(await itemsOf(admin, '/pii/activity?detection_type=orion')).toMatchObject([
      { detections: [{ rule: 'Orion' }] },
    ]);
  });

  test("keep the type and name of a user's pattern that a tenant's pattern matches", async () => {
    const tenant = await veil.createTenant();
    const { id } = await tenant.createUser();
    await tenant.admin.create('/pii/patterns', { pattern_type: 'CODENAME', keywords: ['orion'] });
    const own = { pattern_name: 'Orion parts', pattern_type: 'ORION', keywords: ['vega'], user_id: id };
    await tenant.admin.create('/pii/patterns', own);
    const found = { type: 'ORION', rule: 'Orion parts', scope: 'user', severity: 'low' };
    await report(await tenant.createServiceKey(), { user: id, detections: [found, { ...found, rule: 'of Orion' }] });
    expect(await itemsOf(tenant.admin, '/pii/activity?detection_type=orion')).toMatchObject([
      { detections: [{ rule: 'Orion parts' }, { rule: 'of <CODENAME_REDACTED>' }] },
    ]);
  });

  test('cannot be dated in the future', async () => {
    const { admin } = await veil.createTenant();
    await report(admin, { occurred_at: daysAgo(-400) });
    expect(Date.parse((await itemsOf(admin, '/pii/activity'))[0].occurred_at)).toBeLessThanOrEqual(Date.now());
  });

  test.each([
    [{ type: 'guess' }, 'events[1].type'],
    [{ type: 'ai_send', provider: 'openai' }, 'events[1].redacted_hash'],
    [{ type: 'scan', duration_ms: -1 }, 'events[1].duration_ms'],
    [{ type: 'scan', metadata: { tool: 7 } }, 'events[1].metadata.tool'],
    [{ type: 'scan', detections: [{ ...EMAIL, value: 'ana@acme.io' }] }, 'events[1].detections[0].value'],
    [{ type: 'scan', detections: [null] }, 'events[1].detections[0]'],
  ])('one bad event (%j) refuses its batch by name', async (bad, field) => {
    const { admin } = await veil.createTenant();
    const { status, body } = await admin.post('/pii/activity', { events: [{ type: 'scan' }, bad] });
    expect([status, body.field]).toEqual([400, field]);
    expect(await itemsOf(admin, '/pii/activity')).toEqual([]);
  });
});
