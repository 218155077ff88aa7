import type { BundleEntry } from '../config/types.js';

/** However many bundles a column is in, they add no more than this. */
const MAX_BOOST = 0.2;

export interface Bundled {
  boost: number;
  bundles: string[];
  /** The positions of the other columns in those bundles. */
  related: Set<number>;
}

/** `types` holds each column's detected type, or null where the column is not flagged: a boost never flags one. */
export function findBundles(types: readonly (string | null)[], bundles: readonly BundleEntry[]): Bundled[] {
  const results = types.map((): Bundled => ({ boost: 0, bundles: [], related: new Set() }));
  for (const { id, members, boost, weight } of bundles.toSorted((a, b) => b.priority - a.priority)) {
    const fillers = members.map((accepted) =>
      types.flatMap((type, at) => (type && accepted.includes(type) ? [at] : [])),
    );
    const columns = new Set(fillers.flat());
    if (fillers.some((found) => found.length === 0) || columns.size < members.length) continue;
    for (const at of columns) {
      const result = results[at]!;
      result.boost = Math.min(MAX_BOOST, result.boost + boost * weight);
      result.bundles.push(id);
      for (const other of columns) if (other !== at) result.related.add(other);
    }
  }
  return results;
}
