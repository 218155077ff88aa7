import { expect } from 'vitest';
import type { Client } from '../support/index.js';

const TEXT = 'Write to ana@acme.io';

/** One value for each encrypted column, through the API. The server must be allowed to reach `sourceUrl`. */
export async function storeEncrypted(admin: Client, sourceUrl: string) {
  const source = await admin.create('/pii/catalog/sources', { name: 'Warehouse', url: sourceUrl });
  const pending = await admin.create('/pii/reviews', { text: TEXT });
  const applied = await admin.create('/pii/reviews', { text: TEXT });
  await admin.post(`/pii/reviews/${applied.id}/apply`, { approved_span_ids: [applied.spans[0].id] });
  return { source: source.id, pending: pending.id, applied: applied.id };
}

export async function expectReadable(admin: Client, ids: Awaited<ReturnType<typeof storeEncrypted>>) {
  expect((await admin.post(`/pii/catalog/sources/${ids.source}/test`)).body).toMatchObject({ ok: true });
  expect((await admin.get(`/pii/reviews/${ids.pending}`)).body).toMatchObject({ status: 'pending', text: TEXT });
  expect((await admin.get(`/pii/reviews/${ids.applied}`)).body).toMatchObject({
    status: 'applied',
    text: 'Write to <EMAIL_REDACTED>',
  });
}
