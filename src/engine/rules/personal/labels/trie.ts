import type { LabelRule } from './label.js';

export interface Meaning {
  rule: LabelRule;
  role: 'labels' | 'nouns' | 'verbs';
  needsCapitals: boolean;
}

export interface LabelMatch {
  start: number;
  end: number;
  meanings: readonly Meaning[];
}

const WIDTH = 27;
const SEPARATORS = new Set(Array.from(" _-./'’\\º°", (char) => char.charCodeAt(0)));
const UNDECOMPOSED: Record<string, string> = { ß: 's', ø: 'o', ł: 'l', ı: 'i', æ: 'a' };

/** 1 to 26 for a Latin letter whatever its accent, plus 32 for a capital; 0 for anything else. */
const LETTERS = Uint8Array.from({ length: 0x180 }, (_, code) => {
  const char = String.fromCharCode(code);
  const lower = char.toLowerCase();
  const base = (UNDECOMPOSED[lower] ?? lower.normalize('NFD')).charCodeAt(0) - 96;
  return base >= 1 && base <= 26 ? base + (char === lower ? 0 : 32) : 0;
});

export function letterAt(text: string, index: number): number {
  if (index < 0 || index >= text.length) return 0;
  const code = text.charCodeAt(index);
  return code < 0x180 ? (LETTERS[code] ?? 0) : 0;
}

/** The endings that German, Dutch and programmers join to a label: `Kundennummer`, `accountid`. */
const JOINED_ENDING = /(?:s|n|en)?(?:numbers?|nummer|num|nr|no|id|code)(?![a-zß-ÿ])/iy;

/** All labels in one table, so that a thousand of them cost one step a character. */
export class LabelTrie {
  private readonly next: Uint16Array;
  /** Where a label has a space. */
  private readonly breaks: Uint8Array;
  /** At a label's end, a bit for each letter that a space may follow: `p iva` must not let "p in" read as `pin`. */
  private readonly spaces: Int32Array;
  /** One bit for each run of four letters, so that most words are turned away without a walk. */
  private readonly openings = new Int32Array(1 << 15);
  private readonly meanings: (Meaning[] | undefined)[] = [undefined];

  constructor(rules: readonly LabelRule[]) {
    const size = rules.reduce((sum, rule) => sum + `${rule.labels}${rule.nouns}${rule.verbs}`.length, 1);
    this.next = new Uint16Array(size * WIDTH);
    this.breaks = new Uint8Array(size);
    this.spaces = new Int32Array(size);
    for (const rule of rules) {
      for (const role of ['labels', 'nouns', 'verbs'] as const) {
        for (const label of rule[role]?.split(/,\s*/) ?? []) {
          this.add(label, { rule, role, needsCapitals: letterAt(label, 0) > 32 });
        }
      }
    }
    this.markOpenings(0, 0, 0, false);
  }

  private add(label: string, meaning: Meaning): void {
    let node = 0;
    let spaces = 0;
    for (let i = 0; i < label.length; i++) {
      const letter = letterAt(label, i) & 31;
      if (letter) node = this.next[node * WIDTH + letter] ||= this.meanings.push(undefined) - 1;
      else this.breaks[node] = 1;
      spaces = letter ? spaces << 1 : spaces | 1;
    }
    this.spaces[node]! |= spaces;
    (this.meanings[node] ??= []).push(meaning);
  }

  /** Marks each run of four characters that can lead from `node` towards a label. 0 stands for any non-letter. */
  private markOpenings(node: number, opening: number, length: number, isPastLabel: boolean): void {
    if (length === 4) {
      this.openings[opening >> 5]! |= 1 << opening;
      return;
    }
    const past = isPastLabel || this.meanings[node] !== undefined;
    const isInitial = length > 0 && (opening & 0x3e0) === 0;
    if (past || isInitial || this.breaks[node]) this.markOpenings(node, opening << 5, length + 1, past);
    for (let letter = 1; letter < WIDTH; letter++) {
      const next = this.next[node * WIDTH + letter] ?? 0;
      if (next || past) this.markOpenings(next || node, (opening << 5) | letter, length + 1, past);
    }
  }

  /**
   * The first label that starts a word, or a camelCase part, between `from` and `to`. The loop has no branch that
   * depends on where words begin, which would be mispredicted at every word.
   */
  find(text: string, from: number, to: number): LabelMatch | undefined {
    const { openings } = this;
    let before = letterAt(text, from - 1);
    let opening = 0;
    let starts = 0;
    for (let i = from; i < to + 3; i++) {
      const code = i < text.length ? text.charCodeAt(i) : 0;
      const letter = code < 0x180 ? LETTERS[code]! : 0;
      opening = ((opening << 5) | (letter & 31)) & 0xfffff;
      starts = (starts << 1) | ((before - 1) >>> 31) | ((letter & ~before) >> 5);
      before = letter;
      if ((openings[opening >> 5]! >> opening) & (starts >> 3) & 1) {
        const match = this.longestAt(text, i - 3);
        if (match) return match;
      }
    }
    return undefined;
  }

  private longestAt(text: string, start: number): LabelMatch | undefined {
    let end = 0;
    let found: Meaning[] | undefined;
    let node = 0;
    let run = 0;
    let spaces = 0;
    for (let i = start, skipped = 0; i < text.length; i++) {
      const letter = letterAt(text, i);
      if (!letter) {
        const code = text.charCodeAt(i);
        const isInitial = run === 1 && code === 46;
        if (!(isInitial || (this.breaks[node] && SEPARATORS.has(code))) || ++skipped > 3) break;
        if (!isInitial) spaces |= 1;
        run = 0;
        continue;
      }
      node = this.next[node * WIDTH + (letter & 31)] ?? 0;
      if (!node) break;
      run++;
      spaces <<= 1;
      skipped = 0;
      const meanings = this.meanings[node];
      if (meanings && !(spaces & ~this.spaces[node]!) && endsWord(text, i + 1, letter)) {
        end = i + 1;
        found = meanings;
      }
    }
    return found && { start, end, meanings: found };
  }
}

function endsWord(text: string, end: number, last: number): boolean {
  const following = letterAt(text, end);
  if (!following || (following > 32 && (last < 32 || (letterAt(text, end + 1) || 32) < 32))) return true;
  JOINED_ENDING.lastIndex = end;
  return JOINED_ENDING.test(text);
}
