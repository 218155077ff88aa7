// The speed of the name and address pass alone, and the time to load its model.
//   node bench/names.mjs [FILE...]
// A FILE is plain text, or JSON Lines with a `text` field. Without one it reads this project's docs and a made-up log.
import { readdirSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';

const DOCUMENT_LENGTH = 2000;
const CPU_MS_PER_ROUND = 250;
const ROUNDS = 5;

const loadStart = performance.now();
const { findAddresses, findPeople, findRecurrences } = await import('../dist/engine/names/index.js');
findPeople('Ana Ruiz');
console.log(`Code and model loaded in ${(performance.now() - loadStart).toFixed(0)} ms`);

function readText(file) {
  const content = readFileSync(file, 'utf8');
  if (!file.endsWith('.jsonl')) return content;
  const lines = content.trim().split('\n');
  return lines.map((line) => JSON.parse(line).text).join('\n');
}

function defaultTexts() {
  const docs = new URL('../docs/', import.meta.url);
  const pages = readdirSync(docs).filter((name) => name.endsWith('.md'));
  const logLine = (_, n) =>
    `2025-03-14T09:${10 + (n % 50)}:07.${n % 1000}Z INFO [worker-${n % 8}] GET /api/orders/${n * 37} status=200 took ${n % 90} ms\n`;
  return [
    ['docs', pages.map((name) => readFileSync(new URL(name, docs), 'utf8')).join('\n')],
    ['log', Array.from({ length: 5000 }, logLine).join('')],
  ];
}

function measure(text) {
  const documents = [];
  for (let at = 0; at < text.length; at += DOCUMENT_LENGTH) {
    // Through bytes, so that each is a string of its own, as a request's body is.
    documents.push(Buffer.from(text.slice(at, at + DOCUMENT_LENGTH)).toString());
  }
  const known = new Set();
  const speeds = [];
  let findings = 0;
  for (let round = 0; round < ROUNDS; round++) {
    const start = process.cpuUsage();
    let bytes = 0;
    let ms = 0;
    while (ms < CPU_MS_PER_ROUND) {
      findings = 0;
      for (const document of documents) {
        const people = findPeople(document).filter(({ confidence }) => confidence >= 0.4);
        findings += people.length + findAddresses(document).length + findRecurrences(document, people, known).length;
      }
      const { user, system } = process.cpuUsage(start);
      ms = (user + system) / 1000;
      bytes += Buffer.byteLength(text);
    }
    speeds.push(bytes / 1000 / ms);
  }
  return { 'MB/s': Math.round(speeds.sort((a, b) => a - b)[ROUNDS >> 1]), findings };
}

const files = process.argv.slice(2);
const texts = files.length ? files.map((file) => [basename(file), readText(file)]) : defaultTexts();
console.table(Object.fromEntries(texts.map(([name, text]) => [name, measure(text)])));
