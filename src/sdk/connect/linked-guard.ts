import type { Detection, Guard, Redactor, RedactorOptions } from '../../engine/index.js';
import { type GuardEvent, LINK, type Link } from '../link.js';

const MAX_DETECTIONS = 1000;

function reportedRedactor(link: Link, options: RedactorOptions = {}): Redactor {
  const event: GuardEvent = { type: 'redact', status: 'success', duration_ms: 0, detections: [] };
  const redactor = link.guard().redactor({
    ...options,
    on_detection(detection) {
      if (event.detections.length < MAX_DETECTIONS) event.detections.push(detection);
      options.on_detection?.(detection);
    },
  });
  const step = (work: () => string, last: boolean): string => {
    const started = performance.now();
    try {
      // A stream keeps the policy that it began with, but not past the refusal of the key.
      link.guard();
      return work();
    } catch (error) {
      event.status = 'error';
      throw error;
    } finally {
      event.duration_ms += performance.now() - started;
      if (last || event.status === 'error') link.report(event);
    }
  };
  return { write: (chunk) => step(() => redactor.write(chunk), false), end: () => step(() => redactor.end(), true) };
}

/** A guard whose every call uses the policy of that moment, and leaves an activity event. */
export function linkedGuard(link: Link): Guard {
  function call<T extends Detection[] | { detections: Detection[]; truncated?: boolean }>(
    type: GuardEvent['type'],
    work: (guard: Guard) => T,
  ): T {
    const guard = link.guard();
    const started = performance.now();
    let result: T | undefined;
    try {
      return (result = work(guard));
    } finally {
      const { detections = [], truncated } = Array.isArray(result)
        ? { detections: result, truncated: false }
        : (result ?? {});
      link.report({
        type,
        status: result ? 'success' : 'error',
        duration_ms: performance.now() - started,
        detections,
        truncated,
      });
    }
  }

  const guard: Guard = {
    get policy() {
      return link.guard().policy;
    },
    scan: (text, options) => call('scan', (current) => current.scan(text, options)),
    redact: (text, options) => call('redact', (current) => current.redact(text, options)),
    edits: (text, options) => call('scan', (current) => current.edits(text, options)),
    scanJson: (value, options) => call('scan', (current) => current.scanJson(value, options)),
    redactJson: (value, options) => call('redact', (current) => current.redactJson(value, options)),
    sanitize: (value, options) => call('redact', (current) => current.sanitize(value, options)),
    redactor: (options) => reportedRedactor(link, options),
  };
  return Object.assign(guard, { [LINK]: link });
}
