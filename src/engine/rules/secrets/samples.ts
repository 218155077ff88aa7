const DIGITS = '0123456789';
const LOWER = 'abcdefghijklmnopqrstuvwxyz';
const UPPER = LOWER.toUpperCase();

const ALPHABETS: Record<string, string> = {
  digits: DIGITS,
  hex: `${DIGITS}abcdef`,
  HEX: `${DIGITS}ABCDEF`,
  letters: LOWER + UPPER,
  lower: LOWER + DIGITS,
  upper: UPPER + DIGITS,
  alnum: LOWER + UPPER + DIGITS,
  base32: `${UPPER}234567`,
  base64: `${LOWER}${UPPER}${DIGITS}+/`,
  url: `${LOWER}${UPPER}${DIGITS}_-`,
};

const UUID = '{hex:8}-{hex:4}-4{hex:3}-a{hex:3}-{hex:12}';

/**
 * Fills a template such as `ghp_{alnum:36}` with characters seeded by the template itself. Examples are built this way
 * so that no file of the project looks like a leak to a scanner.
 */
export function sample(template: string): string {
  let state = 7;
  for (const character of template) state = Math.imul(state, 31) + character.charCodeAt(0);
  const next = (): number => (state = Math.imul(state, 1664525) + 1013904223) >>> 12;
  return template.replaceAll('{uuid}', UUID).replace(/\{(\w+):(\d+)\}/g, (_, name: string, length: string) => {
    const alphabet = ALPHABETS[name];
    if (!alphabet) throw new Error(`There is no alphabet named ${name}`);
    return Array.from({ length: Number(length) }, () => alphabet[next() % alphabet.length]).join('');
  });
}

/** One example for each text, with `value` standing where the text has `%`. */
export const around = (value: string, ...texts: string[]): [string, string][] =>
  texts.map((text) => [text.replace('%', () => value), value]);
