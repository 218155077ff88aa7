import { type Guard, InputError } from '../engine/index.js';
import type { CountedDetection } from './detection-list.js';

/** The person whose policy applies. */
export interface Subject {
  /** A Veil user's id or `external_id`. */
  user?: string | null;
  /** A department's id. */
  department?: string | null;
}

/** One use of the guard, as it goes to the activity log. It never holds a value. */
export interface GuardEvent {
  type: 'scan' | 'redact' | 'ai_send';
  status: 'success' | 'blocked' | 'error';
  duration_ms: number;
  detections: CountedDetection[];
  /** Some of the content was not scanned. */
  truncated?: boolean;
  metadata?: { server?: string; tool?: string; request_id?: string; direction?: 'request' | 'response' };
  /** Where the scan worked it out. The server estimates it otherwise. */
  risk_eur?: number;
  provider?: string;
  redacted_hash?: string;
}

/** What an integration needs from a guard: to scan many strings quietly, then report them as one event. */
export interface Link {
  /** The guard of the current policy. It reports nothing, and throws when there is no policy. */
  guard(): Guard;
  report(event: GuardEvent): void;
  for(subject: Subject): Promise<Link>;
}

export const LINK = Symbol.for('veil-guard.link');

export function linkOf(guard: Guard): Link {
  if (typeof (guard as Partial<Guard> | undefined)?.redactor !== 'function')
    throw new InputError('guard', 'must come from createGuard() or from await connect()');
  // A local guard has one policy for everyone and nobody to report to.
  const local: Link = { guard: () => guard, report: () => {}, for: () => Promise.resolve(local) };
  return (guard as { [LINK]?: Link })[LINK] ?? local;
}
