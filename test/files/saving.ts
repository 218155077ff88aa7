import iconv from 'iconv-lite';
import { createGuard } from '../../src/engine/index.js';
import { FileRedactor } from '../../src/engine/files/index.js';

export const guard = createGuard({ settings: { types: { PERSON: false, ADDRESS: false } } });

/** The ways in which editors and spreadsheets save a text. */
export const SAVED_AS = {
  'UTF-8': (text) => Buffer.from(text),
  'UTF-8 with a BOM': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16LE': (text) => iconv.encode(text, 'utf-16le', { addBOM: true }),
  'UTF-16BE': (text) => iconv.encode(text, 'utf-16be', { addBOM: true }),
  'UTF-16LE without a BOM': (text) => iconv.encode(text, 'utf-16le'),
  'Windows-1252': (text) => iconv.encode(text, 'windows-1252'),
};

export function streamed(bytes, size, options = {}) {
  const redactor = new FileRedactor(guard, options);
  const output = [];
  for (let at = 0; at < bytes.length; at += size) output.push(redactor.write(bytes.subarray(at, at + size)));
  return Buffer.concat([...output, redactor.end()]);
}
