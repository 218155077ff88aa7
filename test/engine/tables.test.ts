import { expect, it } from 'vitest';
import { createGuard } from '../../src/engine/index.js';
import { cutEvery, streamed } from './support.js';

const guard = createGuard();
const HEADER = ['Item', 'Account number', 'Date of birth', 'Password'];
const row = (i) => [`box ${i}`, `${73_019_400 + i * 37}`, '1984-03-17', `Mv4oak${i}Leaf`];
const hidden = (i) => [`box ${i}`, '<BANK_ACCOUNT_REDACTED>', '<DATE_OF_BIRTH_REDACTED>', '<PASSWORD_REDACTED>'];

const FORMS = {
  CSV: (rows) => rows.map((cells) => cells.join(',')).join('\r\n'),
  'quoted CSV': (rows) => rows.map((cells) => `"${cells.join('";"')}"`).join('\n'),
  TSV: (rows) => rows.map((cells) => cells.join('\t')).join('\n'),
  Markdown: ([header, ...rows]) =>
    [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n'),
};

it.each(Object.entries(FORMS))('reads every row of %s under its header, as text, in JSON and streamed', (_, write) => {
  const textOf = (cells) =>
    `See this:\n${write([HEADER, ...Array.from({ length: 60 }, (_, i) => cells(i))])}\n\nbox,73019400,2020-01-02\n`;
  expect(guard.redact(textOf(row)).text).toBe(textOf(hidden));
  expect(guard.redact(JSON.stringify({ content: textOf(row) })).text).toBe(JSON.stringify({ content: textOf(hidden) }));
  expect(streamed(guard.redactor(), cutEvery(textOf(row), 97))).toBe(textOf(hidden));
});

it('takes no sentence for a header', () => {
  const text = 'On that account, and for no other reason\n73019400, more or less, were sold.';
  expect(guard.redact(text).text).toBe(text);
});

it('reads a header in snake case, also as Markdown escapes it', () => {
  expect(guard.redact('passport\\_number,row\nK74216274,1').text).toBe('passport\\_number,row\n<PASSPORT_REDACTED>,1');
  expect(guard.redact('row,passport_number\n1,K74216274').text).toBe('row,passport_number\n1,<PASSPORT_REDACTED>');
});

it('takes no line of code for a header', () => {
  const text = "check(password, 'password');\nreturn hash(input, rounds);\n";
  expect(guard.redact(text).text).toBe(text);
});

it("leaves the constants in a manual's table", () => {
  const text = '| Token | Bits |\n|---|---|\n| `UINT16_BE` | 16 |\n| `INT8` | 8 |\n';
  expect(guard.redact(text).text).toBe(text);
});

it.each(['73,019,400', '7.30194E+07'])('reads %s as the number that a spreadsheet made it from', (cell) => {
  expect(guard.redact(cell, { label: 'account number' }).text).toBe('<BANK_ACCOUNT_REDACTED>');
  expect(guard.redact(cell, { label: 'population' }).text).toBe(cell);
});
