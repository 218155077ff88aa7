import { firstEndingAfter } from './finding.js';
import type { Span } from './vocabulary.js';

export interface Substitution extends Span {
  text: string;
}

/** A part of a text with substitutions made, whose spans map back to the original. */
export class View {
  readonly text: string;
  /** Where each substitution landed. */
  private readonly landed: Span[] = [];

  /** The substitutions are ordered, disjoint and inside `part`. */
  constructor(
    original: string,
    private readonly part: Span,
    private readonly substitutions: readonly Substitution[],
  ) {
    let text = '';
    let position = part.start;
    for (const substitution of substitutions) {
      text += original.slice(position, substitution.start);
      this.landed.push({ start: text.length, end: text.length + substitution.text.length });
      text += substitution.text;
      position = substitution.end;
    }
    this.text = text + original.slice(position, part.end);
  }

  /** A span that covers part of a substitution covers all that it replaced. */
  readonly locate = ({ start, end }: Span): Span => ({
    start: this.origin(start).start,
    end: this.origin(end - 1).end,
  });

  private origin(offset: number): Span {
    const next = firstEndingAfter(this.landed, offset);
    if (next < this.landed.length && this.landed[next]!.start <= offset) return this.substitutions[next]!;
    const start = next
      ? this.substitutions[next - 1]!.end + offset - this.landed[next - 1]!.end
      : this.part.start + offset;
    return { start, end: start + 1 };
  }
}
