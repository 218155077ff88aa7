import fc from 'fast-check';
import { expect, it } from 'vitest';
import {
  createGuard,
  createRestorer,
  parseJson,
  restore,
  restoreJson,
  stringifyJson,
  Vault,
} from '../../src/engine/index.js';
import { base64, custom, streamed } from './support.js';

function check<T>(property: fc.IProperty<T>, numRuns = 300) {
  fc.assert(property, { seed: Number(process.env.SEED ?? 1), numRuns });
}

const config = {
  patterns: [
    custom('PROJECT', String.raw`PROJ-[A-Z0-9]{4}-[A-Z0-9]{4}`),
    custom('TAIL', String.raw`\d{4}-XYZWV`, { redaction_strategy: 'PARTIAL', keep_last: 2 }),
    custom('NOTE', String.raw`note: [^\n]{1,40};`, { redaction_strategy: 'HINT' }),
    custom('ROOM', String.raw`room \d+ of (?P<keep>wing [A-Z])`, { redaction_strategy: 'PARTIAL' }),
  ],
};
const guard = createGuard(config);

/** Values that are found wherever they stand between spaces. */
const VALUES = [
  'ines.varga@example.org',
  '4539 0177 6204 9183',
  'DE85500105170648273915',
  'PROJ-A1B2-7391-XYZWV',
  '2001:db8::7c1e:44a0',
  base64('ines.varga@example.org'),
  'ines%40example.org',
  'in\u200bes＠example.org',
];
const OTHERS = [
  'password=Mv4!oakLeaf',
  'token: "k9Tq2LmZ7wXc41Rb"',
  'note: a "b" \\c;',
  'room 1234567 of wing C',
  '+1 415 555 2671',
  'Mr. Daryl Arkwell',
  'Arkwell',
  '221 Baker Street',
  '4539017762049183',
  '<EMAIL_1>',
  '<EMAIL_REDACTED>',
];
const WORDS = ['the', 'and then it went on for a while', 'año', '🎉', '12', '(x)', 'a=b'];
const MARKS = ['"', '\\', '{', '}', '[', ']', ',', ':', '<', '>', '%', '\\n', '\ud83d', '{"a":', '["', '"}'];

const joined = (parts, gaps, size) =>
  fc
    .array(fc.tuple(fc.constantFrom(...parts), fc.constantFrom(...gaps)), { maxLength: size, size: 'max' })
    .map((pairs) => pairs.flat().join(''));
const prose = (size) => joined([...VALUES, ...OTHERS, ...WORDS, ...WORDS], [' ', ', ', '. ', '\n'], size);
const noise = (size) => joined([...VALUES, ...OTHERS, ...WORDS, ...MARKS], ['', ' ', ' ', '\n', '\r\n'], size);

const jsonOf = (strings) =>
  fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      strings,
      fc.constantFrom(4539017762049183, -1.5, 0, true, null),
      fc.array(tie('value'), { maxLength: 4 }),
      fc.dictionary(
        fc.constantFrom('a', 'password', 'name', 'note: x', 'a@acme.com', 'b@acme.com', '"'),
        tie('value'),
        {
          maxKeys: 4,
          noNullPrototype: true,
        },
      ),
      tie('value').map((inner) => JSON.stringify({ '': inner })),
    ),
  })).value;
const jsonValue = jsonOf(noise(4));
const jsonText = fc
  .tuple(jsonValue, fc.constantFrom(0, 2))
  .map(([value, indent]) => JSON.stringify([value], null, indent));
const anyText = (size) => fc.oneof(prose(size), noise(size), jsonText);
const strategy = fc.constantFrom(undefined, 'FULL', 'PARTIAL', 'HINT');
const sizes = fc.array(fc.integer({ min: 1, max: 400 }), { minLength: 1, maxLength: 5 });

function cut(text, lengths) {
  const chunks = [];
  for (let at = 0; at < text.length; at += chunks.at(-1).length)
    chunks.push(text.slice(at, at + lengths[chunks.length % lengths.length]));
  return chunks;
}

/** The value with its strings blanked, and those that are JSON parsed, unless a field's name hides them whole. */
function shapeOf(value, whole = false) {
  if (!whole && typeof value === 'string' && value.startsWith('{"":')) return shapeOf(JSON.parse(value));
  if (!value || typeof value !== 'object') return typeof value === 'boolean' || value === null;
  return Object.entries(value).map(([key, item]) => shapeOf(item, whole || key === 'password' || key === 'name'));
}

