import { hash } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { toPolicy, type Policy, type Settings, type SettingsInput } from '../../engine/index.js';
import type { Subject } from '../auth/caller.js';
import { Revisions } from '../cache/revisions.js';
import { TenantCache } from '../cache/tenant-cache.js';
import { Database, systemFor, type Tx } from '../database/database.js';
import { MEBIBYTE } from '../http/body.js';
import { appliesTo } from '../patterns/pattern.table.js';
import type { PolicyDocument } from '../runner/guards.js';
import { changedSettings } from '../settings/settings.table.js';
import { policyWeight } from './weight.js';

export interface CachedPolicy extends PolicyDocument {
  readonly settings: Settings;
}

const WHOLE_TENANT: Subject = { userId: null, departmentId: null };

/** The ids of the departments and users that have patterns of their own. Everyone else shares a wider policy. */
async function loadScopes(tx: Tx): Promise<Set<string | null>> {
  const rows = await tx
    .selectFrom('custom_pii_patterns')
    .select(['department_id', 'user_id'])
    .distinct()
    .where('is_active', '=', true)
    .execute();
  return new Set(rows.map((row) => row.user_id ?? row.department_id));
}

async function loadPolicy(tx: Tx, subject: Subject): Promise<Policy> {
  const patterns = await tx
    .selectFrom('custom_pii_patterns')
    .leftJoin('pattern_examples', 'pattern_id', 'id')
    .select(['id', 'pattern_name', 'pattern_type', 'regex_pattern', 'keywords', 'redaction_strategy', 'locked'])
    .select(['department_id', 'user_id', 'context_words', 'validator', 'keep_last', 'severity', 'category'])
    .select('known_examples')
    .where('is_active', '=', true)
    .where(appliesTo(subject))
    .orderBy('id')
    .execute();
  const settings: SettingsInput = await changedSettings(tx);
  return toPolicy({ patterns, settings });
}

function toCached(policy: Policy): CachedPolicy {
  const text = JSON.stringify(policy);
  const json = new Uint8Array(new SharedArrayBuffer(Buffer.byteLength(text)));
  Buffer.from(json.buffer).write(text);
  return { hash: hash('sha256', text, 'base64url'), json, weight: policyWeight(policy), settings: policy.settings };
}

/** Resolved policies, cached until a pattern or a setting changes. To scan with one, hand it to the `Runner`. */
@Injectable()
export class Policies {
  readonly #scopes: TenantCache<Set<string | null>>;
  readonly #policies: TenantCache<CachedPolicy>;

  constructor(
    private readonly database: Database,
    revisions: Revisions,
  ) {
    this.#scopes = new TenantCache(revisions, 'policy', { entries: 10_000, size: 250_000, sizeOf: (ids) => ids.size });
    this.#policies = new TenantCache(revisions, 'policy', {
      entries: 10_000,
      size: 64 * MEBIBYTE,
      sizeOf: (policy) => policy.json.length,
    });
  }

  /** Takes a `Caller`. With a tenant id alone, it gives the tenant-wide policy. */
  async of({ tenantId, subject = WHOLE_TENANT }: { tenantId: string; subject?: Subject }): Promise<CachedPolicy> {
    const system = systemFor(tenantId);
    let { userId, departmentId } = subject;
    if (userId || departmentId) {
      const scopes = await this.#scopes.get(tenantId, '', () => this.database.as(system, loadScopes));
      if (!scopes.has(userId)) userId = null;
      if (!scopes.has(departmentId)) departmentId = null;
    }
    return this.#policies.get(tenantId, `${departmentId}:${userId}`, async () =>
      toCached(await this.database.as(system, (tx) => loadPolicy(tx, { userId, departmentId }))),
    );
  }
}
