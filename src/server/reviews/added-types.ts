import type { Guard, Span } from '../../engine/index.js';
import { TypeScrubber } from '../activity/type-scrubber.js';
import type { AddedSpan } from './decisions.js';

export interface Additions {
  text: string;
  found: readonly Span[];
  added: readonly AddedSpan[];
}

/** The added spans as the audit log and the stats may have them, under types that give away no span's value. */
export function withScrubbedTypes(guard: Guard, { text, found, added }: Additions): AddedSpan[] {
  const scrubber = new TypeScrubber(guard, {
    values: [...found, ...added].map(({ start, end }) => text.slice(start, end)),
  });
  const written = new Set(added.map(({ type }) => type));
  const types = new Map([...written].map((type) => [type, scrubber.type(type)]));
  return added.map((span) => ({ ...span, type: types.get(span.type)! }));
}
