import type { Request } from 'express';
import type { Inspection } from './inspection.js';

/**
 * Hides from the app the request headers that it would answer from the original body, and returns a function that
 * brings them back. Freshness is then judged on what is sent, and a client cannot fetch a value in slices.
 */
export function hideConditions(req: Request, { observing, options }: Inspection): () => void {
  if (observing || (req.method !== 'GET' && req.method !== 'HEAD')) return () => {};
  // Media that passes needs ranges to play. A range of text is refused later.
  const ranges = options.unscannable === 'pass' || options.passTypes?.length ? [] : ['range'];
  const hidden: Request['headers'] = {};
  for (const name of ['if-none-match', 'if-modified-since', ...ranges]) {
    if (req.headers[name] === undefined) continue;
    hidden[name] = req.headers[name];
    delete req.headers[name];
  }
  return () => void Object.assign(req.headers, hidden);
}
