import { beforeAll, describe, expect, test } from 'vitest';
import { type Client, startVeil } from '../support/index.js';

const TABLE = 'passport,city code\r\nX1234567,7\r\n';
const UTF16 = Buffer.from(`\ufeff${TABLE}`, 'utf16le');
const FILE_ROUTES = ['/pii/scan', '/pii/redact', '/pii/reviews', '/pii/catalog/classify'];

let admin: Client;
beforeAll(async () => {
  ({ admin } = await (await startVeil()).createTenant());
});

async function postForm(path: string, ...parts: (File | string)[]) {
  const form = new FormData();
  for (const part of parts) form.append('file', part);
  const encoded = new Response(form);
  const headers = { 'content-type': encoded.headers.get('content-type')! };
  return admin.post(path, Buffer.from(await encoded.arrayBuffer()), headers);
}

describe('a file in a form', () => {
  const file = new File([UTF16], 'people.csv');

  test('is redacted without its envelope, in its encoding and under its headers', async () => {
    const { bytes } = await postForm('/pii/redact', file);
    expect(bytes.toString('utf16le')).toBe('\ufeffpassport,city code\r\n<PASSPORT_REDACTED>,7\r\n');
  });

  test('is reviewed without its envelope', async () => {
    const { body } = await postForm('/pii/reviews', file);
    expect(body).toMatchObject({ text: TABLE, spans: [{ original_value: 'X1234567' }] });
  });

  test('names its table in the catalog', async () => {
    expect((await postForm('/pii/catalog/classify', file)).body.table_name).toBe('people');
  });

  test('is refused when it is binary', async () => {
    const image = new File([Buffer.from('89504e470d0a1a0a0000000d49484452', 'hex')], 'a.png');
    expect((await postForm('/pii/scan', image)).body.detail).toContain('is an image');
  });

  test.each(FILE_ROUTES)('must be the only part, at %s', async (path) => {
    for (const parts of [[file, file], [file, 'HINT'], ['text']]) {
      expect((await postForm(path, ...parts)).body.detail).toContain('must hold one file');
    }
    for (const type of ['multipart/form-data', 'multipart/form-data; boundary=x']) {
      expect((await admin.post(path, TABLE, { 'content-type': type })).body.detail).toContain('not valid multipart');
    }
  });
});

test.each(FILE_ROUTES)('%s detects the encoding when the charset is vague', async (path) => {
  for (const charset of ['UTF-16', 'us-ascii', 'utf-8']) {
    const reply = await admin.post(path, UTF16, { 'content-type': `Text/CSV; charset=${charset}` });
    expect(path === '/pii/redact' ? reply.bytes.toString('utf16le') : reply.text).toContain('PASSPORT');
  }
});

test('an unsaved pattern is tested on its own examples when no strings are given', async () => {
  const pattern = { regex_pattern: 'EMP-\\d{3}', test_examples: ['EMP-123'], negative_examples: ['EMP-1'] };
  expect((await admin.post('/pii/patterns/test', pattern)).body.results).toMatchObject([
    { text: 'EMP-123', matched: true },
    { text: 'EMP-1', matched: false },
  ]);
  expect((await admin.post('/pii/patterns/test', { regex_pattern: 'a' })).body.field).toBe('test_strings');
});

test('a fetched catalog source can be changed and sent back whole', async () => {
  await admin.post('/pii/catalog/classify?save=true', TABLE, { 'content-type': 'text/csv' });
  const [source] = (await admin.get('/pii/catalog/sources')).body.items;
  const reply = await admin.put(`/pii/catalog/sources/${source.id}`, { ...source, name: 'Files' });
  expect(reply.body).toMatchObject({ id: source.id, name: 'Files' });
});
