import { readFileSync } from 'node:fs';
import { endianness } from 'node:os';
import { Lexicon } from './lexicon.js';
import { HIDDEN, Network, ROW_BITS } from './network.js';

export interface Model {
  lexicon: Lexicon;
  network: Network;
}

const MAGIC = 0x4d4e4c56; // "VLNM"
/** Raise it with any change to the layout, the hashes or the features: old weights would give wrong answers. */
const FORMAT_VERSION = 1;
const HEADER_WORDS = 4;
const ROW_WORDS = (HIDDEN << ROW_BITS) / 4;

const littleEndian = (bytes: Buffer): Buffer => (endianness() === 'LE' ? bytes : bytes.swap32());

/** Little-endian 32-bit words: magic, version, two lengths, then the lexicon's two tables and the network's. */
export function encodeModel({ lexicon, network }: Model): Buffer {
  const header = Int32Array.of(MAGIC, FORMAT_VERSION, lexicon.slots.length, lexicon.filter.length);
  const tables = [header, lexicon.slots, lexicon.filter, network.rows, network.output];
  return littleEndian(Buffer.concat(tables.map((t) => new Uint8Array(t.buffer, t.byteOffset, t.byteLength))));
}

export function decodeModel(bytes: Buffer): Model {
  if (bytes.length < HEADER_WORDS * 4 || bytes.readInt32LE(0) !== MAGIC) throw new Error('it is not a name model');
  const version = bytes.readInt32LE(4);
  if (version !== FORMAT_VERSION) throw new Error(`it has format ${version}, and this Veil reads ${FORMAT_VERSION}`);
  const filterAt = HEADER_WORDS + bytes.readUInt32LE(8);
  const rowsAt = filterAt + bytes.readUInt32LE(12);
  const outputAt = rowsAt + ROW_WORDS;
  if (bytes.length !== (outputAt + HIDDEN + 1) * 4) throw new Error('it is cut short or damaged');

  const isUsable = endianness() === 'LE' && bytes.byteLength === bytes.buffer.byteLength;
  const { buffer } = isUsable ? bytes : new Uint8Array(bytes);
  littleEndian(Buffer.from(buffer));
  const words = new Int32Array(buffer);
  return {
    lexicon: new Lexicon(words.subarray(HEADER_WORDS, filterAt), words.subarray(filterAt, rowsAt)),
    network: new Network(words.subarray(rowsAt, outputAt), new Float32Array(buffer, outputAt * 4)),
  };
}

let shipped: Model | undefined;

/** The model in the package, read on first use. */
export function shippedModel(): Model {
  try {
    return (shipped ??= decodeModel(readFileSync(new URL('../../../models/names.bin', import.meta.url))));
  } catch (cause) {
    const reason = cause instanceof Error ? cause.message : String(cause);
    throw new Error(
      `Cannot load models/names.bin: ${reason}. Reinstall veil-guard and keep it out of your bundle, ` +
        'or turn the types PERSON and ADDRESS off.',
      { cause },
    );
  }
}
