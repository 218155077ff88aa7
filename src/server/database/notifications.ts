import { Inject, Injectable, type OnApplicationShutdown, type OnModuleInit } from '@nestjs/common';
import { sql } from 'kysely';
import pg from 'pg';
import type { Config } from '../config.js';
import { CONFIG } from '../tokens.js';
import type { Tx } from './database.js';

const RECONNECT_MS = 1_000;

/**
 * Hints between instances, this one included. They are lost while the connection is down and never arrive through a
 * transaction pooler, so a subscriber must also poll. A payload is an id, never data.
 */
@Injectable()
export class Notifications implements OnModuleInit, OnApplicationShutdown {
  readonly #handlers = new Map<string, Set<(payload: string) => void>>();
  #client?: pg.Client;
  #retry?: NodeJS.Timeout;
  #stopped = false;

  constructor(@Inject(CONFIG) private readonly config: Config) {}

  /** Sent when `tx` commits. */
  async publish(tx: Tx, topic: string, payload: string): Promise<void> {
    await sql`select pg_notify('veil', ${`${topic}:${payload}`})`.execute(tx);
  }

  /** Returns the function that ends the subscription. */
  subscribe(topic: string, handler: (payload: string) => void): () => void {
    const handlers = this.#handlers.get(topic) ?? new Set();
    this.#handlers.set(topic, handlers.add(handler));
    return () => handlers.delete(handler);
  }

  async onModuleInit(): Promise<void> {
    await this.#listen();
  }

  async onApplicationShutdown(): Promise<void> {
    this.#stopped = true;
    clearTimeout(this.#retry);
    await this.#client?.end();
  }

  async #listen(): Promise<void> {
    const client = new pg.Client({
      connectionString: this.config.databaseUrl,
      application_name: 'veil listener',
      connectionTimeoutMillis: 5_000,
      keepAlive: true,
    });
    this.#client = client;
    const reconnect = (): void => {
      if (this.#stopped || this.#client !== client) return;
      this.#client = undefined;
      client.end().catch(() => {});
      this.#retry = setTimeout(() => void this.#listen(), RECONNECT_MS);
    };
    client.on('error', reconnect).on('end', reconnect);
    client.on('notification', ({ payload = '' }) => {
      const colon = payload.indexOf(':');
      for (const handler of this.#handlers.get(payload.slice(0, colon)) ?? []) handler(payload.slice(colon + 1));
    });
    try {
      await client.connect();
      await client.query('listen veil');
    } catch {
      reconnect();
    }
  }
}
