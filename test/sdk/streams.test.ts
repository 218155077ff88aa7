import { generateKeyPairSync } from 'node:crypto';
import { Readable } from 'node:stream';
import { buffer, text } from 'node:stream/consumers';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createGuard, redactStream, redactWebStream, restoreStream, restoreWebStream, Vault } from '../../src/index.js';
import { CARD, EMAIL } from './http.js';

const guard = createGuard();
const pem = generateKeyPairSync('ed25519').privateKey.export({ type: 'pkcs8', format: 'pem' }).toString();
const INPUT = `\uFEFFAño 🙂 ${EMAIL}\r\n${pem}${'línea 🙂 limpia\n'.repeat(40)}card ${CARD} <EMAIL_1> 終`;

const cuts = fc.uniqueArray(fc.nat(Buffer.byteLength(INPUT)), { maxLength: 60, size: 'max' });
const cut = (whole, at) => [0, ...at.toSorted((a, b) => a - b)].map((from, i, all) => whole.slice(from, all[i + 1]));
const through = (pieces, stream) => Readable.from(pieces).pipe(stream);
const web = (pieces) => ReadableStream.from(pieces);

test('however bytes or strings are cut, Node and web streams give what redact gives', async () => {
  const expected = guard.redact(INPUT).text;
  expect(expected).not.toMatch(/garcia|BEGIN|4539/);
  const property = fc.asyncProperty(cuts, async (at) => {
    const [bytes, strings] = [cut(Buffer.from(INPUT), at), cut(INPUT, at)];
    expect((await buffer(through(bytes, redactStream(guard)))).toString()).toBe(expected);
    expect((await buffer(through(strings, redactStream(guard)))).toString()).toBe(expected);
    expect((await buffer(web(bytes).pipeThrough(redactWebStream(guard)))).toString()).toBe(expected);
    expect(await text(web(strings).pipeThrough(redactWebStream<string>(guard)))).toBe(expected);
  });
  await fc.assert(property, { seed: 6, numRuns: 25 });
});

test('tokens are restored a byte at a time', async () => {
  const vault = new Vault();
  const tokenised = await buffer(through([INPUT], redactStream(guard, { strategy: 'TOKEN', vault })));
  expect(tokenised.toString()).not.toContain('garcia');
  const bytes = [...tokenised].map((byte) => Buffer.of(byte));
  expect((await buffer(through(bytes, restoreStream(vault)))).toString()).toBe(INPUT);
  expect((await buffer(web(bytes).pipeThrough(restoreWebStream(vault)))).toString()).toBe(INPUT);
});

test('text is released before the end', () => {
  const stream = redactStream(guard);
  stream.write('a clean line\n'.repeat(100));
  expect(stream.read().length).toBeGreaterThan(900);
});

test.each([
  ['UTF-16', Buffer.from(EMAIL, 'utf16le')],
  ['Latin-1', Buffer.from(`señor ${EMAIL}`, 'latin1')],
  ['an unfinished character', Buffer.from('señ').subarray(0, 3)],
])('%s fails the stream', async (_name, bytes) => {
  await expect(buffer(through([bytes], redactStream(guard)))).rejects.toThrow('the content');
  await expect(buffer(web([bytes]).pipeThrough(redactWebStream(guard)))).rejects.toThrow('the content');
});

test('tokens that nobody could restore are refused', () => {
  expect(() => redactStream(guard, { strategy: 'TOKEN' })).toThrow('vault: is required');
});
