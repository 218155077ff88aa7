import { createHash } from 'node:crypto';
import { keccak_256 } from '@noble/hashes/sha3.js';
import { base58, base58xmr, base58xrp, bech32, bech32m, type BytesCoder } from '@scure/base';

const sha256 = (bytes: Uint8Array): Buffer => createHash('sha256').update(bytes).digest();
const doubleSha256 = (bytes: Uint8Array): Buffer => sha256(sha256(bytes));

/** The callers' regexes admit only the coder's alphabet, but a block of Monero's coding can still overflow. */
function endsInDigest(value: string, coder: BytesCoder, digest: (bytes: Uint8Array) => Uint8Array): boolean {
  try {
    const bytes = coder.decode(value);
    return Buffer.compare(digest(bytes.subarray(0, -4)).subarray(0, 4), bytes.subarray(-4)) === 0;
  } catch {
    return false;
  }
}

export const isBase58Check = (value: string): boolean => endsInDigest(value, base58, doubleSha256);
export const isRippleAddress = (value: string): boolean => endsInDigest(value, base58xrp, doubleSha256);
export const isMoneroAddress = (value: string): boolean => endsInDigest(value, base58xmr, keccak_256);

/** BIP 173 and BIP 350. */
export const isBech32 = (value: string): boolean =>
  Boolean(bech32.decodeUnsafe(value, 128) ?? bech32m.decodeUnsafe(value, 128));

/** EIP-55 puts the checksum in the letters' case. An address in one case has none. */
export function isEthereumAddress(value: string): boolean {
  const digits = value.slice(2);
  const lower = digits.toLowerCase();
  if (digits === lower || digits === digits.toUpperCase()) return new Set(lower).size > 4;
  const hash = Buffer.from(keccak_256(Buffer.from(lower))).toString('hex');
  return [...lower].every((digit, i) => digits[i] === (hash[i]! >= '8' ? digit.toUpperCase() : digit));
}

/** For examples. */
export function toBase58Check(hex: string, coder: BytesCoder = base58): string {
  const payload = Buffer.from(hex, 'hex');
  const digest = coder === base58xmr ? keccak_256(payload) : doubleSha256(payload);
  return coder.encode(Buffer.concat([payload, digest.subarray(0, 4)]));
}
