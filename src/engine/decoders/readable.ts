/** Follows decoded bytes and tells whether they still look like UTF-8 text. */
export class TextBytes {
  private pending = 0;

  accepts(byte: number): boolean {
    if (this.pending > 0) {
      const continues = (byte & 0xc0) === 0x80;
      this.pending = continues ? this.pending - 1 : 0;
      return continues;
    }
    if (byte < 0x80) return byte >= 0x20 ? byte !== 0x7f : byte === 9 || byte === 10 || byte === 13;
    if (byte < 0xc2 || byte > 0xf4) return false;
    this.pending = byte < 0xe0 ? 1 : byte < 0xf0 ? 2 : 3;
    return true;
  }
}

/** No value worth hiding is shorter, and shorter stretches of noise read as text too often. */
export const MIN_BYTES = 7;
