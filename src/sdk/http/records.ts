import type { Redactor } from '../../engine/index.js';
import { tooLarge } from './content.js';
import type { Inspection } from './inspection.js';

function redactEvent(event: string, inspection: Inspection): string {
  const lines = event.split(/\r\n|\r|\n/);
  const isData = (line: string): boolean => line.startsWith('data:');
  // The data lines are one text to the client, and a key may span them.
  const data = lines.filter(isData).map((line) => line.replace(/^data: ?/, ''));
  const others = lines.filter((line) => line && !isData(line));
  const cleanData = data.length > 0 ? inspection.body(data.join('\n'), 'text').split('\n') : [];
  const cleanOthers = others.map((line) => inspection.body(line, 'text'));
  if ([...cleanOthers, ...cleanData].join('\n') === [...others, ...data].join('\n')) return event;
  const ending = /[\r\n]*$/.exec(event.slice(-4))?.[0] ?? '';
  return [...cleanOthers, ...cleanData.map((line) => `data: ${line}`)].join('\n') + ending;
}

/** Redacts JSON Lines or server-sent events a record at a time, so that none waits for the next. */
export function recordRedactor(format: 'lines' | 'events', inspection: Inspection): Redactor {
  const ending = format === 'lines' ? /\n/g : /(?:\r\n|\r(?!\n)|\n){2}/g;
  const redact = (record: string): string =>
    format === 'lines' ? inspection.body(record, 'lines') : redactEvent(record, inspection);
  let held = '';
  return {
    write(chunk) {
      ending.lastIndex = Math.max(0, held.length - 3);
      held += chunk;
      let released = '';
      let from = 0;
      while (ending.test(held)) {
        released += redact(held.slice(from, ending.lastIndex));
        from = ending.lastIndex;
      }
      held = held.slice(from);
      if (held.length > inspection.limit) throw tooLarge(inspection.limit);
      return released;
    },
    end: () => (held ? redact(held) : ''),
  };
}
