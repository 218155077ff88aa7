import { restore, type Vault } from '../../engine/index.js';
import { isObject } from './outbound.js';

/**
 * Restores every string of a reply. Unlike `restoreJson` it never turns one into a number, because the client's
 * types promise that `content` is a string even when the model answers with nothing but a token.
 */
export function restoreReply(value: unknown, vault: Vault): unknown {
  if (typeof value === 'string') return restore(value, vault);
  if (Array.isArray(value)) return value.map((item) => restoreReply(item, vault));
  if (!isObject(value)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [restore(key, vault), restoreReply(item, vault)]),
  );
}
