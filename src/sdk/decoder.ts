import { TextDecoder } from 'node:util';
import { UnscannableError } from './errors.js';

/** Turns bytes into text, however they are cut. It refuses what it cannot read, since that would scan as clean. */
export class StrictDecoder {
  readonly #decoder: TextDecoder;

  constructor(charset = 'utf-8') {
    try {
      this.#decoder = new TextDecoder(charset, { fatal: true, ignoreBOM: true });
    } catch {
      throw new UnscannableError('the content has a charset that is not supported');
    }
  }

  write(bytes: Uint8Array): string {
    return this.#decode(bytes, true);
  }

  end(bytes?: Uint8Array): string {
    return this.#decode(bytes, false);
  }

  #decode(bytes: Uint8Array | undefined, stream: boolean): string {
    let text: string;
    try {
      text = this.#decoder.decode(bytes, { stream });
    } catch {
      throw new UnscannableError(`the content is not valid ${this.#decoder.encoding} text`);
    }
    // Undeclared UTF-16 is often valid UTF-8, with a NUL beside each letter.
    if (text.includes('\0')) throw new UnscannableError('the content holds NUL bytes, so it is binary or UTF-16');
    return text;
  }
}
