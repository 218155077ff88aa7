// The engine's speed beside its peers, and how it grows with patterns, input and findings.
//   node bench/engine.mjs [--prose FILE]... [--logs FILE]... [--forms FILE]... [--no-peers]
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { createGuard } from '../dist/engine/index.js';
import { workloads } from './engine/workloads.mjs';

const ROUNDS = 15;
const ROUND_MS = 250;
/** A service scans for days, so what counts is the speed once V8 has compiled everything. */
const WARM_UP_MS = 3000;
const files = { type: 'string', multiple: true };
const { values: options } = parseArgs({
  options: { prose: files, logs: files, forms: files, 'no-peers': { type: 'boolean' } },
});
const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const round = (number) => Number(number.toPrecision(3));

async function loadPeers() {
  if (options['no-peers']) return {};
  if (!existsSync(here('peers/node_modules')))
    execFileSync('npm', ['ci', '--ignore-scripts'], { cwd: here('peers'), stdio: 'inherit' });
  return (await import('./peers/index.mjs')).PEERS;
}

/** Whole passes over the documents, so that every contender reads the same ones. */
async function megabytesPerSecond(redact, documents, ms) {
  const bytes = documents.reduce((sum, text) => sum + Buffer.byteLength(text), 0);
  const started = performance.now();
  let passes = 0;
  do {
    for (const text of documents) {
      const result = redact(text);
      if (result instanceof Promise) await result;
    }
    passes++;
  } while (performance.now() - started < ms);
  return (bytes * passes) / (performance.now() - started) / 1000;
}

/** Contenders take turns, and each keeps its median round after one to warm up. */
async function race(contenders, documents) {
  const rounds = Object.fromEntries(Object.keys(contenders).map((name) => [name, []]));
  for (let i = 0; i <= ROUNDS; i++) {
    for (const [name, redact] of Object.entries(contenders))
      rounds[name].push(await megabytesPerSecond(redact, documents, i ? ROUND_MS : WARM_UP_MS));
  }
  return Object.fromEntries(
    Object.entries(rounds).map(([name, speeds]) => [name, speeds.slice(1).sort((a, b) => a - b)[ROUNDS >> 1]]),
  );
}

function redactorFor(config) {
  const guard = createGuard(config);
  return (text) => guard.redact(text).text;
}

const prefixOf = (i) =>
  Array.from((i * 7919 + 20_000).toString(26).slice(-4))
    .map((digit) => String.fromCharCode(65 + parseInt(digit, 26)))
    .join('');
const patterns = Array.from({ length: 5000 }, (_, i) => ({
  pattern_type: `CODE_${i}`,
  regex_pattern: String.raw`\b${prefixOf(i)}-${[String.raw`\d{6}`, '[A-Z0-9]{4}-[A-Z0-9]{4}', '[a-f0-9]{8}'][i % 3]}\b`,
}));
const [ALL, NO_NAMES, MANY] = ['Veil', 'Veil, no PERSON or ADDRESS', 'Veil, 5,000 patterns'];
const contenders = {
  [ALL]: redactorFor({}),
  [NO_NAMES]: redactorFor({ settings: { types: { PERSON: false, ADDRESS: false } } }),
  [MANY]: redactorFor({ patterns }),
  ...(await loadPeers()),
};
const RATIOS = [
  [ALL, '@openai/guardrails'],
  [ALL, 'openredaction'],
  [NO_NAMES, '@openai/guardrails'],
  [ALL, MANY],
];

const speeds = {};
const ratios = {};
for (const { name, documents } of workloads(options)) {
  const result = await race(contenders, documents);
  for (const [contender, speed] of Object.entries(result)) (speeds[contender] ??= {})[name] = round(speed);
  for (const [a, b] of RATIOS) if (result[b]) (ratios[`${a} / ${b}`] ??= {})[name] = round(result[a] / result[b]);
}
console.log('MB/s');
console.table(speeds);
console.table(ratios);

console.log('From 0.5 MB to 5 MB in one call');
const growthOf = (kind) => {
  const [small, large] = [0.5, 5].map((size) =>
    JSON.parse(execFileSync(process.execPath, ['--expose-gc', here('engine/one-call.mjs'), kind, String(size)])),
  );
  return {
    ms: round(large.ms),
    'time, times': round(large.ms / small.ms),
    'memory, times': round(large.bytes / small.bytes),
  };
};
console.table(
  Object.fromEntries(['prose', 'findings', 'non-ASCII findings', 'JSON Lines'].map((kind) => [kind, growthOf(kind)])),
);

const record = Object.fromEntries(
  Array.from({ length: 50 }, (_, i) => [
    i % 10 ? `field_${i}` : `password_${i}`,
    [`value ${i}`, i * 31, true, `u${i}@example.org`, 'pending'][i % 5],
  ]),
);
const guard = createGuard();
const { sanitize } = await race({ sanitize: () => guard.sanitize(record) }, ['.']);
console.log(`sanitize, 50 fields: ${round(1 / sanitize / 1000)} ms`);
