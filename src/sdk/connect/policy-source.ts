import { createGuard, type Guard, type Policy } from '../../engine/index.js';
import type { Transport } from '../client/transport.js';
import { PolicyUnavailableError } from '../errors.js';
import type { Subject } from '../link.js';

export interface Compiled {
  guard: Guard;
  etag: string;
}

export interface Fetched extends Compiled {
  /** Changes whenever anyone's policy in the tenant may have. */
  revision: string;
}

/** Fetches and compiles policies. Most people share theirs with others, and then share one compiled guard. */
export class PolicySource {
  readonly #compiled = new Map<string, WeakRef<Guard>>();

  constructor(
    private readonly transport: Transport,
    private readonly timeoutMs: number,
  ) {}

  /** `likely` is a policy at hand that the answer may well equal, which saves the download. */
  async fetch(subject: Subject, likely?: Compiled): Promise<Fetched> {
    const response = await this.transport.send('GET', '/pii/policy', {
      ...subject,

      headers: likely?.etag ? { 'if-none-match': likely.etag } : {},
      signal: AbortSignal.timeout(this.timeoutMs),
    });
    // A proxy that drops the header costs requests, not correctness: every poll then counts as a change.
    const revision = response.headers.get('x-veil-policy-revision') ?? crypto.randomUUID();
    if (response.status === 304 && likely) return { guard: likely.guard, etag: likely.etag, revision };
    const etag = response.headers.get('etag') ?? '';
    const policy = (await response.json().catch(() => undefined)) as Partial<Policy> | undefined;
    return { guard: this.#compiled.get(etag)?.deref() ?? this.#compile(policy, etag), etag, revision };
  }

  #compile(policy: Partial<Policy> | undefined, etag: string): Guard {
    // Anything else would compile into a guard without the tenant's patterns.
    if (policy?.version !== 1 || !Array.isArray(policy.patterns) || !policy.settings)
      throw new PolicyUnavailableError('the server did not answer with a policy that this veil-guard can read');
    const guard = createGuard(policy);
    for (const [key, kept] of this.#compiled) if (!kept.deref()) this.#compiled.delete(key);
    if (etag) this.#compiled.set(etag, new WeakRef(guard));
    return guard;
  }
}
