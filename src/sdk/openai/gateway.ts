import { createHash } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import { type Guard, InputError, stringifyJson, Vault } from '../../engine/index.js';
import { UnscannableError } from '../errors.js';
import { tryParseJson } from '../json-text.js';
import type { GuardEvent, Link, Subject } from '../link.js';
import { restoreResponse } from './inbound.js';
import { isObject, type Json, Tokeniser } from './outbound.js';

export interface VeilOpenAIOptions extends Subject {
  /** One conversation's tokens. Without it each request has a vault of its own, so one client can serve many people. */
  vault?: Vault;
  /** The provider's name in the audit log; the host of the base URL unless given. */
  provider?: string;
  /** What happens to images, files, audio and endpoints that are not wrapped; `refuse` unless given. */
  unscannable?: 'refuse' | 'pass';
  /** Called for each request that is sent. */
  onEvent?(event: GuardEvent): void;
}

type Body = RequestInit['body'];

/** A request that may go, and what is needed to record it and to restore its answer. */
export interface Clearance {
  body: Body;
  /** Set when the body had to be encoded here. */
  contentType?: string;
  link: Link;
  event?: GuardEvent;
  vault?: Vault;
  streamed?: boolean;
}

const WRAPPED = /\/(?:(?:chat\/)?completions|embeddings|moderations|responses(?:\/compact|\/input_tokens)?)\/?$/;
const STORED_RESPONSE = /\/responses\/([^/]+)/;

/** Decides what leaves for the provider, and restores what comes back. */
export class Gateway {
  /** The provider remembers a stored response's tokens, so its sequel must number on from them. */
  readonly #vaults = new LRUCache<string, Vault>({ max: 1000, ttl: 24 * 60 * 60 * 1000 });

  constructor(
    private readonly root: Link,
    private readonly options: VeilOpenAIOptions,
  ) {}

  /** Throws when the request must not be sent. */
  async clear(url: URL, body: Body): Promise<Clearance> {
    const link = await this.root.for(this.options);
    const guard = link.guard();
    try {
      return await this.#clear(link, guard, url, body);
    } catch (error) {
      const status = error instanceof UnscannableError ? 'blocked' : 'error';
      const metadata = { tool: WRAPPED.exec(url.pathname)?.[0], direction: 'request' } as const;
      link.report({ type: 'redact', status, duration_ms: 0, detections: [], metadata });
      throw error;
    }
  }

  async #clear(link: Link, guard: Guard, url: URL, body: Body): Promise<Clearance> {
    if (body == null) {
      const id = STORED_RESPONSE.exec(url.pathname)?.[1];
      return { body, link, vault: this.options.vault ?? (id ? this.#vaults.get(id) : undefined) };
    }
    const pass = this.options.unscannable === 'pass';
    const started = performance.now();
    const tool = WRAPPED.exec(url.pathname)?.[0];
    const request = tool && typeof body === 'string' ? tryParseJson(body) : undefined;
    const eventOf = (sent: string | Uint8Array, { detections, truncated }: Partial<Tokeniser>): GuardEvent => ({
      type: 'ai_send',
      status: 'success',
      duration_ms: performance.now() - started,
      detections: detections ?? [],
      truncated,
      metadata: { tool, direction: 'request' },
      provider: this.options.provider ?? url.host,
      redacted_hash: createHash('sha256').update(sent).digest('hex'),
    });
    if (isObject(request)) {
      const vault = this.#vaultFor(request);
      const tokeniser = new Tokeniser(guard, vault, pass);
      const sent = stringifyJson(tokeniser.request(request));
      return { body: sent, link, vault, streamed: request.stream === true, event: eventOf(sent, tokeniser) };
    }
    if (!pass)
      throw new UnscannableError(
        "Veil does not scan this endpoint's requests; set unscannable: 'pass' to send them as they are",
      );
    // Encoded here, so that the hash is of the very bytes that leave.
    const encoded = new Response(body);
    const bytes = new Uint8Array(await encoded.arrayBuffer());
    const contentType = encoded.headers.get('content-type') ?? undefined;
    return { body: bytes, contentType, link, event: eventOf(bytes, { truncated: true }) };
  }

  async send({ link, event, vault, streamed = false }: Clearance, fetch: () => Promise<Response>): Promise<Response> {
    // Before the answer: a request that fails may have arrived all the same.
    if (event) {
      this.options.onEvent?.(event);
      link.report(event);
    }
    const response = await fetch();
    return vault ? restoreResponse(response, vault, streamed, (id) => this.#vaults.set(id, vault)) : response;
  }

  #vaultFor({ previous_response_id: previous, conversation }: Json): Vault {
    if (this.options.vault) return this.options.vault;
    if (!previous && !conversation) return new Vault();
    const known = typeof previous === 'string' ? this.#vaults.get(previous) : undefined;
    if (known) return known;
    // A new vault would give <EMAIL_1> a second meaning, and restore the wrong person's value.
    throw new InputError('vault', 'is required to continue a conversation that this client did not begin');
  }
}
