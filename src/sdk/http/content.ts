import { brotliCompressSync, brotliDecompressSync, constants, deflateSync, gzipSync, unzipSync } from 'node:zlib';
import { LimitError } from '../../engine/index.js';
import { UnscannableError } from '../errors.js';

/** How a body is read: `lines` is JSON Lines and `events` is server-sent events. */
export type Format = 'json' | 'lines' | 'events' | 'form' | 'xml' | 'text' | 'binary';

const FORMATS: [RegExp, Format][] = [
  [/[/+]json$/, 'json'],
  [/^application\/(?:x-)?(?:ndjson|jsonl|jsonlines)$/, 'lines'],
  [/^text\/event-stream$/, 'events'],
  [/^application\/x-www-form-urlencoded$/, 'form'],
  [/[/+]xml$/, 'xml'],
  [/^text\/|[/+]yaml$|^application\/(?:javascript|graphql|sql|toml|x-yaml|x-sh)$/, 'text'],
  // These say nothing about the content, which is scanned if it turns out to be text.
  [/^$|^application\/octet-stream$/, 'text'],
];

const mediaTypeOf = (contentType: string): string => (contentType.split(';', 1)[0] ?? '').trim().toLowerCase();

export function formatOf(contentType: string): Format {
  const type = mediaTypeOf(contentType);
  return FORMATS.find(([pattern]) => pattern.test(type))?.[1] ?? 'binary';
}

export function matchesType(contentType: string, patterns: readonly string[] = []): boolean {
  const type = mediaTypeOf(contentType);
  return patterns.map(mediaTypeOf).some((p) => (p.endsWith('/*') ? type.startsWith(p.slice(0, -1)) : type === p));
}

const CHARSET = /;\s*charset\s*=\s*"?([^\s";]*)"?/i;

/** Rewritten text is always sent as UTF-8. */
export const asUtf8 = (contentType: string): string => contentType.replace(CHARSET, '; charset=utf-8');

export const charsetOf = (contentType: string): string => CHARSET.exec(contentType)?.[1] ?? 'utf-8';

export const isEncoded = (encoding: string): boolean => encoding !== '' && encoding.toLowerCase() !== 'identity';

export const tooLarge = (limit: number): LimitError =>
  new LimitError('payload', `the body is larger than max_payload_size_kb (${limit / 1024})`);

export function decompress(body: Buffer, encoding: string, limit: number): Buffer {
  if (!isEncoded(encoding)) return body;
  if (!/^(?:gzip|deflate|br)$/i.test(encoding))
    throw new UnscannableError('the body has a Content-Encoding other than gzip, deflate and br');
  try {
    return (/^br$/i.test(encoding) ? brotliDecompressSync : unzipSync)(body, { maxOutputLength: limit });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE') throw tooLarge(limit);
    throw new UnscannableError('the body does not match its Content-Encoding');
  }
}

export function compress(body: Buffer, encoding: string): Buffer {
  if (!isEncoded(encoding)) return body;
  // Brotli's default quality would hold the event loop for seconds on a large body.
  if (/^br$/i.test(encoding)) return brotliCompressSync(body, { params: { [constants.BROTLI_PARAM_QUALITY]: 4 } });
  return (/^gzip$/i.test(encoding) ? gzipSync : deflateSync)(body);
}
