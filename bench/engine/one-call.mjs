// The time and the peak memory of redacting one large text, in a process of its own.
//   node --expose-gc bench/engine/one-call.mjs KIND MEGABYTES
import { createGuard } from '../../dist/engine/index.js';

const LINES = {
  prose: () => 'By the following spring nobody in the valley still talked about the plan for a second bridge.\n',
  findings: (i) => `u${i}@example.org REF-${i} 10.4.${i % 250}.7 `,
  'non-ASCII findings': (i) => `ñandú 🎉 u${i}@example.org 東京 REF-${i} `,
  'JSON Lines': (i) => `${JSON.stringify({ id: i, to: `u${i}@example.org`, note: `see\nREF-${i}` })}\n`,
};

function textOf(kind, megabytes) {
  let text = '';
  for (let i = 0; text.length < megabytes * 1e6; i++) text += LINES[kind](i);
  return Buffer.from(text).toString();
}

const [kind, megabytes] = process.argv.slice(2);
const guard = createGuard({
  patterns: [{ pattern_type: 'REF', regex_pattern: String.raw`REF-\d+` }],
  settings: { max_payload_size_kb: 10_240 },
});
for (let i = 0; i < 5; i++) guard.redact(textOf(kind, 0.05));
const text = textOf(kind, Number(megabytes));
globalThis.gc();
const before = process.memoryUsage.rss();
const started = performance.now();
guard.redact(text, { time_budget_ms: 120_000 });
const ms = performance.now() - started;
console.log(JSON.stringify({ ms, bytes: Math.max(text.length, process.resourceUsage().maxRSS * 1024 - before) }));
