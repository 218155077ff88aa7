import { setImmediate as endOfTurn } from 'node:timers/promises';
import { LRUCache } from 'lru-cache';

// Nothing can interrupt one RE2 search, and at worst it takes the text's length times the policy's weight in steps.
// These keep that, and compiling the policy, to milliseconds. The budget then bounds how many searches there are.
const MAX = { bytes: 16 * 1024, weight: 5_000, steps: 2_000_000 };
export const INLINE_BUDGET_MS = 20;

/** A task that takes longer than this sends its tenant to the workers, for `PENALTY` times as long as it took. */
const SLOW_MS = 10;
const PENALTY = 50;

/** What one tenant may use of one turn of the event loop, so that many small scans do not add up to a long wait. */
const SHARE_OF_TURN_MS = 5;

/** Shares out the main thread, where a small scan is cheaper than the trip to a worker. */
export class MainThread {
  readonly #slow = new LRUCache<string, true>({ max: 10_000 });
  readonly #spentThisTurn = new Map<string, number>();
  #nextTurn?: Promise<void>;

  admits(tenantId: string, bytes: number, weight: number): boolean {
    return bytes <= MAX.bytes && weight <= MAX.weight && bytes * weight <= MAX.steps && !this.#slow.has(tenantId);
  }

  /** Gives undefined, without running `work`, when the tenant turned out to be slow while this waited for its turn. */
  async run<T>(tenantId: string, work: () => T): Promise<{ value: T } | undefined> {
    while ((this.#spentThisTurn.get(tenantId) ?? 0) >= SHARE_OF_TURN_MS) await this.#nextTurn;
    if (this.#slow.has(tenantId)) return undefined;
    const [started, cpuBefore] = [performance.now(), process.cpuUsage()];
    try {
      return { value: work() };
    } finally {
      this.#charge(tenantId, performance.now() - started, cpuBefore);
    }
  }

  #charge(tenantId: string, elapsedMs: number, cpuBefore: NodeJS.CpuUsage): void {
    this.#spentThisTurn.set(tenantId, (this.#spentThisTurn.get(tenantId) ?? 0) + elapsedMs);
    this.#nextTurn ??= endOfTurn().then(() => {
      this.#spentThisTurn.clear();
      this.#nextTurn = undefined;
    });
    if (elapsedMs <= SLOW_MS) return;
    // On a busy or throttled machine the clock also runs while this process does not, which is not the tenant's doing.
    const { user, system } = process.cpuUsage(cpuBefore);
    const heldMs = Math.min(elapsedMs, (user + system) / 1000);
    if (heldMs > SLOW_MS) this.#slow.set(tenantId, true, { ttl: Math.ceil(heldMs * PENALTY) });
  }
}
