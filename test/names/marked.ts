import { createGuard } from '../../src/engine/index.js';

const guard = createGuard({});

export const unmark = (marked) => marked.replace(/[⟦⟧]/g, '');

/** The text with ⟦brackets⟧ around each finding of a type. */
export function mark(text, type) {
  let marked = '';
  let at = 0;
  for (const { start, end } of guard.scan(text, { types: [type] }).detections) {
    marked += `${text.slice(at, start)}⟦${text.slice(start, end)}⟧`;
    at = end;
  }
  return marked + text.slice(at);
}
