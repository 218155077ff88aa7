// One contender in a process of its own, which runs when it is told to and answers with its MB/s. In a shared process
// V8 stops optimising new regexes once there is much compiled code, which slows some peers sevenfold.
import { PEERS } from '../peers/index.mjs';
import { OURS } from './contenders.mjs';

const loading = { ...OURS, ...PEERS }[process.argv[2]]();
let documents;

/** Whole passes over the documents, so that every contender reads the same ones. */
async function megabytesPerSecond(redact, ms) {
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

process.on('message', async (order) => {
  documents = order.documents ?? documents;
  process.send(await megabytesPerSecond(await loading, order.ms));
});
