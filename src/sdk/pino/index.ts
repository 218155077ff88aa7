import type { LoggerOptions } from 'pino';
import { type Guard, InputError } from '../../engine/index.js';
import { reasonOf } from '../errors.js';
import { redactJsonText } from '../json-text.js';
import { type Link, linkOf } from '../link.js';

// What pino itself puts first. Kept out of the scan, where a timestamp might pass for a card or a phone.
const HEAD =
  /^\{(?:"level":(?:\d{1,3}|"[A-Za-z]{1,16}"),)?(?:"time":(?:\d{10,13}|"\d{4}-[\d:.TZ-]{15,30}"),)?(?:"pid":\d{1,7},)?/;
// How a Buffer is logged: every byte, in a form that no rule reads.
const BUFFER = /\{"type":"Buffer","data":\[[\d,]*\]\}/g;

/** pino writes the logger's own `name` after the host's. As a field, every line would have it hidden as a person's. */
function splitHead(line: string, name: string | undefined): [head: string, rest: string] {
  const head = HEAD.exec(line)?.[0] ?? '';
  const rest = line.slice(head.length);
  const host = /^"hostname":"[^"\\]*",/.exec(rest)?.[0] ?? '';
  const field = `"name":${JSON.stringify(name)},`;
  return name && rest.startsWith(field, host.length)
    ? [head + field, host + rest.slice(host.length + field.length)]
    : [head, rest];
}

function redactLine(
  link: Link,
  line: string,
  { name, messageKey = 'msg' }: Pick<LoggerOptions, 'name' | 'messageKey'> = {},
): string {
  const [head, rest] = splitHead(line, name);
  const body = rest.trimEnd();
  const ending = rest.slice(body.length);
  try {
    const started = performance.now();
    const { text, detections } = redactJsonText(
      link.guard(),
      (head && '{') + body.replace(BUFFER, '"<BINARY_REDACTED>"'),
    );
    // A row for each clean line would be a second copy of the log.
    if (detections.length > 0) {
      const duration_ms = performance.now() - started;
      link.report({ type: 'redact', status: 'success', duration_ms, detections, metadata: { tool: 'pino' } });
    }
    return head + text.slice(head ? 1 : 0) + ending;
  } catch (error) {
    // Logging must not throw, and what was not scanned must not be written.
    const notice = JSON.stringify({ [messageKey]: `Veil withheld this line: ${reasonOf(error)}` });
    return (head || '{') + notice.slice(1) + ending;
  }
}

/**
 * Adds the guard to pino's options: `pino(veilPino(guard, { level: 'info' }))`. It works on the finished line, so
 * child bindings, interpolation, mixins, serializers and errors are all covered.
 */
export function veilPino<Levels extends string = never, OnlyCustom extends boolean = boolean>(
  guard: Guard,
  options?: LoggerOptions<Levels, OnlyCustom>,
): LoggerOptions<Levels, OnlyCustom> {
  const link = linkOf(guard);
  const { streamWrite, logMethod } = options?.hooks ?? {};
  const hooks: LoggerOptions['hooks'] = {
    streamWrite: (line) => redactLine(link, streamWrite ? streamWrite(line) : line, options),
    logMethod(args, method, level) {
      // An older pino ignores `streamWrite`, and would log everything in the clear.
      if (/^(?:[0-8]\.|9\.[0-5]\.)/.test(this.version)) throw new InputError('pino', 'must be version 9.6 or later');
      if (logMethod) logMethod.call(this, args, method, level);
      else method.apply(this, args);
    },
  };
  return { ...options, hooks };
}
