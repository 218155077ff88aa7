/** How much of a file's start decides what it is. */
export const HEAD_BYTES = 512;

// Matched against the head read as Latin-1. Some of these, such as PDF, can be free of NUL bytes for a long way.
const SIGNATURES: readonly (readonly [RegExp, string])[] = [
  [/^%PDF-\d/, 'a PDF document'],
  [/^PK(?:\x03\x04|\x05\x06)/, 'a ZIP archive or an Office document'],
  [/^\xd0\xcf\x11\xe0/, 'an Office document'],
  [/^(?:\x1f\x8b|BZh\d1AY|\xfd7zXZ|\x28\xb5\x2f\xfd|7z\xbc\xaf|Rar!\x1a)/, 'a compressed file'],
  [/^[^]{257}ustar(?:\0| {2}\0)/, 'a tar archive'],
  [/^(?:\x89PNG|\xff\xd8\xff|GIF8[79]a|RIFF[^]{4}WEBP|II\*\0|MM\0\*)/, 'an image'],
  [/^(?:\x7fELF|MZ\x90\0|\xcf\xfa\xed\xfe|\xca\xfe\xba\xbe|\0asm)/, 'a program'],
  [/^SQLite format 3\0/, 'an SQLite database'],
  [/^PAR1\x15/, 'a Parquet file'],
  [/^(?:\xff\xfe\0\0|\0\0\xfe\xff)/, 'UTF-32'],
];

/** What a file is by its signature, as in "a PDF document". */
export function knownBinaryKind(head: Buffer): string | undefined {
  const start = head.toString('latin1', 0, HEAD_BYTES);
  return SIGNATURES.find(([signature]) => signature.test(start))?.[1];
}

/** Terminals' logs hold bells, backspaces and escapes. The other control characters are a tenth of random bytes. */
export function isMostlyControl(text: string): boolean {
  const head = text.slice(0, HEAD_BYTES);
  const controls = head.match(/[\x02-\x06\x0e-\x1a\x1c]/g) ?? [];
  return controls.length > 2 + head.length / 25 && new Set(controls).size > 3;
}