it('hides every character of a finding and changes nothing else', () => {
  check(
    fc.property(noise(10), fc.constantFrom(...VALUES), noise(10), (before, value, after) => {
      const text = `${before} ; ${value} ; ${after}`;
      const { text: output, detections } = guard.redact(text, { strategy: 'FULL' });
      const hidden = detections.filter((found) => found.strategy !== 'NONE');
      const at = before.length + 3;
      expect(hidden.some(({ start, end }) => start <= at && end >= at + value.length)).toBe(true);
      let position = 0;
      for (const [i, { start }] of [...hidden, { start: text.length }].entries()) {
        const kept = text.slice(hidden[i - 1]?.end ?? 0, start);
        expect(output.slice(position, position + kept.length)).toBe(kept);
        position += kept.length;
        if (i < hidden.length) position += /^(\\*"|)<\w+_REDACTED>(?:#\d+)?\1/.exec(output.slice(position))[0].length;
      }
      expect(position).toBe(output.length);
    }),
  );
});

it('keeps JSON valid and of the same shape, as a value, as text and inside strings', () => {
  check(
    fc.property(jsonText, fc.constantFrom(undefined, 'PARTIAL', 'HINT', 'TOKEN'), (text, strategy) => {
      const shape = shapeOf(JSON.parse(text));
      expect(shapeOf(JSON.parse(guard.redact(text, { strategy }).text))).toEqual(shape);
      expect(shapeOf(guard.redactJson(JSON.parse(text), { strategy }).json)).toEqual(shape);
    }),
  );
});

it('gives the same output for any chunking', () => {
  const long = fc.array(anyText(40), { minLength: 2, maxLength: 8 }).map((parts) => parts.join('\n'));
  check(
    fc.property(long, sizes, fc.constantFrom(undefined, 'TOKEN'), (text, lengths, strategy) => {
      expect(streamed(guard.redactor({ strategy }), cut(text, lengths))).toBe(guard.redact(text, { strategy }).text);
    }),
    60,
  );
});

it('restores what it tokenised, whole or in pieces', () => {
  check(
    fc.property(
      fc.array(anyText(12), { maxLength: 3 }),
      fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1 }),
      (turns, lengths) => {
        const vault = new Vault();
        const sent = turns.map((text) => guard.redact(text, { strategy: 'TOKEN', vault }).text);
        expect(sent.map((text) => restore(text, vault))).toEqual(turns);
        expect(sent.map((text) => streamed(createRestorer(vault), cut(text, lengths)))).toEqual(turns);
      },
    ),
  );
  check(
    fc.property(jsonValue, (value) => {
      const { json, vault } = guard.redactJson(value, { strategy: 'TOKEN' });
      expect(restoreJson(json, vault)).toEqual(value);
    }),
  );
});

it('changes nothing the second time', () => {
  // The name model judges a word by its neighbours, and redacting changes those, so it may then find one more.
  const guard = createGuard({ ...config, settings: { types: { PERSON: false, ADDRESS: false } } });
  check(
    fc.property(prose(20), strategy, (text, strategy) => {
      const once = guard.redact(text, { strategy }).text;
      expect(guard.redact(once, { strategy }).text).toBe(once);
    }),
  );
  check(
    fc.property(jsonOf(prose(4)), strategy, (value, strategy) => {
      const once = guard.redactJson(value, { strategy }).json;
      expect(guard.redactJson(once, { strategy }).json).toEqual(once);
    }),
  );
});

it('never lets a spent limit read as clean', () => {
  const small = createGuard({ settings: { max_payload_size_kb: 1 } });
  check(
    fc.property(prose(120), (text) => {
      const tooLarge = Buffer.byteLength(text) > 1024;
      expect(small.scan(text).truncated).toBe(tooLarge);
      if (tooLarge) expect(() => small.redact(text)).toThrow(/max_payload_size_kb/);
    }),
    50,
  );
});

it('keeps values out of detections, locations and summaries', () => {
  check(
    fc.property(fc.constantFrom(...VALUES), jsonValue, (value, rest) => {
      const report = JSON.stringify(guard.scanJson({ [value]: { [`to ${value}`]: value }, rest }));
      expect(report).not.toContain(value.slice(0, 9));
    }),
  );
});

it('reads any JSON as JSON.parse does, and survives any text', () => {
  check(
    fc.property(fc.json(), (text) => {
      expect(JSON.parse(stringifyJson(parseJson(text)))).toEqual(JSON.parse(JSON.stringify(JSON.parse(text))));
    }),
  );
  const hostile = joined(
    [
      ...MARKS,
      '%E2',
      '%2',
      '&#x',
      '&#99999999;',
      '\\u',
      '\\u{ffffff}',
      '\\xc3',
      'QUJD',
      '4142',
      '=',
      '\u0301',
      '\u200b',
      'а',
      '\0',
      '0x41,',
    ],
    [''],
    60,
  );
  check(
    fc.property(hostile, (text) => {
      for (const { start, end } of guard.scan(text).detections)
        expect(start >= 0 && start < end && end <= text.length).toBe(true);
    }),
  );
});
