import { LimitError } from './errors.js';
import { firstEndingAfter } from './finding.js';
import { lexJson, type JsonLayout, type JsonToken } from './json/lexer.js';
import type { Settled } from './overlap.js';
import { isSpaceAt } from './passes/regions.js';
import { Subject } from './passes/subject.js';
import { applyEdits, detectionOf, Rewriter } from './redaction.js';
import type { Scanner } from './scanner.js';
import type { Vault } from './tokens/vault.js';
import type { Redactor, RedactorOptions } from './types.js';

/** A built-in rule has shown itself once this many characters from a finding's start are there. */
const LOOKAHEAD = 256;
/** A finding is final once this many characters after it are there. */
const SETTLING = 128;
/** Released text that is kept for the rules to look back on, with room for escapes. */
const CONTEXT = 1024;
/** The longest finding, JSON string or unbroken word that a stream holds back. */
export const MAX_HELD = 1024 * 1024;
/** Large writes are scanned in steps of this size. */
const STEP = 64 * 1024;

const startOfToken = (token: JsonToken): number => token.start - (token.kind === 'number' ? 0 : 1);

/** Scans a sliding window: released context, then the text still held. It releases what more text cannot change. */
export class StreamRedactor implements Redactor {
  private readonly rewriter: Rewriter;
  private window = '';
  /** How much of the window has been released. */
  private released = 0;
  /** Where the window starts in the stream. */
  private offset = 0;
  /** The JSON token that the window starts at. */
  private resume?: JsonToken;
  private scanAt = 0;
  private failure?: Error;

  constructor(
    private readonly scanner: Scanner,
    private readonly options: RedactorOptions,
    vault: Vault | undefined,
  ) {
    this.rewriter = new Rewriter(vault);
  }

  write(chunk: string): string {
    let output = '';
    for (let start = 0; start < chunk.length; start += STEP) {
      this.window += chunk.slice(start, start + STEP);
      if (this.window.length - this.released > Math.max(LOOKAHEAD, this.scanAt)) output += this.advance(false);
    }
    return output;
  }

  end(): string {
    return this.advance(true);
  }

  private advance(isLast: boolean): string {
    // After a failure the rest of an unfinished finding would look clean.
    if (this.failure) throw this.failure;
    try {
      return this.release(isLast);
    } catch (error) {
      if (error instanceof Error) this.failure = error;
      throw error;
    }
  }

  private release(isLast: boolean): string {
    const { window: text, released, scanner } = this;
    scanner.deadline.restart();
    const layout = lexJson(text, { offset: this.offset, resume: this.resume });
    const spans = scanner.scan(text, { label: this.options.label, regions: layout.regions, from: released });
    const part = { start: released, end: isLast ? text.length : this.safeCut(layout, spans) };

    const ready = spans
      .filter(({ start, end }) => end > part.start && start < part.end)
      // Should a finding reach back into released text after all, the rest of it is still hidden.
      .map((span): Settled => (span.start >= released ? span : { ...span, start: released, shown: undefined }));
    scanner.remember(ready);
    for (const span of ready) this.options.on_detection?.(detectionOf(span, this.offset));
    const output = applyEdits(text, this.rewriter.edits(text, ready, part), part);
    this.slide(part.end, layout);
    return output;
  }

  private safeCut({ regions, unfinishedFrom }: JsonLayout, spans: readonly Settled[]): number {
    const { window: text, released } = this;
    const tokens = regions.flatMap((region) => region.tokens);
    const subject = new Subject(text);
    const floor = Math.max(released, text.length - MAX_HELD);

    let cut = text.length - LOOKAHEAD;
    for (const matcher of this.scanner.policy.matchers) cut = Math.min(cut, matcher.unfinishedFrom(subject, SETTLING));
    const mustHold = cut;
    cut = Math.min(cut, unfinishedFrom);

    // Back to white space or a JSON token's start, and out of any finding that is open or lies across the cut.
    let next = spans.length - 1;
    for (let before = -1; before !== cut;) {
      before = cut;
      const index = firstEndingAfter(tokens, cut - 1);
      const token = tokens[index] && startOfToken(tokens[index]) <= cut ? tokens[index] : tokens[index - 1];
      if (token && token.end >= cut) cut = startOfToken(token);
      else while (cut > floor && !isSpaceAt(text, cut - 1) && cut !== (token && startOfToken(token))) cut--;
      cut = Math.max(cut, Math.min(floor, before));
      for (; next >= 0 && spans[next]!.start >= cut;) next--;
      for (let i = next; i >= 0 && spans[i]!.end > released; i--) {
        if (spans[i]!.end > Math.min(cut, text.length - SETTLING)) cut = Math.min(cut, spans[i]!.start);
      }
    }
    if (cut >= floor || floor === released) return Math.max(cut, released);

    // An overlong word or string that holds no finding so far can go. An overlong finding cannot be judged.
    if (mustHold < floor || spans.some(({ start, end }) => start < floor && end > floor)) {
      throw new LimitError(
        'finding_length',
        `A possible finding is longer than the ${MAX_HELD} characters that a stream holds back.`,
      );
    }
    return /[\udc00-\udfff]/.test(text[floor]!) ? floor + 1 : floor;
  }

  private slide(cut: number, { regions }: JsonLayout): void {
    let start = Math.max(0, cut - CONTEXT);
    const region = regions[firstEndingAfter(regions, start)];
    if (start > 0) this.resume = undefined;
    if (start > 0 && region && region.start <= start) {
      this.resume = region.tokens.findLast((token) => startOfToken(token) <= start) ?? region.tokens[0]!;
      start = Math.min(cut, startOfToken(this.resume));
    }
    this.window = this.window.slice(start);
    this.offset += start;
    this.released = cut - start;
    // Waiting for the held text to grow by a share keeps the total work linear.
    const held = this.window.length - this.released;
    this.scanAt = held + Math.max(16, this.window.length >> (this.window.length > 4 * CONTEXT ? 2 : 6));
  }
}
