import writeWorkbook from 'write-excel-file/node';
import { describe, expect, it } from 'vitest';
import { startVeil } from '../support/index.js';
import { assetsOf, CATALOG, EMAILS, levels } from './fixtures.js';

const veil = await startVeil();
const CLASSIFY = `${CATALOG}/classify`;
const CONFIG = `${CATALOG}/config`;
const CSV = { 'content-type': 'text/csv' };

async function newTenant() {
  const tenant = await veil.createTenant();
  const classify = async (name: string, values: unknown[] = [], table = 'data') =>
    (await tenant.admin.post(CLASSIFY, { table, columns: [{ name, values }] })).body.columns[0];
  const audited = async () =>
    (
      await veil.database.query(
        `select action from veil.audit_log where tenant_id = $1 and action ~ '^[A-Z]' order by id`,
        [tenant.id],
      )
    ).map(({ action }) => action);
  return { ...tenant, classify, audited };
}

describe('classify', async () => {
  const tenant = await newTenant();
  const { admin } = tenant;

  it("answers with the contract's fields, one entry for each column in order", async () => {
    const columns = [
      { name: 'qty', values: [1, null, 2] },
      { name: 'col_7', data_type: 'text', values: EMAILS },
      { name: 'qty' },
    ];
    const { status, body, text } = await (await tenant.createServiceKey()).post(CLASSIFY, { table: 'orders', columns });
    expect(status).toBe(200);
    expect(body).toMatchObject({
      table_name: 'orders',
      dominant_table_category: 'PII',
      table_categories: ['PII'],
      sensitive_columns: ['col_7'],
      table_sensitivity_score: 33.3,
      table_max_score: 100,
      compliance_frameworks: ['GDPR', 'CCPA'],
      recommended_policies: ['MASKING', 'ACCESS_CONTROL'],
      need_review: false,
      semantic_method: 'local',
    });
    expect(body.columns.map(({ column }) => column)).toEqual(['qty', 'col_7', 'qty']);
    const fields = `column categories dominant_category detected_type confidence confidence_level suggested_cia rule_score pattern_score ai_score ml_score token_hits
      pattern_ids regex_hits semantic_scores semantic_top_category semantic_top_confidence bundle_boost bundles_detected related_columns detection_methods
      detection_reason compliance_frameworks recommended_policies need_review`;
    for (const column of body.columns) expect(Object.keys(column)).toEqual(expect.arrayContaining(fields.split(/\s+/)));
    expect(text).not.toContain('correo.es');
    expect(await assetsOf(admin)).toEqual([]);
  });

  it('takes a CSV file as the body or in a form', async () => {
    const csv = `Staff list\n\nTeléfono;qty\n+34 612 345 678;2\n`;
    const raw = await admin.post(`${CLASSIFY}?table=staff.csv`, Buffer.from(csv, 'latin1'), CSV);
    expect(levels(raw.body.columns)).toEqual({ Teléfono: 'HIGH', qty: 'LOW' });
    const body = new FormData();
    body.set('file', new Blob([csv]), 'staff.csv');
    const form = await fetch(veil.url + CLASSIFY, { method: 'POST', body, headers: { 'x-api-key': admin.key } });
    expect(await form.json()).toEqual(raw.body);
  });

  it('classifies every sheet of a workbook', async () => {
    const workbook = await writeWorkbook([
      { sheet: 'Parts', data: [['sku'], ['A-1']] },
      { sheet: 'Staff', data: [['x'], [EMAILS[0]]] },
    ]).toBuffer();
    const { body } = await admin.post(`${CLASSIFY}?table=all.xlsx`, workbook, {
      'content-type': 'application/octet-stream',
    });
    expect(body).toMatchObject({
      table_name: 'all/Parts',
      other_tables: [{ table_name: 'all/Staff', sensitive_columns: ['x'] }],
    });
  });

  it("uses the tenant's own patterns, and no other tenant's", async () => {
    const other = await newTenant();
    await admin.create('/pii/patterns', {
      pattern_name: 'Projects',
      pattern_type: 'PROJECT_CODE',
      regex_pattern: '^PROJ-[A-Z]{4}$',
    });
    const values = ['PROJ-ABCD', 'PROJ-WXYZ'];
    expect(await tenant.classify('ref', values)).toMatchObject({
      detected_type: 'PROJECT_CODE',
      categories: ['Confidential'],
      confidence_level: 'HIGH',
    });
    expect((await other.classify('ref', values)).confidence_level).toBe('LOW');
  });

  it('reads values while the guard is switched off', async () => {
    const paused = await newTenant();
    expect((await paused.admin.put('/pii/settings', { enabled: false })).status).toBe(200);
    expect((await paused.classify('x', EMAILS)).detected_type).toBe('EMAIL');
  });

  it.each([
    [{}, 'columns'],
    [{ columns: [] }, 'columns'],
    [{ columns: [{ values: [] }] }, 'columns[0].name'],
    [{ columns: [{ name: 'a', values: 'b' }] }, 'columns[0].values'],
    [{ columns: [null] }, 'columns[0]'],
    [{ table: 7, columns: [{ name: 'a' }] }, 'table'],
  ])('refuses %j by naming %s', async (body, field) => {
    expect(await admin.post(CLASSIFY, body)).toMatchObject({
      status: 400,
      body: { detail: expect.stringContaining(`${field}:`) },
    });
  });

  it('saves names that PostgreSQL could not store, and repeated ones', async () => {
    const { admin: own } = await newTenant();
    const columns = ['a\0b', 'x\ud800', 'é'.repeat(3000), 'email', 'email', '__proto__', 'constructor'].map((name) => ({
      name,
      values: ['\0', '\ud800'],
    }));
    expect((await own.post(`${CLASSIFY}?save=true`, { columns })).status).toBe(200);
    expect(await assetsOf(own)).toHaveLength(7);
  });

  it('lets only admins save', async () => {
    expect((await (await tenant.createUser()).post(`${CLASSIFY}?save=true`, 'a\n1', CSV)).status).toBe(403);
  });
});

