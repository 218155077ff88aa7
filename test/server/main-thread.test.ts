import { expect, test, vi } from 'vitest';
import { LimitError } from '../../src/engine/errors.js';
import { MainThread } from '../../src/server/runner/main-thread.js';

const stall = (ms: number) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);

test("a tenant's backlog lets the event loop turn, and another tenant goes first", async () => {
  const thread = new MainThread();
  const order: string[] = [];
  const run = (tenant: string) => thread.run(tenant, () => order.push(tenant) && stall(6));
  setImmediate(() => order.push('turn'));
  await Promise.all([run('a'), run('a'), run('b')]);
  expect(order.slice(0, 3)).toEqual(['a', 'b', 'turn']);
});

const overrun = (): never => {
  throw new LimitError('time', 'over');
};

test('one overrun is forgiven', async () => {
  const thread = new MainThread();
  const work = vi.fn().mockImplementationOnce(overrun).mockReturnValue('done');
  expect(await thread.run('a', work)).toEqual({ value: 'done' });
  expect(thread.admits('a', 10, 10)).toBe(true);
});

test('two send the tenant to the workers, with what it has waiting', async () => {
  const thread = new MainThread();
  const work = vi.fn(overrun);
  expect(await Promise.all([1, 2, 3].map(() => thread.run('a', work)))).toEqual([undefined, undefined, undefined]);
  expect([thread.admits('a', 10, 10), thread.admits('b', 10, 10)]).toEqual([false, true]);
  expect(work).toHaveBeenCalledTimes(2);
});
