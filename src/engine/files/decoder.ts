import { isAscii, isUtf8 } from 'node:buffer';
import { HEAD_BYTES, isMostlyControl, knownBinaryKind } from './binary.js';
import { isMostlyUtf8 } from './damaged-utf8.js';
import { type Codec, codecByBom, codecByZeros, codecNamed, UTF8 } from './encodings.js';
import { FileError } from './file-error.js';

export interface DecodeOptions {
  /** The file's name, for errors. Its extension also tells the format. */
  name?: string;
  /** Detected when unset. A byte-order mark overrules it. Naming one also lets NUL characters through. */
  encoding?: string;
}

/** A stretch of text, and how to write it back. Without a codec it is ASCII, which suits its neighbours' codec. */
export interface Piece {
  text: string;
  codec?: Codec;
}

/** A line is decoded as a whole unless it is longer than this. */
const LONGEST_LINE = 1 << 16;
const LINE_FEED = 0x0a;

/** Where the last character starts, which a cut may have left incomplete. */
function lastCharacterStart(bytes: Buffer): number {
  let at = bytes.length - 1;
  while (at > bytes.length - 4 && (bytes[at]! & 0xc0) === 0x80) at--;
  return bytes[at]! >= 0xc0 ? at : bytes.length;
}

/**
 * Decodes a file that arrives in chunks. Without a mark or UTF-16's zeros, each line is UTF-8 if it mostly reads as that and
 * Windows-1252 otherwise: logs that several programs write to hold both.
 */
export class FileDecoder {
  bom: Buffer = Buffer.alloc(0);
  /** The codec of the file's first text outside ASCII. */
  codec: Codec | undefined;
  private declared: Codec | undefined;
  private pending: Buffer = Buffer.alloc(0);
  private started = false;
  private mixed = false;

  constructor(private readonly options: DecodeOptions) {
    if (options.encoding) this.declared = codecNamed(options.encoding);
  }

  write(chunk: Uint8Array): Piece[] {
    this.pending = Buffer.concat([this.pending, chunk]);
    if (!this.started && this.pending.length < HEAD_BYTES) return [];
    this.start();
    const { length } = this.pending;
    if (this.declared?.width === 2) return this.release(length - (length % 2));
    const linesEnd = this.pending.lastIndexOf(LINE_FEED) + 1;
    return this.release(length - linesEnd > LONGEST_LINE ? lastCharacterStart(this.pending) : linesEnd);
  }

  end(): Piece[] {
    this.start();
    if (this.declared?.width === 2 && this.pending.length % 2) {
      throw new FileError(this.options.name, 'malformed', 'ends in the middle of a UTF-16 character');
    }
    return this.release(this.pending.length);
  }

  private start(): void {
    if (this.started) return;
    this.started = true;
    const kind = knownBinaryKind(this.pending);
    if (kind) throw this.refusal(kind === 'UTF-32' ? 'is UTF-32; save it as UTF-8' : `is ${kind}, not text`);
    const marked = codecByBom(this.pending);
    if (marked) [this.bom, this.pending] = [marked.bom, this.pending.subarray(marked.bom.length)];
    this.codec = this.declared = marked ?? codecByZeros(this.pending) ?? this.declared;
    const head = this.pending.subarray(0, Math.min(HEAD_BYTES - 4, this.pending.length & ~1));
    if (!this.options.encoding && isMostlyControl((this.declared ?? UTF8).decode(head))) {
      throw this.refusal('is binary, not text');
    }
  }

  private refusal(reason: string): FileError {
    return new FileError(this.options.name, 'binary', reason);
  }

  private release(length: number): Piece[] {
    const bytes = this.pending.subarray(0, length);
    this.pending = this.pending.subarray(length);
    const pieces = length ? this.decode(bytes) : [];
    if (!this.options.encoding && pieces.some(({ text }) => text.includes('\0'))) {
      throw this.refusal('is binary, not text: it holds NUL bytes. Name its encoding to read it all the same');
    }
    this.codec ??= pieces.find(({ codec }) => codec)?.codec;
    return pieces;
  }

  private decode(bytes: Buffer): Piece[] {
    const { declared } = this;
    if (declared && declared !== UTF8) return [{ text: declared.decode(bytes), codec: declared }];
    const pieces: Piece[] = [];
    const add = (part: Buffer, codec?: Codec): void => {
      if (part.length) pieces.push({ text: codec ? codec.decode(part) : part.toString('latin1'), codec });
    };
    if (isAscii(bytes)) add(bytes);
    else if (this.codec === UTF8 && isUtf8(bytes) && !this.mixed) add(bytes, UTF8);
    else {
      let asciiStart = 0;
      for (let start = 0, end = 0; start < bytes.length; start = end) {
        end = bytes.indexOf(LINE_FEED, start) + 1 || bytes.length;
        const line = bytes.subarray(start, end);
        if (isAscii(line)) continue;
        const codec = isUtf8(line) || isMostlyUtf8(line) ? UTF8 : codecNamed('windows-1252');
        this.mixed ||= codec !== UTF8;
        add(bytes.subarray(asciiStart, start));
        add(line, codec);
        asciiStart = end;
      }
      add(bytes.subarray(asciiStart));
    }
    return pieces;
  }
}
