import { type Detection, type Guard, type JsonOptions, LimitError, parseJson, stringifyJson } from '../engine/index.js';

export interface Rewrite {
  text: string;
  detections: Detection[];
}

const countQuotes = (json: string): number => json.replace(/\\.|[^"\\]+/gs, '').length;

/** The value of a JSON text, or undefined for any other text. */
export function tryParseJson(text: string): unknown {
  try {
    return parseJson(text.startsWith('\uFEFF') ? text.slice(1) : text);
  } catch (error) {
    if (error instanceof LimitError) throw error;
    return undefined;
  }
}

/** Redacts JSON by its structure, so that field rules apply, and anything else as text. Clean text keeps its bytes. */
export function redactJsonText(guard: Guard, text: string, options?: JsonOptions): Rewrite {
  const value = tryParseJson(text);
  if (value === undefined) return guard.redact(text, options);
  const { json, detections } = guard.redactJson(value, options);
  const rewritten = stringifyJson(json);
  if (rewritten === text) return { text, detections };
  // Parsing drops all but the last of a repeated key. What it dropped was not scanned, so it must not be sent.
  const intact = detections.length === 0 && !options?.vault && countQuotes(rewritten) === countQuotes(text);
  return { text: intact ? text : rewritten, detections };
}