describe('configuration', () => {
  it('starts with the defaults, and takes back what it gave', async () => {
    const { admin, audited } = await newTenant();
    const { body } = await admin.get(CONFIG);
    expect(body.weights).toEqual({ rule: 0.3, pattern: 0.4, ai: 0.2, ml: 0.1 });
    expect(body.thresholds.map(({ category, value }) => [category, value])).toEqual([
      ['PII', 0.7],
      ['Financial', 0.8],
      ['PHI', 0.9],
      ['*', 0.7],
    ]);
    expect((await admin.put(CONFIG, body)).body).toEqual(body);
    expect(await audited()).toEqual([]);
  });

  it('applies a change to the next request of that tenant alone, and audits it', async () => {
    const [{ admin, classify, audited }, other] = [await newTenant(), await newTenant()];
    const change = {
      weights: { ml: 0.2 },
      categories: [{ id: 'Trade secret', cia: { C: 3, I: 1, A: 1 }, policies: ['ENCRYPTION'] }],
      thresholds: [{ category: 'PII', value: 0.95 }],
      keywords: [{ keyword: 'Fórmula', category: 'Trade secret' }],
      patterns: [{ id: 'fixtures', regex: '^fake_', target: 'name', is_negative: true }],
      bundles: [{ id: 'login', is_active: false }],
    };
    expect((await admin.put(CONFIG, change)).status).toBe(200);
    expect((await audited()).sort((a, b) => a.localeCompare(b))).toEqual([
      ...Array(5).fill('CONFIG_CHANGE'),
      'THRESHOLD_UPDATE',
    ]);
    expect(await classify('formula')).toMatchObject({
      categories: ['Trade secret'],
      suggested_cia: { C: 3, I: 1, A: 1 },
      recommended_policies: ['ENCRYPTION'],
    });
    expect((await classify('gender')).confidence_level).toBe('MEDIUM');
    expect((await classify('fake_email', EMAILS)).confidence_level).toBe('LOW');
    expect((await other.classify('formula')).confidence_level).toBe('LOW');

    expect((await admin.delete(`${CONFIG}/categories/Trade secret`)).status).toBe(409);
    expect((await admin.delete(`${CONFIG}/keywords/email`)).status).toBe(409);
    expect((await admin.delete(`${CONFIG}/thresholds/PII:classification`)).status).toBe(204);
    expect((await classify('gender')).confidence_level).toBe('HIGH');
  });

  it('changes nothing when one entry is refused', async () => {
    const { admin } = await newTenant();
    const refused = await admin.put(CONFIG, {
      weights: { ml: 0.5 },
      patterns: [{ id: 'p', category: 'PII', regex: '(?<=a)b' }],
    });
    expect(refused).toMatchObject({
      status: 400,
      body: { detail: expect.stringMatching(/patterns\[0\]\.regex.*RE2/) },
    });
    expect((await admin.get(CONFIG)).body.weights.ml).toBe(0.1);
  });

  it('loses none of several changes made at once', async () => {
    const { admin } = await newTenant();
    const words = ['alpha', 'bravo', 'charlie', 'delta'];
    await Promise.all(words.map((keyword) => admin.put(CONFIG, { keywords: [{ keyword, category: 'PII' }] })));
    const { keywords } = (await admin.get(CONFIG)).body;
    expect(keywords.filter(({ origin }) => origin === 'added').map(({ id }) => id)).toEqual(words);
  });
});

