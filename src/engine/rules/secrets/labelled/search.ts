import { eachMatchAt, word } from '../../../automata/pattern.js';
import type { Hit, SearchRule } from '../../rule.js';
import { isKnownExample } from '../known-examples.js';
import { type Link, linksAfter } from './links.js';
import { JUDGED_LENGTH, type Value, valueAfter } from './values.js';

/** A name around a telling word: `db_`, `password` and `_confirm`. */
export interface Label {
  prefix: string;
  word: string;
  suffix: string;
  /** What stands before the name on its line. */
  lead: string;
}

export interface Candidate {
  label: Label;
  link: Link;
  value: Value;
  /** What follows the value on its line. */
  rest: string;
}

/** The end of the finding, which may lie past the value's, or false. */
export type Verdict = boolean | { end: number };

const PREFIX = /(?<=([\w-]{0,48}))/y;
const SUFFIX = /(?:\w|-(?=\w)){0,32}/y;
const LEAD = /(?<=(.{0,40}))/y;
const REST = /.{0,100}/y;

function readAt(regex: RegExp, text: string, at: number): string {
  regex.lastIndex = at;
  const match = regex.exec(text);
  return match?.[1] ?? match?.[0] ?? '';
}

/** Finds the values that follow any of `words`, a sticky regex, and that `judge` accepts. The labels stay. */
export function labelledValues(
  words: RegExp,
  judge: (candidate: Candidate) => Verdict,
): Pick<SearchRule, 'opening' | 'search'> {
  function hitAfter(text: string, match: RegExpExecArray): Hit | undefined {
    const wordEnd = match.index + match[0].length;
    const prefix = readAt(PREFIX, text, match.index);
    const suffix = readAt(SUFFIX, text, wordEnd);
    for (const link of linksAfter(text, wordEnd + suffix.length, prefix.startsWith('-'))) {
      const value = valueAfter(text, link, JUDGED_LENGTH);
      if (!value) continue;
      const label = { prefix, word: match[0], suffix, lead: readAt(LEAD, text, match.index - prefix.length) };
      const verdict = judge({ label, link, value, rest: readAt(REST, text, value.end) });
      if (!verdict) continue;
      const wasCut = value.end > link.end + JUDGED_LENGTH - 32;
      const end = verdict === true ? ((wasCut && valueAfter(text, link, Infinity)) || value).end : verdict.end;
      return { start: value.start, end, is_likely_example: isKnownExample(value.text) };
    }
    return undefined;
  }

  return {
    opening: word(words),
    search(text, starts) {
      const hits: Hit[] = [];
      eachMatchAt(words, text, starts, (match) => {
        const hit = hitAfter(text, match);
        if (!hit) return;
        hits.push(hit);
        words.lastIndex = hit.end;
      });
      return hits;
    },
  };
}
