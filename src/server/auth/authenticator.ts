import { Inject, Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { Revisions } from '../cache/revisions.js';
import { TenantCache } from '../cache/tenant-cache.js';
import type { Config } from '../config.js';
import { Database, systemFor, type Tx } from '../database/database.js';
import { isUuid } from '../http/ids.js';
import { Problem } from '../http/problem.js';
import type { VeilRequest } from '../http/request.js';
import { CONFIG } from '../tokens.js';
import { hashCredential, looksLikeApiKey } from './api-key.js';
import type { Principal } from './caller.js';
import { SupabaseAuth } from './supabase-auth.js';

const CREDENTIALS_CACHED = 50_000;

function credentialOf({ headers }: VeilRequest): string {
  const credential = /^Bearer +(.+)$/i.exec(headers.authorization ?? '')?.[1] ?? headers['x-api-key'];
  if (typeof credential === 'string' && credential) return credential;
  throw new Problem(401, 'authorization: send "Bearer <API key or access token>", or the header x-api-key');
}

/** Turns a request's credential into who it stands for. */
@Injectable()
export class Authenticator {
  readonly #operatorHash: string;
  /** Only where to look. Whether the credential still holds is in `#principals`. */
  readonly #tenants = new LRUCache<string, string>({ max: CREDENTIALS_CACHED });
  readonly #principals: TenantCache<Principal | undefined>;

  constructor(
    @Inject(CONFIG) config: Config,
    private readonly database: Database,
    private readonly supabase: SupabaseAuth,
    revisions: Revisions,
  ) {
    // Node reads header bytes as Latin-1.
    this.#operatorHash = hashCredential(Buffer.from(config.operatorKey).toString('latin1'));
    this.#principals = new TenantCache(revisions, 'access', { entries: CREDENTIALS_CACHED });
  }

  /** Throws a 401. A reply that stays open, such as a stream, calls it again to notice a revoked key. */
  async authenticate(request: VeilRequest): Promise<Principal | 'operator'> {
    const credential = credentialOf(request);
    const hash = hashCredential(credential);
    // Hashes are compared, so the time taken says nothing about the key.
    if (hash === this.#operatorHash) return 'operator';
    const principal = looksLikeApiKey(credential)
      ? await this.#ofKey(hash)
      : await this.#ofToken(credential, request.headers['x-veil-tenant']);
    if (!principal) throw new Problem(401, 'authorization: the credential is unknown, revoked or expired');
    return principal;
  }

  #ofKey(hash: string): Promise<Principal | undefined> {
    return this.#resolve(
      hash,
      (tx) => tx.selectFrom('api_keys').where('key_hash', '=', hash).select('tenant_id').executeTakeFirst(),
      async (tx, tenantId) => {
        const row = await tx
          .selectFrom('api_keys')
          .where('key_hash', '=', hash)
          .leftJoin('users', 'users.id', 'api_keys.user_id')
          .select(['api_keys.id as keyId', 'user_id as userId', 'department_id as departmentId', 'role'])
          .executeTakeFirst();
        return row && { ...row, tenantId, role: row.role ?? 'service' };
      },
    );
  }

  async #ofToken(token: string, chosenTenant: unknown): Promise<Principal | undefined> {
    const authUserId = await this.supabase.userIdOf(token);
    if (!authUserId || (chosenTenant !== undefined && !isUuid(chosenTenant))) return undefined;
    const principal = await this.#resolve(
      `${authUserId}:${chosenTenant ?? ''}`,
      // The oldest membership is the default, so that a tenant cannot draw in another's user by adding their id.
      (tx) =>
        tx
          .selectFrom('users')
          .where('auth_user_id', '=', authUserId)
          .select('tenant_id')
          .$if(chosenTenant !== undefined, (query) => query.where('tenant_id', '=', chosenTenant!))
          .orderBy('created_at')
          .executeTakeFirst(),
      async (tx, tenantId) => {
        const row = await tx
          .selectFrom('users')
          .where('auth_user_id', '=', authUserId)
          .select(['id as userId', 'department_id as departmentId', 'role'])
          .executeTakeFirst();
        return row && { ...row, tenantId, keyId: null };
      },
    );
    if (principal) return principal;
    throw new Problem(401, 'authorization: no user has this account as auth_user_id. An admin can add one.');
  }

  async #resolve(
    key: string,
    findTenant: (tx: Tx) => Promise<{ tenant_id: string } | undefined>,
    load: (tx: Tx, tenantId: string) => Promise<Principal | undefined>,
  ): Promise<Principal | undefined> {
    const within = (tenantId: string): Promise<Principal | undefined> =>
      this.#principals.get(tenantId, key, () => this.database.as(systemFor(tenantId), (tx) => load(tx, tenantId)));
    const known = this.#tenants.get(key);
    const principal = known ? await within(known) : undefined;
    if (principal) return principal;

    this.#tenants.delete(key);
    const found = await this.database.acrossTenants(findTenant);
    if (!found) return undefined;
    this.#tenants.set(key, found.tenant_id);
    return within(found.tenant_id);
  }
}
