import type { Detection } from '../../engine/types.js';

/** A text, or a parsed JSON value. */
export type ScannedInput = string | { json: unknown };

const STEP = /\[(\d+)\]|\[("(?:[^"\\]|\\.)*")\]|([^.[\]]+)/g;

const isContainer = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null;

function stepsOf(location: string): string[] {
  return [...location.matchAll(STEP)].map(([, index, quoted, plain]) => {
    return index ?? plain ?? (JSON.parse(quoted!) as string);
  });
}

function leavesOf(value: unknown): string[] {
  if (isContainer(value)) return Object.values(value).flatMap(leavesOf);
  return typeof value === 'string' || typeof value === 'number' || typeof value === 'bigint' ? [String(value)] : [];
}

interface Place {
  /** The strings that offsets may count in. */
  texts: string[];
  /** What stands inside an object or array that was found whole. */
  contents: string[];
}

/** A hidden key cannot be followed, so every key of its object is. That gives too much, and never too little. */
function placeOf(root: unknown, location: string): Place {
  let nodes = [root];
  let keys: string[] = [];
  for (const step of stepsOf(location)) {
    keys = [];
    nodes = nodes.flatMap((node) => {
      // JSON inside a string: the location goes on where the value does not.
      const parent = typeof node === 'string' ? parsedOrSelf(node) : node;
      if (!isContainer(parent)) return [node];
      if (Object.hasOwn(parent, step)) return [parent[step]];
      if (Array.isArray(parent)) return [];
      for (const key of Object.keys(parent)) keys.push(key);
      return Object.values(parent);
    });
  }
  return {
    texts: [...keys, ...nodes.filter((node) => !isContainer(node)).flatMap(leavesOf)],
    contents: keys.length > 0 ? [] : nodes.filter(isContainer).flatMap(leavesOf),
  };
}

function parsedOrSelf(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

/** Gives the strings that a detection in `input` may stand for: exactly one, unless a hidden key is on the way. */
export function valueFinder(input: ScannedInput): (detection: Detection) => readonly string[] {
  if (typeof input === 'string') return ({ start, end }) => [input.slice(start, end)];
  const places = new Map<string, Place>();
  const answers = new Map<string, string[]>();
  return ({ location = '', start, end }) => {
    const question = `${start}:${end}:${location}`;
    let values = answers.get(question);
    if (!values) {
      const place = places.get(location) ?? placeOf(input.json, location);
      places.set(location, place);
      values = place.texts.filter((text) => text.length >= end).map((text) => text.slice(start, end));
      answers.set(question, (values = values.concat(place.contents)));
    }
    return values;
  };
}
