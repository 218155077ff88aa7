import { type ServerResponse, STATUS_CODES } from 'node:http';
import { LimitError } from '../../engine/index.js';
import { PolicyUnavailableError, reasonOf, UnscannableError } from '../errors.js';
import { BlockedError } from './inspection.js';

/** An RFC 9457 problem document. */
export interface Refusal {
  type: 'about:blank';
  title: string;
  status: number;
  detail: string;
}

export const PROBLEM_TYPE = 'application/problem+json; charset=utf-8';

function requestStatus(error: unknown): number {
  if (error instanceof BlockedError) return 422;
  if (error instanceof UnscannableError) return 415;
  if (error instanceof LimitError) return error.limit === 'payload' ? 413 : 422;
  return error instanceof PolicyUnavailableError ? 503 : 500;
}

export function refusalOf(error: unknown, direction: 'request' | 'response'): Refusal {
  const status = direction === 'request' ? requestStatus(error) : 500;
  const reason = error instanceof BlockedError ? error.message : reasonOf(error);
  const detail = `Veil refused the ${direction}: ${reason}`;
  return { type: 'about:blank', title: STATUS_CODES[status] ?? 'Error', status, detail };
}

export function sendRefusal(res: ServerResponse, refusal: Refusal): void {
  res.statusCode = refusal.status;
  res.setHeader('content-type', PROBLEM_TYPE);
  res.end(JSON.stringify(refusal));
}
