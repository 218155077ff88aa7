import { createHash, randomUUID } from 'node:crypto';
import { beforeAll, describe, expect, test } from 'vitest';
import { itemsOf, report } from '../activity/support.js';
import { type Client, startVeil, type TestServer, type TestTenant } from '../support/index.js';

const TEXT = '😀 ana@acme.io asked from 10.20.30.40 about falcon';
const sha256 = (text: string) => createHash('sha256').update(text).digest('hex');

let veil: TestServer;
let tenant: TestTenant;
let admin: TestTenant['admin'];
beforeAll(async () => {
  veil = await startVeil();
  tenant = await veil.createTenant();
  admin = tenant.admin;
});

async function start(client: Client = admin, text = TEXT) {
  const review = await client.create('/pii/reviews', { text });
  return {
    ...review,
    path: `/pii/reviews/${review.id}`,
    ids: review.spans.map(({ id }) => id),
    apply: (approved_span_ids: unknown, added_spans?: unknown, by = client) =>
      by.post(`/pii/reviews/${review.id}/apply`, { approved_span_ids, added_spans }),
  };
}

const auditOf = (id: string, action: string) => itemsOf(admin, `/pii/audit?resource_id=${id}&action=${action}`);

describe('a review', () => {
  test('shows each span with its value and its replacement', async () => {
    const review = await start();
    expect(review.spans).toMatchObject([
      { type: 'EMAIL', start: 3, end: 14, original_value: 'ana@acme.io', replacement: '<EMAIL_REDACTED>' },
      { type: 'IP_ADDRESS', original_value: '10.20.30.40' },
    ]);
    for (const id of review.ids) expect(id).toMatch(/^[\da-f]{8}-[\da-f]{4}-7[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/);
    expect((await admin.get(review.path)).body).toMatchObject({ status: 'pending', text: TEXT, spans: review.spans });
    expect(Date.parse(review.expires_at) - Date.parse(review.created_at)).toBe(86_400_000);
  });

  test('hides exactly what was approved or added, and the audit log says who decided what', async () => {
    const review = await start();
    const { body } = await review.apply([review.ids[0]], [{ start: 44, end: 50, type: 'codename' }]);
    expect(body.text).toBe('😀 <EMAIL_REDACTED> asked from 10.20.30.40 about <CODENAME_REDACTED>');
    expect(body.redacted_hash).toBe(sha256(body.text));
    expect(await itemsOf(admin, `/pii/audit?redacted_hash=${body.redacted_hash.toUpperCase()}`)).toMatchObject([
      {
        action: 'review_applied',
        actor_user_id: admin.id,
        resource_id: review.id,
        details: {
          approved: [{ id: review.ids[0], type: 'EMAIL' }],
          rejected: [{ id: review.ids[1], type: 'IP_ADDRESS' }],
          added: [{ type: 'CODENAME', start: 44, end: 50 }],
        },
      },
    ]);
  });

  test('with everything approved gives what /pii/redact gives', async () => {
    const text = '{"card": 4539148803436467, "note": "mail ana@acme.io\\nthanks"}\n\0 \ud800 password=Tr0ub4dor&3';
    const review = await start(admin, text);
    expect(review.spans).toHaveLength(3);
    expect((await review.apply(review.ids)).body.text).toBe((await admin.post('/pii/redact', { text })).body.text);
  });

  test.each(['nothing to see', ''])('that found nothing (%j) is audited too', async (text) => {
    const review = await start(admin, text);
    expect((await review.apply([])).body).toMatchObject({ text, redacted_hash: sha256(text) });
    expect(await auditOf(review.id, 'review_applied')).toMatchObject([{ redacted_hash: sha256(text) }]);
  });

  test('is stored encrypted, and its original is erased on apply', async () => {
    const review = await start();
    const stored = async () => (await veil.database.query('select * from veil.reviews where id = $1', [review.id]))[0];
    expect((await stored()).original.includes('falcon')).toBe(false);
    const { body } = await review.apply(review.ids);
    expect((await stored()).original).toBeNull();
    expect((await stored()).result.includes('falcon')).toBe(false);
    const after = await admin.get(review.path);
    expect(after.body).toMatchObject({ status: 'applied', ...body });
    expect(after.text).not.toContain('ana@acme.io');
  });

  test('is out of reach once it expires, or is deleted', async () => {
    const [expired, deleted] = [await start(), await start()];
    await veil.database.query('update veil.reviews set expires_at = now() where id = $1', [expired.id]);
    expect((await admin.delete(deleted.path)).status).toBe(204);
    for (const review of [expired, deleted]) {
      expect([(await admin.get(review.path)).status, (await review.apply([])).status]).toEqual([404, 404]);
      expect(await itemsOf(admin, '/pii/reviews')).not.toContainEqual(expect.objectContaining({ id: review.id }));
    }
  });
});

describe('applying', () => {
  test('twice, or many times at once, gives one result and one audit row', async () => {
    const review = await start();
    const replies = await Promise.all(Array.from({ length: 6 }, () => review.apply(review.ids)));
    replies.push(await review.apply(review.ids.toReversed(), []));
    expect(new Set(replies.map(({ status, text }) => status + text)).size).toBe(1);
    expect(replies[0]!.status).toBe(200);
    expect(await auditOf(review.id, 'review_applied')).toHaveLength(1);
  });

  test('other decisions at the same moment lose, and are not handed the winning text', async () => {
    const review = await start();
    const replies = await Promise.all([review.apply(review.ids), review.apply([]), review.apply([review.ids[0]])]);
    expect(replies.filter(({ status }) => status === 409).map(({ body }) => body.text)).toEqual([undefined, undefined]);
    const { redacted_hash } = replies.find(({ status }) => status === 200)!.body;
    expect(await auditOf(review.id, 'review_applied')).toMatchObject([{ redacted_hash }]);
  });

  test.each([
    [[randomUUID()], undefined, 'approved_span_ids[0]'],
    [['first'], undefined, 'approved_span_ids[0]'],
    [undefined, undefined, 'approved_span_ids'],
    [[], [{ start: 5, end: 5, type: 'X' }], 'added_spans[0]'],
    [[], [{ start: 5, end: 500, type: 'X' }], 'added_spans[0]'],
    [[], [{ start: 1, end: 5, type: 'X' }], 'added_spans[0]'],
    [[], [{ start: -1, end: 5, type: 'X' }], 'added_spans[0].start'],
    [[], [{ start: 3, end: 5, type: 'a>b' }], 'added_spans[0].type'],
    [[], [[]], 'added_spans'],
  ])('%j with %j is refused and changes nothing', async (ids, added, field) => {
    const review = await start();
    const { status, body } = await review.apply(ids, added);
    expect([status, body.field]).toEqual([400, field]);
    expect((await admin.get(review.path)).body).toMatchObject({ status: 'pending', text: TEXT });
    expect(await auditOf(review.id, 'review_applied')).toEqual([]);
  });

  test("a locked pattern's span cannot be rejected, not even by an admin", async () => {
    const own = (await veil.createTenant()).admin;
    await own.create('/pii/patterns', {
      pattern_name: 'Codes',
      pattern_type: 'CODE',
      keywords: ['falcon'],
      locked: true,
    });
    const review = await start(own);
    expect(review.spans[2]).toMatchObject({ type: 'CODE', locked: true });
    expect((await review.apply([review.ids[0]])).body).toMatchObject({
      status: 400,
      detail: expect.stringContaining('locked'),
    });
    expect((await review.apply([review.ids[2]])).body.text).toBe(TEXT.replace('falcon', '<CODE_REDACTED>'));
  });
});

describe('the type of an added span', () => {
  const text = 'Codename caña azul: mail bo.lind@acme.io, password=sunflower';

  test.each([
    ['cana_azul', 'CUSTOM'],
    ['NAME_CANAAZUL', 'CUSTOM'],
    ['azul', 'CUSTOM'],
    ['was_sunflower', 'CUSTOM'],
    ['bo_lind', 'CUSTOM'],
    ['4539_1488_0343_6467', 'CUSTOM'],
    ['codename', 'CODENAME'],
    ['password', 'PASSWORD'],
  ])('%s names the placeholder, and is %s in the audit log and the stats', async (type, recorded) => {
    const user = await tenant.createUser();
    const review = await start(user, text);
    const added = [{ start: 9, end: 18, type }];
    const { body } = await review.apply([], added);
    expect(body.text).toContain(`Codename <${type.toUpperCase()}_REDACTED>:`);
    expect((await review.apply([], added)).body).toEqual(body);
    expect(await auditOf(review.id, 'review_applied')).toMatchObject([{ details: { added: [{ type: recorded }] } }]);
    expect((await user.get('/pii/stats')).body.most_added).toMatchObject([{ type: recorded }]);
  });

  test('is read in its own case, where a secret is still one, and so is a reported type', async () => {
    const user = await tenant.createUser();
    const type = `hf_${'aBcD'.repeat(8)}eF`;
    const review = await start(user, text);
    await review.apply([], [{ start: 9, end: 18, type }]);
    expect(await auditOf(review.id, 'review_applied')).toMatchObject([{ details: { added: [{ type: 'CUSTOM' }] } }]);
    await report(user, { detections: [type, 'badge'].map((each) => ({ type: each, severity: 'low' })) });
    expect(await itemsOf(user, '/pii/activity?type=redact')).toMatchObject([
      { detections: [{ type: 'CUSTOM' }, { type: 'BADGE' }] },
    ]);
  });
});

describe('sending', () => {
  test('is recorded under the hash of the result, and only once there is one', async () => {
    const review = await start(admin, `${TEXT} again`);
    expect((await admin.post(`${review.path}/sent`, { provider: 'anthropic' })).status).toBe(409);
    const { redacted_hash } = (await review.apply(review.ids)).body;
    expect((await admin.post(`${review.path}/sent`, { provider: 'anthropic' })).status).toBe(200);
    expect(await itemsOf(admin, `/pii/audit?redacted_hash=${redacted_hash}&action=ai_send`)).toMatchObject([
      { resource_id: review.id, details: { provider: 'anthropic' } },
    ]);
    expect(await itemsOf((await veil.createTenant()).admin, `/pii/audit?redacted_hash=${redacted_hash}`)).toEqual([]);
  });
});

describe('a file', () => {
  const upload = (bytes: Buffer, type = 'application/octet-stream', by = admin) =>
    by.post('/pii/reviews', bytes, { 'content-type': type });
  const log = 'Señor ana@acme.io\r\n';

  test.each([
    ['UTF-8', Buffer.from(log)],
    ['UTF-8 with a mark', Buffer.from(`\ufeff${log}`)],
    ['UTF-16', Buffer.from(`\ufeff${log}`, 'utf16le')],
    ['Windows-1252', Buffer.from(log, 'latin1')],
  ])('in %s gives the same review', async (_, bytes) => {
    expect((await upload(bytes)).body).toMatchObject({
      text: log,
      spans: [{ start: 6, original_value: 'ana@acme.io' }],
    });
  });

  test("that is a table has its cells read under their column's name", async () => {
    const { body } = await upload(Buffer.from('id,password\n1,sunflower\n'), 'text/csv');
    expect(body.spans).toMatchObject([{ type: 'PASSWORD', original_value: 'sunflower' }]);
  });

  test('that is not text, or is past the limit, is refused', async () => {
    expect((await upload(Buffer.from('%PDF-1.7\n\0\0'))).status).toBe(415);
    const own = (await veil.createTenant()).admin;
    await own.put('/pii/settings', { max_payload_size_kb: 1 });
    expect((await upload(Buffer.from('a,b\n'.repeat(300)), 'text/csv', own)).status).toBe(413);
    expect((await own.post('/pii/reviews', { text: 'word '.repeat(300) })).status).toBe(413);
    expect((await own.post('/pii/reviews', {})).body.field).toBe('text');
  });
});

test('a review is open to its owner and their admins, and is no such review to anyone else', async () => {
  const [sales, legal] = [await tenant.createDepartment(), await tenant.createDepartment()];
  const owner = await tenant.createUser({ department_id: sales.id });
  const head = await tenant.createUser({ role: 'department_admin', department_id: sales.id });
  const service = await tenant.createServiceKey();
  const review = await start(owner);
  const outsiders = [
    await tenant.createUser({ department_id: sales.id }),
    await tenant.createUser({ role: 'department_admin', department_id: legal.id }),
    (await veil.createTenant()).admin,
  ];
  for (const other of [...outsiders, service]) {
    const tries = [
      other.get(review.path),
      review.apply([], [], other),
      other.post(`${review.path}/sent`, { provider: 'x' }),
      other.delete(review.path),
    ];
    expect((await Promise.all(tries)).map(({ status }) => status)).toEqual([404, 404, 404, 404]);
  }
  for (const other of outsiders) expect(await itemsOf(other, '/pii/reviews')).toEqual([]);
  for (const reader of [owner, head]) {
    expect(await itemsOf(reader, '/pii/reviews?status=pending')).toMatchObject([{ id: review.id, span_count: 2 }]);
    expect(await itemsOf(reader, '/pii/reviews?status=applied')).toEqual([]);
  }
  await review.apply([], [], head);
  expect(await auditOf(review.id, 'review_applied')).toMatchObject([
    { actor_user_id: head.id, details: { user_id: owner.id } },
  ]);

  const onBehalf = await start(veil.client(service.key, { 'x-veil-user': owner.id }));
  expect([(await owner.get(onBehalf.path)).status, (await onBehalf.apply([])).status]).toEqual([200, 200]);
});

test.each(['pending', 'applied'])(
  "a service key's %s review is no such review to another service key",
  async (status) => {
    const [maker, other, user] = [
      await tenant.createServiceKey(),
      await tenant.createServiceKey(),
      await tenant.createUser(),
    ];
    const actingFor = { 'x-veil-user': user.id };
    for (const headers of [{}, actingFor]) {
      const review = await start(veil.client(maker.key, headers));
      if (status === 'applied') await review.apply([]);
      const outsider = veil.client(other.key, headers);
      const tries = [
        outsider.get(review.path),
        review.apply([], [], outsider),
        outsider.post(`${review.path}/sent`, { provider: 'x' }),
        outsider.delete(review.path),
      ];
      expect((await Promise.all(tries)).map((reply) => reply.status)).toEqual([404, 404, 404, 404]);
      for (const reader of [maker, admin]) expect((await reader.get(review.path)).body.status).toBe(status);
      expect((await maker.delete(review.path)).status).toBe(204);
    }
  },
);
