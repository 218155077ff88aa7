export const OTHER = 1;
export const LOWER = 2;
export const UPPER = 3;
export const DIGIT = 4;
/** A letter of a script without capitals. */
export const CASELESS = 5;
/** A combining accent: part of its word, and left out of the word's hash. */
export const MARK = 6;

export const KIND_BITS = 3;
export const KIND_MASK = 7;
export const HASH_SEED = 0x811c9dc5 | 0;
export const HASH_PRIME = 0x01000193;

/** Letters that Unicode does not decompose, and what people type in their place. */
const PLAIN: Record<string, string> = { ł: 'l', ø: 'o', đ: 'd', ı: 'i' };

/** For each code unit its kind and, above that, its plain lower-case form. Zero until it is first met. */
export const CHARACTERS = new Int32Array(0x10000);

function kindOf(character: string): number {
  if (character >= '0' && character <= '9') return DIGIT;
  // Unicode calls the ordinal signs letters, but `2º` and `Nº` end before them.
  if (character === 'º' || character === 'ª') return OTHER;
  if (/\p{Ll}/u.test(character)) return LOWER;
  if (/[\p{Lu}\p{Lt}]/u.test(character)) return UPPER;
  if (/\p{Lo}/u.test(character)) return CASELESS;
  return /[\p{Mn}\p{Mc}]/u.test(character) && !/\p{Variation_Selector}/u.test(character) ? MARK : OTHER;
}

export function learnCharacter(code: number): number {
  const character = String.fromCharCode(code);
  const kind = kindOf(character);
  const base = kind === LOWER || kind === UPPER ? character.toLowerCase().normalize('NFD').charAt(0) : character;
  return (CHARACTERS[code] = ((PLAIN[base] ?? base).charCodeAt(0) << KIND_BITS) | kind);
}

export const describeCharacter = (code: number): number => CHARACTERS[code] || learnCharacter(code);

/** A hash that is blind to case and accents. The tokeniser computes the same one as it reads. */
export function hashWord(text: string, start = 0, end = text.length): number {
  let hash = HASH_SEED;
  for (let i = start; i < end; i++) {
    const character = describeCharacter(text.charCodeAt(i));
    if ((character & KIND_MASK) !== MARK) hash = Math.imul(hash ^ (character >> KIND_BITS), HASH_PRIME);
  }
  return hash;
}

/** A word in lower case and without accents. */
export function foldWord(text: string, start = 0, end = text.length): string {
  let folded = '';
  for (let i = start; i < end; i++) {
    const character = describeCharacter(text.charCodeAt(i));
    if ((character & KIND_MASK) !== MARK) folded += String.fromCharCode(character >> KIND_BITS);
  }
  return folded;
}

/** Spreads a hash's bits, so that any few of them can index a table. */
export function mix(hash: number): number {
  const spread = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  return Math.imul(spread ^ (spread >>> 13), 0xc2b2ae35);
}
