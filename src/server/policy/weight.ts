import type { Policy } from '../../engine/index.js';

/** A Unicode class compiles to hundreds of instructions. */
const UNICODE_CLASS = 500;
const TOKEN = /\\Q.*?(?:\\E|$)|\\[pPx]\{[^}]*\}|\\.|\[\^?\]?(?:\[:\^?\w+:\]|\\.|[^\]\\])*\]|\{(\d+)(?:,(\d*))?\}|./gsu;

function atomWeight(token: string): number {
  if (token.startsWith('\\Q')) return token.length;
  const unicodeClasses = token.match(/\\[pP]/g)?.length ?? 0;
  return unicodeClasses * UNICODE_CLASS + (token.startsWith('[') ? Math.ceil(token.length / 8) : 1);
}

/** About how many instructions a regex compiles to: a counted repetition is a copy for each count. */
export function regexWeight(source: string): number {
  const outer: number[] = [];
  let total = 0;
  let last = 0;
  for (const [token, least, most] of source.matchAll(TOKEN)) {
    if (token === '(') {
      outer.push(total);
      total = 0;
    } else if (token === ')') {
      last = total;
      total += outer.pop() ?? 0;
    } else if (least !== undefined) {
      const copies = Math.max(1, Number(most || least));
      total += last * (copies - 1);
      last *= copies;
    } else {
      last = atomWeight(token);
      total += last;
    }
  }
  return outer.reduce((sum, part) => sum + part, total);
}

const lengthOf = (words?: readonly string[] | null): number => words?.reduce((sum, word) => sum + word.length, 0) ?? 0;

/** What the tenant's own part of a policy may cost to compile, to keep in memory, and to run on each byte. */
export function policyWeight({ patterns, settings }: Policy): number {
  const fieldRules = settings.field_rules.flatMap((rule) => [rule.pattern, ...(rule.allowed_compounds ?? [])]);
  let weight = lengthOf([...settings.hostnames, ...settings.sensitive_keywords, ...settings.allow_list, ...fieldRules]);
  for (const { regex_pattern, keywords, context_words, known_example_hashes } of patterns) {
    weight += regexWeight(regex_pattern ?? '') + lengthOf(keywords) + lengthOf(context_words);
    weight += 1 + (known_example_hashes?.length ?? 0);
  }
  return weight;
}