describe('feedback', () => {
  async function withAssets() {
    const tenant = await newTenant();
    const upload = async (table: string) =>
      (await tenant.admin.post(`${CLASSIFY}?save=true&table=${table}`, 'phone,locker,user_id\n,A,1\n', CSV)).body;
    const { source_id } = await upload('first');
    const give = async (column: string, feedback: object, table = 'first') => {
      const [asset] = await assetsOf(tenant.admin, `q=${column}&table=${table}`);
      return tenant.admin.post(`${CATALOG}/assets/${asset.id}/feedback`, feedback);
    };
    return { ...tenant, source_id, upload, give };
  }

  it('approves, suppresses, sets categories and confidence, and resets', async () => {
    const { admin, give, audited } = await withAssets();
    const after = async (column: string, feedback: object) => (await give(column, feedback)).body.asset;
    expect(await after('user_id', { action: 'approve' })).toMatchObject({
      confidence: 100,
      need_review: false,
      suggested: { confidence_level: 'MEDIUM' },
    });
    expect(await after('phone', { action: 'suppress' })).toMatchObject({
      confidence_level: 'LOW',
      categories: [],
      recommended_policies: [],
    });
    expect(await after('locker', { action: 'set_categories', categories: ['PHI'] })).toMatchObject({
      dominant_category: 'PHI',
      compliance_frameworks: ['HIPAA', 'GDPR'],
    });
    expect(await after('locker', { action: 'set_confidence', confidence: 60 })).toMatchObject({
      confidence_level: 'MEDIUM',
      need_review: false,
    });
    expect((await admin.get(`${CATALOG}/tables`)).body.items[0]).toMatchObject({
      sensitive_columns: ['locker', 'user_id'],
      need_review: false,
    });
    expect(await after('phone', { action: 'reset' })).toMatchObject({ confidence_level: 'HIGH', decision: null });
    expect((await audited()).filter((action) => action === 'FEEDBACK_APPLIED')).toHaveLength(5);
  });

  it('refuses a decision that is incomplete', async () => {
    const { give } = await withAssets();
    for (const feedback of [
      { action: 'set_categories' },
      { action: 'set_categories', categories: ['X'] },
      { action: 'set_confidence' },
      { action: 'suppress', confidence: 3 },
    ]) {
      expect((await give('phone', feedback)).status).toBe(400);
    }
  });

  it('shifts later suggestions for that name in that tenant, also once the source is gone', async () => {
    const { admin, give, upload, classify, source_id } = await withAssets();
    await give('phone', { action: 'suppress' });
    await give('locker', { action: 'set_categories', categories: ['PII'] });
    expect(levels((await upload('second')).columns)).toMatchObject({ phone: 'MEDIUM', locker: 'MEDIUM' });
    await give('phone', { action: 'suppress' }, 'second');
    expect((await admin.delete(`${CATALOG}/sources/${source_id}`)).status).toBe(204);
    expect(await classify('PHONE')).toMatchObject({
      confidence_level: 'LOW',
      detection_reason: expect.stringContaining('Feedback'),
    });
    expect((await admin.get(`${CATALOG}/feedback`)).body.items).toHaveLength(3);
    expect((await (await newTenant()).classify('phone')).confidence_level).toBe('HIGH');
  });
});
