import RE2 from 're2';
import { ANY, charsOf } from '../shape/chars.js';
import { run, type Shape } from '../shape/shape.js';

const ITEM = /(\[(?:\\.|[^\]])+\]|\\p\{\w+\}|\\.|.)(?:([*+?])|\{(\d+)(,\d*)?\})?/gsu;
const INNERMOST_GROUP = /(?<!\\)\((?:\?:|\?P?<\w+>)?([^()|]*)[^()]*\)(?:\{(\d)[,\d]*\}|[*+?])?/;

/**
 * A shape that lies within a regex which the user wrote, for making up values to check it on. It takes the first
 * option of each choice. What it misreads only yields a value that fails the checks.
 */
export function shapeWithin(regex: string): Shape | undefined {
  let flat = regex.replace(/\(\?[a-z]+\)|\\b|^\^|\$$/g, '');
  while (INNERMOST_GROUP.test(flat) && flat.length < 1_000) {
    flat = flat.replace(INNERMOST_GROUP, (_, first: string, times?: string) => first.repeat(Number(times ?? 1)));
  }
  try {
    return [...flat.split('|')[0]!.matchAll(ITEM)].map(([, item, sign, count]) => {
      const one = new RE2(`^${item}$`, 'u');
      const members = [...`${ANY.members} ()${item!.at(-1)}`].filter((char) => one.test(char));
      return run(charsOf(members), Math.min(Number(count ?? (sign === '+' || sign === '*' ? 4 : 1)), 256));
    });
  } catch {
    return undefined;
  }
}
