// Each contender as a function that redacts a text, loaded only when asked for.
const prefixOf = (i) =>
  Array.from((i * 7919 + 20_000).toString(26).slice(-4))
    .map((digit) => String.fromCharCode(65 + parseInt(digit, 26)))
    .join('');

const manyPatterns = () =>
  Array.from({ length: 5000 }, (_, i) => ({
    pattern_type: `CODE_${i}`,
    regex_pattern: String.raw`\b${prefixOf(i)}-${[String.raw`\d{6}`, '[A-Z0-9]{4}-[A-Z0-9]{4}', '[a-f0-9]{8}'][i % 3]}\b`,
  }));

async function veil(config) {
  const { createGuard } = await import('../../dist/engine/index.js');
  const guard = createGuard(config);
  return (text) => guard.redact(text).text;
}

export const [ALL, NO_NAMES, MANY] = ['Veil', 'Veil, no PERSON or ADDRESS', 'Veil, 5,000 patterns'];

export const OURS = {
  [ALL]: () => veil({}),
  [NO_NAMES]: () => veil({ settings: { types: { PERSON: false, ADDRESS: false } } }),
  [MANY]: () => veil({ patterns: manyPatterns() }),
};
