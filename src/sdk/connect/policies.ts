import { LRUCache } from 'lru-cache';
import type { Guard } from '../../engine/index.js';
import { ApiError } from '../client/transport.js';
import { PolicyUnavailableError } from '../errors.js';
import type { Subject } from '../link.js';
import type { Fetched, PolicySource } from './policy-source.js';

export interface PolicyOptions {
  cacheSize: number;
  pollIntervalMs: number;
  onError: (error: Error) => void;
}

interface Entry {
  subject: Subject;
  fetched: Fetched;
  /** The value of `#epoch` when the fetch began. */
  epoch: number;
}

const PARALLEL_REFRESHES = 8;

const keyOf = ({ user, department }: Subject): string => JSON.stringify([user || null, department || null]);
const TENANT = keyOf({});

/** The server understood and said no, as opposed to being away or busy. */
const isRefusal = (error: unknown): error is ApiError =>
  error instanceof ApiError && error.status < 500 && error.status !== 408 && error.status !== 429;

function unavailable(cause: unknown): PolicyUnavailableError {
  if (cause instanceof PolicyUnavailableError) return cause;
  const reason = isRefusal(cause) ? `refused to give the policy (${cause.message})` : 'did not give a policy';
  return new PolicyUnavailableError(`the Veil server ${reason}`, { cause });
}

/**
 * Keeps the key's own policy and those of the people recently acted for. Only the first is polled; when the
 * tenant's revision moves, a new epoch begins and the others are fetched again.
 */
export class Policies {
  readonly #entries: LRUCache<string, Entry>;
  readonly #loading = new Map<string, { epoch: number; entry: Promise<Entry> }>();
  #own: Fetched;
  #epoch = 0;
  #away = false;
  #refreshing = false;
  #stopped?: PolicyUnavailableError;
  #closed = false;
  #timer?: NodeJS.Timeout;

  static async open(source: PolicySource, options: PolicyOptions): Promise<Policies> {
    const own = await source.fetch({}).catch((cause: unknown) => Promise.reject(unavailable(cause)));
    return new Policies(source, options, own);
  }

  private constructor(
    private readonly source: PolicySource,
    private readonly options: PolicyOptions,
    own: Fetched,
  ) {
    this.#own = own;
    this.#entries = new LRUCache({ max: options.cacheSize });
    this.#schedule();
  }

  own(): Guard {
    if (this.#stopped) throw this.#stopped;
    return this.#own.guard;
  }

  /** Resolves to a function that gives the subject's guard as it is at each call. */
  async follow(subject: Subject): Promise<() => Guard> {
    const key = keyOf(subject);
    this.own();
    if (key === TENANT) return () => this.own();
    let last = await this.#current(key, subject);
    return () => {
      this.own();
      const entry = this.#entries.get(key);
      if (entry) last = entry;
      else if (last.epoch === this.#epoch) this.#entries.set(key, last);
      else {
        // It left the cache and then missed a change.
        this.#load(key, subject).catch(() => {});
        throw new PolicyUnavailableError('this guard’s policy is out of date; call for() again');
      }
      return last.fetched.guard;
    };
  }

  close(): void {
    this.#closed = true;
    this.#stopped = new PolicyUnavailableError('the connection to Veil was closed');
    clearTimeout(this.#timer);
  }

  async #current(key: string, subject: Subject): Promise<Entry> {
    const cached = this.#entries.get(key);
    if (cached && (cached.epoch === this.#epoch || this.#away)) return cached;
    try {
      return await this.#load(key, subject);
    } catch (error) {
      if (cached && !isRefusal(error)) return cached;
      throw unavailable(error);
    }
  }

  #load(key: string, subject: Subject): Promise<Entry> {
    const epoch = this.#epoch;
    const running = this.#loading.get(key);
    if (running?.epoch === epoch) return running.entry;
    const latest = (): boolean => this.#loading.get(key)?.epoch === epoch && this.#loading.delete(key);
    const entry = this.source.fetch(subject, this.#entries.peek(key)?.fetched ?? this.#own).then(
      (fetched) => {
        const loaded = { subject, fetched, epoch };
        // In place, so that a refresh does not count as a use. A slow, older answer never replaces a newer one.
        const cached = this.#entries.peek(key);
        if (!cached) this.#entries.set(key, loaded);
        else if (cached.epoch <= epoch) Object.assign(cached, loaded);
        latest();
        return cached ?? loaded;
      },
      (error: unknown) => {
        if (latest() && isRefusal(error)) this.#entries.delete(key);
        throw error;
      },
    );
    this.#loading.set(key, { epoch, entry });
    return entry;
  }

  #schedule(): void {
    if (this.#closed) return;
    const poll = (): void => void this.#poll().finally(() => this.#schedule());
    this.#timer = setTimeout(poll, this.options.pollIntervalMs).unref();
  }

  async #poll(): Promise<void> {
    try {
      const own = await this.source.fetch({}, this.#own);
      if (this.#closed) return;
      if (own.revision !== this.#own.revision) this.#epoch++;
      this.#own = own;
      this.#away = false;
      this.#stopped = undefined;
      void this.#refresh();
    } catch (cause) {
      if (this.#closed) return;
      // Not any refusal: a proxy in front of a server that is being replaced may well answer 404.
      const revoked = cause instanceof ApiError && [401, 403].includes(cause.status);
      const news = !this.#away || (revoked && !this.#stopped);
      this.#away = true;
      if (revoked) this.#stopped = unavailable(cause);
      if (news) this.options.onError(this.#stopped ?? new Error('Veil is away; the last policy holds', { cause }));
    }
  }

  /** Most recently used first, for the guards that the app holds on to. */
  async #refresh(): Promise<void> {
    if (this.#refreshing) return;
    this.#refreshing = true;
    const epoch = this.#epoch;
    // An instance that had not yet heard of a change may have answered in this very epoch, with an older revision.
    const isStale = (entry: Entry): boolean => entry.epoch !== epoch || entry.fetched.revision !== this.#own.revision;
    const stale = [...this.#entries.entries()].filter(([, entry]) => isStale(entry)).values();
    const work = async (): Promise<void> => {
      for (const [key, entry] of stale) {
        if (this.#closed || this.#away || this.#epoch !== epoch) return;
        if (isStale(entry) && this.#entries.has(key)) await this.#load(key, entry.subject).catch(() => {});
      }
    };
    await Promise.all(Array.from({ length: PARALLEL_REFRESHES }, work));
    this.#refreshing = false;
  }
}
