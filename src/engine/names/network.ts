export const ROW_BITS = 16;
export const HIDDEN = 16;
/** A weight is stored as a byte, with this added. */
export const WEIGHT_OFFSET = 128;
const WORDS_PER_ROW = HIDDEN / 4;

/** One hidden layer over hashed features: each feature names a row of weights, and the rows are summed. */
export class Network {
  constructor(
    readonly rows: Int32Array,
    /** A weight for each hidden unit, then the bias. */
    readonly output: Float32Array,
  ) {}

  probability(features: Int32Array, count: number): number {
    const { rows, output } = this;
    const offset = count * WEIGHT_OFFSET;
    let sum = output[HIDDEN]!;
    for (let word = 0; word < WORDS_PER_ROW; word++) {
      // Four weights are added at once, in 16-bit lanes that fewer than 256 features cannot overflow.
      let even = 0;
      let odd = 0;
      for (let f = 0; f < count; f++) {
        const weights = rows[features[f]! * WORDS_PER_ROW + word]!;
        even = (even + (weights & 0xff00ff)) | 0;
        odd = (odd + ((weights >>> 8) & 0xff00ff)) | 0;
      }
      sum +=
        Math.max(0, (even & 0xffff) - offset) * output[word * 4]! +
        Math.max(0, (odd & 0xffff) - offset) * output[word * 4 + 1]! +
        Math.max(0, (even >>> 16) - offset) * output[word * 4 + 2]! +
        Math.max(0, (odd >>> 16) - offset) * output[word * 4 + 3]!;
    }
    return 1 / (1 + Math.exp(-sum));
  }
}
