import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { decodeFile, FileError, redactFile, scanFile } from '../../src/engine/files/index.js';
import { createGuard, LimitError } from '../../src/engine/index.js';
import { guard, SAVED_AS, streamed } from './saving.js';

const LOG = 'café € opened\nMi contraseña es Tr3n!Azul91, vale\nmail ines@example.org\n';
const REDACTED = 'café € opened\nMi contraseña es <PASSWORD_REDACTED>, vale\nmail <EMAIL_REDACTED>\n';
const latin1 = (text) => Buffer.from(text, 'latin1');

describe.each(Object.entries(SAVED_AS))('a log in %s', (_, save) => {
  test.each(['\n', '\r\n', '\r'])('keeps its encoding and its %j line ends', (lineEnd) => {
    const bytes = save(LOG.replaceAll('\n', lineEnd));
    const expected = save(REDACTED.replaceAll('\n', lineEnd));
    expect(redactFile(guard, bytes).bytes).toEqual(expected);

    const places = [];
    const onDetection = ({ line, column, type }) => places.push(`${line}:${column} ${type}`);
    expect(streamed(bytes, 1, { on_detection: onDetection })).toEqual(expected);
    expect(places).toEqual(['2:18 PASSWORD', '3:6 EMAIL']);
  });
});

test('Windows-1252 is noticed however late its first accent comes', () => {
  const filler = 'plain line\n'.repeat(8000);
  const save = SAVED_AS['Windows-1252'];
  expect(streamed(save(filler + LOG), 4096).equals(save(filler + REDACTED))).toBe(true);
});

test('a log that two programs wrote in two encodings keeps both', () => {
  const mix = (text) => Buffer.concat([Buffer.from(text), SAVED_AS['Windows-1252'](text), Buffer.from(text)]);
  expect(redactFile(guard, mix(LOG)).bytes).toEqual(mix(REDACTED));
  expect(streamed(mix(LOG), 7)).toEqual(mix(REDACTED));
});

test('a stray byte neither hides a label nor is lost', () => {
  const damaged = (text) => Buffer.concat([Buffer.of(0x92), Buffer.from(text)]);
  expect(redactFile(guard, damaged(' contraseña: Tr3n!Azul91')).bytes).toEqual(
    damaged(' contraseña: <PASSWORD_REDACTED>'),
  );
});

test('bytes that Windows-1252 leaves undefined are kept', () => {
  expect(redactFile(guard, latin1('\x81 \x8d \x9d bo@example.net')).bytes).toEqual(
    latin1('\x81 \x8d \x9d <EMAIL_REDACTED>'),
  );
});

test('another code page is read when it is named', () => {
  expect(decodeFile(Buffer.of(0xef, 0xe0), { encoding: 'windows-1251' }).text).toBe('па');
  expect(() => decodeFile(Buffer.from('a'), { encoding: 'shift_jis' })).toThrow(/^encoding: must be/);
});

test('JSON Lines stay valid', () => {
  const { bytes } = redactFile(guard, Buffer.from('{"card":4539017762049183,"n":1}\r\n{"password":"a\\"b9"}\r\n'));
  expect(bytes.toString()).toBe('{"card":"<CREDIT_CARD_REDACTED>","n":1}\r\n{"password":"<PASSWORD_REDACTED>"}\r\n');
});

test.each([
  ['a.pdf', latin1('%PDF-1.7\nplain for a long way'), 'a.pdf: is a PDF document, not text'],
  ['a.log.gz', gzipSync(LOG), 'a.log.gz: is a compressed file, not text'],
  ['a.txt', latin1('\xff\xfe\0\0a\0\0\0'), 'a.txt: is UTF-32; save it as UTF-8'],
  ['a.txt', latin1('\xff\xfea\0b'), 'a.txt: ends in the middle of a UTF-16 character'],
  ['a.bin', latin1('\x02\x03\x04\x05\x10\x11\x12a'), 'a.bin: is binary, not text'],
  ['a.log', latin1(`${'text\n'.repeat(999)}\0`), 'a.log: is binary, not text: it holds NUL bytes'],
])('%s is refused by name (%#)', (name, bytes, message) => {
  expect(() => scanFile(guard, bytes, { name })).toThrow(message);
  expect(() => streamed(bytes, 100, { name })).toThrow(FileError);
});

test('a log with NUL bytes is read once its encoding is named', () => {
  const { bytes } = redactFile(guard, latin1('one\0\0\0 bo@example.net'), { encoding: 'utf-8' });
  expect(bytes).toEqual(latin1('one\0\0\0 <EMAIL_REDACTED>'));
});

test.each(['text', 'csv'] as const)('%s past the payload limit is truncated or refused, never clean', (format) => {
  const small = createGuard({ settings: { max_payload_size_kb: 1 } });
  const bytes = Buffer.from('a,b\n'.repeat(300));
  expect(scanFile(small, bytes, { format }).truncated).toBe(true);
  expect(() => redactFile(small, bytes, { format })).toThrow(LimitError);
});
