// Precision and recall of the default guard on labelled corpora. docs/accuracy.md has the method and the format.
//   node bench/accuracy.mjs [--only TYPE] [--by-type] [--errors] CORPUS.jsonl...
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { parseArgs } from 'node:util';
import { createGuard } from '../dist/engine/index.js';

const GROUP_OF = new Map(
  Object.entries({
    structured: 'EMAIL PHONE CREDIT_CARD IBAN US_SSN IP_ADDRESS',
    secrets: 'SECRET PASSWORD',
    labelled_ids: 'GOV_ID ACCOUNT DATE_OF_BIRTH',
    names: 'PERSON',
    addresses: 'ADDRESS',
  }).flatMap(([group, types]) => types.split(' ').map((type) => [type, group])),
);
const COLUMNS = ['all', ...new Set(GROUP_OF.values())];
/** Corpora disagree on whether a title is part of a name, and it identifies nobody. */
const TITLE = /^(?:el |la )?(?:mrs?|ms|miss|dra?|sra?|señora?|doña|don|prof)\b ?\.?\s*/iu;

/** The offsets of the letters and digits in a span. */
const offsetsIn = (text, { start, end }) =>
  Array.from(text.slice(start, end).matchAll(/[\p{L}\p{N}]/gu), ({ index }) => start + index);

function measure(guard, records, { only, errors }) {
  const tallies = new Map();
  const totals = { hidden: 0, right: 0 };
  const show = (kind, text, { type, start, end }) => {
    const around = `${text.slice(Math.max(0, start - 40), start)}‹${text.slice(start, end)}›${text.slice(end, end + 20)}`;
    if (errors) console.log(kind, type, JSON.stringify(around));
  };
  for (const { text, spans, only_type: onlyType = only } of records) {
    const counts = ({ type }) => !onlyType || type === onlyType;
    const findings = guard.scan(text).detections.filter(counts);
    const labelled = new Set(spans.flatMap((span) => offsetsIn(text, span)));
    const hidden = new Set(findings.flatMap((finding) => offsetsIn(text, finding)));
    totals.hidden += hidden.size;
    for (const offset of hidden) totals.right += Number(labelled.has(offset));
    for (const finding of findings) {
      if (!offsetsIn(text, finding).some((offset) => labelled.has(offset))) show('unlabelled', text, finding);
    }
    for (const span of spans.filter((each) => counts(each) && each.identifier !== 'NO_MASK')) {
      const title = (span.type === 'PERSON' && TITLE.exec(text.slice(span.start, span.end))?.[0]) || '';
      const found = offsetsIn(text, { ...span, start: span.start + title.length }).every((at) => hidden.has(at));
      const group = GROUP_OF.get(span.type);
      if (group && !found) show('missed', text, span);
      for (const key of group ? [span.type, group, 'all'] : [span.type]) {
        const tally = tallies.get(key) ?? { found: 0, total: 0 };
        tallies.set(key, { found: tally.found + Number(found), total: tally.total + 1 });
      }
    }
  }
  return { tallies, totals };
}

function readCorpus(path) {
  const lines = readFileSync(path, 'utf8')
    .replace(/^\uFEFF/, '')
    .split('\n');
  return lines.flatMap((line, i) => {
    if (!line.trim()) return [];
    try {
      const record = JSON.parse(line);
      if (typeof record.text === 'string' && Array.isArray(record.spans)) return [record];
    } catch {
      // Reported below, with its line.
    }
    throw new Error(`${path}:${i + 1} is not a UTF-8 JSON object with "text" and "spans".`);
  });
}

const share = (part, whole) => (whole ? (part / whole).toFixed(3) : '');

try {
  const { values, positionals } = parseArgs({
    options: { only: { type: 'string' }, 'by-type': { type: 'boolean' }, errors: { type: 'boolean' } },
    allowPositionals: true,
  });
  if (!positionals.length) throw new Error('Usage: accuracy.mjs [--only TYPE] [--by-type] [--errors] CORPUS.jsonl...');
  const guard = createGuard({ settings: { max_payload_size_kb: 10240 } });
  const results = positionals.map((path) => ({
    name: basename(path, '.jsonl'),
    ...measure(guard, readCorpus(path), values),
  }));
  console.log(`| corpus | precision | recall: ${COLUMNS.join(' | ')} |\n|${' --- |'.repeat(COLUMNS.length + 2)}`);
  for (const { name, tallies, totals } of results) {
    const recalls = COLUMNS.map((column) => share(tallies.get(column)?.found, tallies.get(column)?.total));
    console.log(`| ${[name, share(totals.right, totals.hidden), ...recalls].join(' | ')} |`);
  }
  for (const { name, tallies } of values['by-type'] ? results : []) {
    const types = [...tallies].filter(([key]) => !COLUMNS.includes(key));
    console.log(`\n${name}: ${types.map(([type, { found, total }]) => `${type} ${found}/${total}`).join(', ')}`);
  }
} catch (error) {
  console.error(error.message);
  process.exitCode = 2;
}
