import { expect, test } from 'vitest';
import { MainThread } from '../../src/server/runner/main-thread.js';

/** Holds the thread without using the processor, as a busy machine does. */
const stall = (ms: number) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);

test("a tenant's backlog lets the event loop turn, and another tenant goes first", async () => {
  const thread = new MainThread();
  const order: string[] = [];
  const run = (tenant: string) => thread.run(tenant, () => order.push(tenant) && stall(6));
  setImmediate(() => order.push('turn'));
  await Promise.all([run('a'), run('a'), run('b')]);
  expect(order.slice(0, 3)).toEqual(['a', 'b', 'turn']);
});

test('a tenant that used the processor for long is sent to the workers, with what it has waiting', async () => {
  const thread = new MainThread();
  const burn = () => {
    const before = process.cpuUsage();
    const used = () => Object.values(process.cpuUsage(before)).reduce((sum, part) => sum + part);
    while (used() < 100_000);
    return 'done';
  };
  expect(await Promise.all([thread.run('a', burn), thread.run('a', burn)])).toEqual([{ value: 'done' }, undefined]);
  expect([thread.admits('a', 10, 10), thread.admits('b', 10, 10)]).toEqual([false, true]);
});
