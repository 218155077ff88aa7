import type { Request } from 'express';

// A file server resolves `/assets/../private`, which must not count as being under `/assets`.
const CLIMBS = /(?:^|[/\\]|%2f|%5c)(?:\.|%2e){2}(?:$|[/\\]|%2f|%5c)/i;

export const pathOf = (req: Request): string => req.originalUrl.split(/[?#]/, 1)[0] ?? '';

/** Matches `/exact` (with or without a last slash), `/prefix/*` or a RegExp against the whole path. */
export function matchesPath(path: string, pattern: string | RegExp): boolean {
  if (CLIMBS.test(path)) return false;
  if (pattern instanceof RegExp) return path.search(pattern) >= 0;
  if (pattern.endsWith('/*')) return `${path}/`.startsWith(pattern.slice(0, -1));
  return path === pattern || path === `${pattern}/`;
}
