import type { Detection, Guard, Redactor, RedactorOptions, ScanResult } from '../../engine/index.js';
import { DetectionList } from '../detection-list.js';
import { type GuardEvent, LINK, type Link } from '../link.js';
import { withSafeLocations } from '../locations.js';

type Outcome = Pick<ScanResult, 'detections'> & Partial<ScanResult>;

function reportedRedactor(link: Link, options: RedactorOptions = {}): Redactor {
  const found = new DetectionList();
  const event: GuardEvent = { type: 'redact', status: 'success', duration_ms: 0, detections: found.items };
  const redactor = link.guard().redactor({
    ...options,
    on_detection(detection) {
      found.add([detection]);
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
  function call<T extends Outcome | Detection[]>(
    type: GuardEvent['type'],
    work: (guard: Guard) => T,
    json?: unknown,
  ): T {
    const guard = link.guard();
    const started = performance.now();
    const report = (status: GuardEvent['status'], { detections, truncated, summary }: Outcome): void =>
      link.report({
        type,
        status,
        duration_ms: performance.now() - started,
        detections: json === undefined ? detections : withSafeLocations(json, detections),
        truncated,
        risk_eur: summary?.risk_eur,
      });
    try {
      const result = work(guard);
      report('success', Array.isArray(result) ? { detections: result } : result);
      return result;
    } catch (error) {
      report('error', { detections: [] });
      throw error;
    }
  }

  const guard: Guard = {
    get policy() {
      return link.guard().policy;
    },
    scan: (text, options) => call('scan', (current) => current.scan(text, options)),
    redact: (text, options) => call('redact', (current) => current.redact(text, options)),
    edits: (text, options) => call('scan', (current) => current.edits(text, options)),
    scanJson: (value, options) => call('scan', (current) => current.scanJson(value, options), value),
    redactJson: (value, options) => call('redact', (current) => current.redactJson(value, options), value),
    sanitize: (value, options) => call('redact', (current) => current.sanitize(value, options), value),
    redactor: (options) => reportedRedactor(link, options),
  };
  return Object.assign(guard, { [LINK]: link });
}
