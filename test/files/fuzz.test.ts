import { parse } from 'csv-parse/sync';
import { stringify } from 'csv-stringify/sync';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FileError, redactFile } from '../../src/engine/files/index.js';
import { guard, SAVED_AS, streamed } from './saving.js';

const RUNS = { seed: 11, numRuns: Number(process.env.FUZZ_RUNS ?? 200) };
const EMAIL = 'bo@example.net';
const chunkSize = fc.oneof(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 10, max: 900 }));
const textOf = (...parts) =>
  fc.array(fc.constantFrom(...parts), { maxLength: 300, size: 'max' }).map((chosen) => chosen.join(''));

function outcome(read) {
  try {
    return read().toString('latin1');
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    return FileError;
  }
}

test('any bytes are refused or read alike whole and in chunks, and kept when nothing is found', () => {
  const marks = fc.constantFrom('', '', '', '\xef\xbb\xbf', '\xff\xfe', '\xfe\xff', 'a,b\n');
  const body = fc.oneof(
    fc.uint8Array({ maxLength: 700, size: 'max' }).map((bytes) => Buffer.from(bytes).toString('latin1')),
    textOf(...'ab ,;"\n\r\t\xe9\x81\xc3\xff', '\xc3\xb1', '\xf0\x9f\x8e\x89', '\xed\xa0\x80', ` ${EMAIL} `),
    textOf(...'ab ,"\n\r\xe9', '\xc3\xb1'),
  );
  fc.assert(
    fc.property(marks, body, chunkSize, fc.constantFrom(undefined, 'csv'), (mark, rest, size, format) => {
      const bytes = Buffer.from(mark + rest, 'latin1');
      let result;
      const whole = outcome(() => (result = redactFile(guard, bytes, { format })).bytes);
      expect(outcome(() => streamed(bytes, size, { format }))).toBe(whole);
      if (result && !result.detected) expect(whole).toBe(mark + rest);
    }),
    RUNS,
  );
});

test('in every encoding, only the finding changes', () => {
  const text = textOf('the ', 'año ', '€', '\n', '\r\n', ', ', '"', ` ${EMAIL} `);
  fc.assert(
    fc.property(text, fc.constantFrom(...Object.values(SAVED_AS)), chunkSize, (body, save, size) => {
      const original = `${'start of the file '.repeat(15)}\n${body}`;
      const expected = save(original.replaceAll(EMAIL, '<EMAIL_REDACTED>'));
      expect(streamed(save(original), size).equals(expected)).toBe(true);
    }),
    RUNS,
  );
});

test('valid CSV in, the same table out', () => {
  const cell = fc.array(fc.constantFrom('x', ' ', ',', ';', '"', '\n', 'ñ', ` ${EMAIL} `), { maxLength: 5 });
  const row = fc.array(
    cell.map((parts) => parts.join('')),
    { minLength: 3, maxLength: 3 },
  );
  fc.assert(
    fc.property(fc.array(row), fc.constantFrom(',', ';', '\t'), chunkSize, (rows, delimiter, size) => {
      const table = [['one', 'two', 'three'], ...rows];
      const output = streamed(Buffer.from(stringify(table, { delimiter })), size, { format: 'csv' });
      const expected = table.map((cells) => cells.map((value) => value.replaceAll(EMAIL, '<EMAIL_REDACTED>')));
      expect(parse(output, { delimiter })).toEqual(expected);
    }),
    RUNS,
  );
});
