import { type Guard, InputError } from '../../engine/index.js';
import { type ClientOptions, Transport } from '../client/transport.js';
import type { Link, Subject } from '../link.js';
import { linkedGuard } from './linked-guard.js';
import { Policies } from './policies.js';
import { PolicySource } from './policy-source.js';
import { Reporter } from './reporter.js';

export interface ConnectOptions extends Pick<ClientOptions, 'url' | 'fetch'> {
  /** A service key, as a rule. Or a function that gives a fresh key or access token. */
  apiKey: ClientOptions['apiKey'];
  /** How many users' and departments' policies are kept; 1000 unless given. */
  cacheSize?: number;
  /** The pause between checks for a change; 1000 unless given. */
  pollIntervalMs?: number;
  /** The limit on each request to the server; 5000 unless given. */
  timeoutMs?: number;
  /** Told of trouble in the background. Without it, trouble becomes a process warning, at most one a minute. */
  onError?: (error: Error) => void;
}

/** A guard that follows the policy on a Veil server. Text is scanned in this process and never sent. */
export interface Veil extends Guard {
  /** The guard for a user or a department. Rejects with `PolicyUnavailableError` when their policy cannot be had. */
  for(subject: Subject): Promise<Guard>;
  /** Sends the queued activity now, and rejects if that fails. */
  flush(): Promise<void>;
  /** Sends the queued activity and stops. The guards then refuse to scan. */
  close(): Promise<void>;
}

function warner(): (error: Error) => void {
  let warnedAt = -Infinity;
  return (error) => {
    if (performance.now() - warnedAt < 60_000) return;
    warnedAt = performance.now();
    process.emitWarning(error.message, 'VeilWarning');
  };
}

function checkOptions(options: ConnectOptions): void {
  const url = options.url && URL.canParse(options.url) ? new URL(options.url) : undefined;
  if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password)
    throw new InputError('url', 'must be an http or https URL without credentials, such as http://127.0.0.1:3000');
  if (!options.apiKey) throw new InputError('apiKey', 'is required');
  for (const name of ['cacheSize', 'pollIntervalMs', 'timeoutMs'] as const) {
    const value = options[name] ?? 1;
    if (!Number.isInteger(value) || value < 1 || value >= 2 ** 31)
      throw new InputError(name, 'must be a whole number from 1 to 2147483647');
  }
}

/** Rejects with `PolicyUnavailableError` when the server is away or refuses the key. */
export async function connect(options: ConnectOptions): Promise<Veil> {
  checkOptions(options);
  const { url, apiKey, fetch, cacheSize = 1000, pollIntervalMs = 1000, timeoutMs = 5000, onError = warner() } = options;
  const transport = new Transport({ url, apiKey, fetch });
  const policies = await Policies.open(new PolicySource(transport, timeoutMs), { cacheSize, pollIntervalMs, onError });
  const reporter = new Reporter(transport, timeoutMs, onError);

  const linkTo = (subject: Subject, guard: () => Guard): Link => ({
    guard,
    report: (event) => reporter.add(event, subject),
    async for({ user, department }) {
      // An id from a database is often a number.
      const next = { user: user?.toString() || undefined, department: department?.toString() || undefined };
      return next.user || next.department ? linkTo(next, await policies.follow(next)) : this;
    },
  });
  const own = linkTo({}, () => policies.own());

  return Object.assign(linkedGuard(own), {
    for: async (subject: Subject) => {
      if (typeof subject !== 'object') throw new InputError('for', 'takes { user } or { department }');
      return linkedGuard(await own.for(subject));
    },
    flush: () => reporter.flush(),
    close() {
      policies.close();
      return reporter.close();
    },
  });
}
