export const ROW_BITS = 16;
export const HIDDEN = 16;
/** A weight is stored as a byte, with this added. */
export const WEIGHT_OFFSET = 128;
const WORDS_PER_ROW = HIDDEN / 4;

const LANES = 0xff00ff;

const activate = (even: number, odd: number, offset: number, output: Float32Array, unit: number): number =>
  Math.max(0, (even & 0xffff) - offset) * output[unit]! +
  Math.max(0, (odd & 0xffff) - offset) * output[unit + 1]! +
  Math.max(0, (even >>> 16) - offset) * output[unit + 2]! +
  Math.max(0, (odd >>> 16) - offset) * output[unit + 3]!;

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
    // Four weights are added at once, in 16-bit lanes that fewer than 256 features cannot overflow.
    for (let word = 0; word < WORDS_PER_ROW; word += 2) {
      let even = 0;
      let odd = 0;
      let nextEven = 0;
      let nextOdd = 0;
      for (let f = 0; f < count; f++) {
        const at = (features[f]! * WORDS_PER_ROW + word) | 0;
        const weights = rows[at]!;
        const nextWeights = rows[at + 1]!;
        even = (even + (weights & LANES)) | 0;
        odd = (odd + ((weights >> 8) & LANES)) | 0;
        nextEven = (nextEven + (nextWeights & LANES)) | 0;
        nextOdd = (nextOdd + ((nextWeights >> 8) & LANES)) | 0;
      }
      sum += activate(even, odd, offset, output, word * 4) + activate(nextEven, nextOdd, offset, output, word * 4 + 4);
    }
    return 1 / (1 + Math.exp(-sum));
  }
}
