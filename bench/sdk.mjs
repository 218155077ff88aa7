// What the integrations add to an app's own work, in CPU time. Run `npm run build` first.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import autocannon from 'autocannon';
import express from 'express';
import pino from 'pino';
import { createGuard } from '../dist/index.js';
import { veilMiddleware } from '../dist/sdk/express/index.js';
import { veilPino } from '../dist/sdk/pino/index.js';

const REQUESTS = 3000;
const LINES = 20_000;

const order = (n) => ({
  order: 1000 + n,
  status: 'shipped',
  contact: `customer${n}@acme-corp.com`,
  note: 'The parcel was left at the side door, as the customer asked on the phone this morning.',
  items: Array.from({ length: 5 }, (_, at) => ({ sku: `SKU-${n}-${at}`, title: 'Blue cotton shirt', price: 19.5 })),
});

const microseconds = () => process.cpuUsage().user + process.cpuUsage().system;

function serve(guarded) {
  const app = express();
  if (guarded) app.use(veilMiddleware(createGuard()));
  app.use(express.json()).post('/', (req, res) => res.json(order(req.body.order)));
  const server = app.listen(0, '127.0.0.1', () => process.send(server.address().port));
  process.on('message', () => process.send(microseconds())).on('disconnect', () => process.exit());
}

async function perRequest(guarded) {
  const child = fork(fileURLToPath(import.meta.url), [guarded ? 'guarded' : 'plain']);
  const [port] = await once(child, 'message');
  const used = async () => (child.send('cpu'), (await once(child, 'message'))[0]);
  let n = 0;
  const load = async () => {
    const { non2xx, errors } = await autocannon({
      url: `http://127.0.0.1:${port}`,
      amount: REQUESTS,
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      requests: [{ setupRequest: (request) => ({ ...request, body: JSON.stringify(order(n++)) }) }],
    });
    if (non2xx + errors > 0) throw new Error(`${non2xx + errors} requests failed`);
  };
  await load();
  const before = await used();
  await load();
  const after = await used();
  child.disconnect();
  return (after - before) / REQUESTS;
}

function perLine(guarded) {
  const log = pino(guarded ? veilPino(createGuard()) : {}, { write() {} });
  const run = () => {
    const before = microseconds();
    for (let n = 0; n < LINES; n++) log.info({ order: n, to: `customer${n}@acme-corp.com` }, 'order shipped');
    return (microseconds() - before) / LINES;
  };
  run();
  return run();
}

if (process.send) serve(process.argv[2] === 'guarded');
else {
  const row = async (measure) => ({
    'plain, µs': +(await measure(false)).toFixed(1),
    'with Veil, µs': +(await measure(true)).toFixed(1),
  });
  console.table({
    [`Express, ${JSON.stringify(order(1)).length} bytes of JSON each way`]: await row(perRequest),
    'pino, a line with one finding': await row(perLine),
  });
}
