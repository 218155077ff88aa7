import { once } from 'node:events';
import { createServer, request, type OutgoingHttpHeaders, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';

export const EMAIL = 'ana.garcia@acme-corp.com';
export const HIDDEN = '<EMAIL_REDACTED>';
export const CARD = '4539 1488 0343 6467';

interface Call {
  method?: string;
  headers?: OutgoingHttpHeaders;
  json?: unknown;
  /** An array is sent chunked. */
  body?: string | Buffer | (string | Buffer)[];
}

/** A client that, unlike fetch, leaves paths, encodings and conditional requests alone. */
export function caller(port: number) {
  return async (path: string, { method, headers, json, body }: Call = {}) => {
    const payload = json === undefined ? body : JSON.stringify(json);
    const outgoing = request({
      host: '127.0.0.1',
      port,
      path,
      method: method ?? (payload === undefined ? 'GET' : 'POST'),
      headers: { ...(json === undefined ? {} : { 'content-type': 'application/json' }), ...headers },
    });
    const answered = once(outgoing, 'response');
    if (Array.isArray(payload)) {
      outgoing.flushHeaders();
      for (const piece of payload) await new Promise((resolve) => outgoing.write(piece, () => setTimeout(resolve, 2)));
    }
    outgoing.end(Array.isArray(payload) ? undefined : payload);
    const [response] = await answered;
    const bytes = await buffer(response);
    const text = bytes.toString();
    return { status: response.statusCode, headers: response.headers, bytes, text, json: () => JSON.parse(text) };
  };
}

export async function listen(app: RequestListener) {
  const server = createServer(app);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  const { port } = server.address() as AddressInfo;
  return Object.assign(caller(port), { url: `http://127.0.0.1:${port}` });
}
