import type { Request } from 'express';
import { StrictDecoder } from '../decoder.js';
import { UnscannableError } from '../errors.js';
import { asUtf8, charsetOf, decompress, formatOf, matchesType, tooLarge } from './content.js';
import type { Inspection } from './inspection.js';
import { takeBody } from './raw-body.js';

const notText = (): UnscannableError => new UnscannableError('the body is not JSON, a URL-encoded form or text');

const hasBody = ({ headers }: Request): boolean =>
  headers['transfer-encoding'] !== undefined || Number(headers['content-length']) > 0;

// Express 4's parsers leave `{}` behind for a body that they did not take.
const isFilled = (body: unknown): boolean =>
  Buffer.isBuffer(body)
    ? body.length > 0
    : body != null && body !== '' && (typeof body !== 'object' || Object.keys(body).length > 0);

function guardQuery(req: Request, inspection: Inspection): boolean {
  const at = req.url.indexOf('?');
  if (at < 0) return false;
  const query = req.url.slice(at + 1);
  const clean = inspection.form(query);
  if (clean === query) return true;
  // Express 5 parses `req.url` on each read of `req.query`, and loggers and proxies read the URL itself.
  req.url = `${req.url.slice(0, at)}?${clean}`;
  req.originalUrl = `${req.originalUrl.split('?', 1)[0]}?${clean}`;
  // Express 4 has parsed it already.
  if (Object.hasOwn(req, 'query')) {
    const parse = req.app.get('query parser fn') as ((query: string) => unknown) | undefined;
    Object.defineProperty(req, 'query', { value: parse?.(clean) ?? {}, writable: true, configurable: true });
  }
  return true;
}

/** The bytes to send on in place of `body`, or undefined when it is clean. */
function rewrite(body: Buffer, contentType: string, inspection: Inspection): Buffer | undefined {
  const format = formatOf(contentType);
  if (format === 'binary') throw notText();
  const text = new StrictDecoder(charsetOf(contentType)).end(body);
  const clean = inspection.body(text, format);
  return clean === text ? undefined : Buffer.from(clean);
}

/** Rewrites the stream itself, so that every later parser, proxy or handler reads redacted bytes. */
async function guardUnreadBody(req: Request, contentType: string, inspection: Inspection): Promise<void> {
  const { headers } = req;
  if (formatOf(contentType) === 'binary') throw notText();
  if (Number(headers['content-length']) > inspection.limit) throw tooLarge(inspection.limit);
  let body = await takeBody(req, inspection.limit);
  try {
    if (body.length > inspection.limit) throw tooLarge(inspection.limit);
    const plain = decompress(body, headers['content-encoding'] ?? '', inspection.limit);
    const clean = rewrite(plain, contentType, inspection);
    if (!clean) return;
    body = clean;
    headers['content-length'] = String(body.length);
    if (contentType) headers['content-type'] = asUtf8(contentType);
    delete headers['content-encoding'];
    delete headers['transfer-encoding'];
  } finally {
    if (body.length > 0) req.unshift(req.readableEncoding ? body.toString(req.readableEncoding) : body);
  }
}

function guardParsedBody(req: Request, contentType: string, inspection: Inspection): void {
  const body: unknown = req.body;
  if (body === undefined) throw new UnscannableError('the body was read before Veil, and is not in req.body');
  if (Buffer.isBuffer(body)) req.body = rewrite(body, contentType, inspection) ?? body;
  else if (typeof body === 'string') req.body = inspection.body(body, formatOf(contentType));
  else req.body = inspection.value(body);
  // A multipart parser puts only the fields in `req.body`.
  if (/^\s*multipart\//i.test(contentType)) throw notText();
}

async function guardBody(req: Request, contentType: string, inspection: Inspection): Promise<void> {
  const read = req.readableDidRead || req.readableEnded;
  // A serverless adapter may fill `req.body` and offer the stream as well.
  if (read || isFilled(req.body)) guardParsedBody(req, contentType, inspection);
  if (read || !hasBody(req)) return;
  if (req.listenerCount('data') > 0) throw new UnscannableError('the body is being read before Veil');
  await guardUnreadBody(req, contentType, inspection);
}

/** Redacts the query and the body in place, or throws. */
export async function guardRequest(req: Request, inspection: Inspection): Promise<void> {
  const contentType = req.headers['content-type'] ?? '';
  const body = (hasBody(req) || isFilled(req.body)) && !matchesType(contentType, inspection.options.passTypes);
  try {
    if (!guardQuery(req, inspection) && !body) return;
    if (body) await guardBody(req, contentType, inspection);
  } catch (error) {
    if (!inspection.forgives(error)) {
      inspection.finish(error);
      // Nothing that logs the refused request should find its content.
      req.body = undefined;
      req.url = req.url.split('?', 1)[0] ?? '';
      req.originalUrl = req.originalUrl.split('?', 1)[0] ?? '';
      req.resume();
      throw error;
    }
  }
  inspection.finish();
}
