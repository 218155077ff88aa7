// A byte that is no part of a UTF-8 character is read as a lone low surrogate, which no valid UTF-8 decodes to.
// The characters around it stay readable, and it is written back as it was.

const SURROGATE_BASE = 0xdc00;
/** Over bytes read as Latin-1: well-formed sequences (RFC 3629), or else one stray byte. */
const NON_ASCII =
  /[\xc2-\xdf][\x80-\xbf]|(?:\xe0[\xa0-\xbf]|[\xe1-\xec\xee\xef][\x80-\xbf]|\xed[\x80-\x9f]|(?:\xf0[\x90-\xbf]|[\xf1-\xf3][\x80-\xbf]|\xf4[\x80-\x8f])[\x80-\xbf])[\x80-\xbf]|[\x80-\xff]/g;

/** Text in a code page seldom holds a well-formed sequence by chance, and never many. */
export function isMostlyUtf8(bytes: Buffer): boolean {
  const parts = bytes.toString('latin1').match(NON_ASCII) ?? [];
  return parts.filter((part) => part.length > 1).length * 3 >= parts.length;
}

export const decodeDamaged = (bytes: Buffer): string =>
  bytes
    .toString('latin1')
    .replace(NON_ASCII, (part) =>
      part.length > 1
        ? Buffer.from(part, 'latin1').toString()
        : String.fromCharCode(SURROGATE_BASE + part.charCodeAt(0)),
    );

export const encodeDamaged = (text: string): Buffer =>
  Buffer.concat(
    text
      .split(/([\udc80-\udcff])/u)
      .map((part, index) => (index % 2 ? Buffer.of(part.charCodeAt(0) - SURROGATE_BASE) : Buffer.from(part))),
  );
