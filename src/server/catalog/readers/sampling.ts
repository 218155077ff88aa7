export const DEFAULT_SAMPLE_ROWS = 200;
export const MAX_SAMPLE_ROWS = 10_000;
export const MAX_COLUMNS = 2000;

/** Up to `count` items, evenly spaced, so that a sorted file is not judged by its first rows. */
export function spread<T>(items: readonly T[], count: number): T[] {
  if (items.length <= count) return [...items];
  return Array.from({ length: count }, (_, at) => items[Math.floor((at * items.length) / count)]!);
}
