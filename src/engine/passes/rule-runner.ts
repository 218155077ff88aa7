import { eachMatchAt, shape, type Pattern } from '../automata/pattern.js';
import { finding, type Finding, type Source } from '../finding.js';
import type { Settings } from '../policy/types.js';
import type { Hit, RegexRule, Rule, SearchRule } from '../rules/rule.js';
import { sourceOf } from '../sources.js';
import { ContextWords } from './context.js';

export interface Wishes {
  settings: Settings;
  wants(source: Source): boolean;
}

/** Runs built-in rules behind one gate or opening. One instance serves every guard. */
export interface Runner {
  /** The rule, or the first of the family. */
  readonly rule: Rule;
  readonly source: Source;
  readonly opening: Pattern | undefined;
  /** `starts` are the places of the `opening`. */
  run(text: string, starts: readonly number[], wishes: Wishes, found: Finding[]): void;
}

function findingOf(rule: Rule, source: Source, hit: Hit, text: string): Finding {
  const found = finding(source, text, hit.start, hit.end, hit.confidence ?? rule.confidence);
  found.example = hit.is_likely_example ?? false;
  return found;
}

/** Match, validate, weigh the context. */
class RegexRunner implements Runner {
  readonly source: Source;
  readonly opening: Pattern | undefined;
  private readonly context?: ContextWords;
  private regex?: RegExp;
  private withIndices?: RegExp;

  constructor(readonly rule: RegexRule) {
    this.source = sourceOf(rule);
    this.opening = rule.opening ?? (rule.gate ? undefined : shape(rule.regex));
    if (rule.context) this.context = new ContextWords(rule.context.words, 64, 32);
  }

  run(text: string, starts: readonly number[], wishes: Wishes, found: Finding[]): void {
    const { rule, opening } = this;
    if (!wishes.wants(this.source)) return;
    const regex = (this.regex ??= new RegExp(rule.regex, rule.regex.flags.replace('g', '') + (opening ? 'y' : 'g')));
    if (opening) return eachMatchAt(regex, text, starts, (match) => this.report(text, match, found));
    regex.lastIndex = 0;
    for (let match = regex.exec(text); match; match = regex.exec(text)) {
      if (!match[0]) regex.lastIndex += 2;
      this.report(text, match, found);
    }
  }

  private report(text: string, match: RegExpExecArray, found: Finding[]): void {
    const hit = this.weigh(text, match);
    if (!hit || hit.end <= hit.start) return;
    const accepted = findingOf(this.rule, this.source, hit, text);
    accepted.example ||= this.rule.isExample?.(accepted.value) ?? false;
    found.push(accepted);
  }

  private weigh(text: string, match: RegExpExecArray): Hit | undefined {
    const { rule } = this;
    const value = match.groups?.value ?? match[0];
    if (rule.validate && !rule.validate(value)) return undefined;
    const start = this.startOf(value, text, match);
    const hit: Hit = { start, end: start + value.length, confidence: rule.confidence };
    if (this.context) {
      const raisesTo = rule.context?.raisesTo;
      if (this.context.near(text, hit)) hit.confidence = raisesTo ?? rule.confidence;
      else if (raisesTo === undefined) return undefined;
    }
    return rule.refine ? rule.refine(hit, text, match) : hit;
  }

  /** Asking V8 for group offsets slows every match, so it is done only where the value's place is in doubt. */
  private startOf(value: string, text: string, match: RegExpExecArray): number {
    const offset = match[0].indexOf(value);
    if (offset >= 0 && !match[0].includes(value, offset + 1)) return match.index + offset;
    const { regex } = this.rule;
    this.withIndices ??= new RegExp(regex, `${regex.flags.replace(/[gd]/g, '')}dy`);
    this.withIndices.lastIndex = match.index;
    return this.withIndices.exec(text)?.indices?.groups?.value?.[0] ?? match.index;
  }
}

class SearchRunner implements Runner {
  readonly source: Source;
  readonly opening: Pattern | undefined;

  constructor(readonly rule: SearchRule) {
    this.opening = rule.opening;
    this.source = sourceOf(rule);
  }

  run(text: string, starts: readonly number[], wishes: Wishes, found: Finding[]): void {
    const { rule, source } = this;
    if (wishes.wants(source))
      for (const hit of rule.search(text, starts, wishes.settings)) found.push(findingOf(rule, source, hit, text));
  }
}

/** Rules that share one reading of the text. */
class FamilyRunner implements Runner {
  readonly source: Source;
  readonly opening: Pattern | undefined;
  private readonly members = new Map<string, [Rule, Source]>();

  constructor(
    readonly rule: Rule,
    private readonly family: NonNullable<SearchRule['family']>,
  ) {
    this.opening = rule.opening;
    this.source = sourceOf(rule);
  }

  add(rule: Rule): void {
    this.members.set(rule.id, [rule, sourceOf(rule)]);
  }

  run(text: string, starts: readonly number[], wishes: Wishes, found: Finding[]): void {
    for (const [id, hits] of this.family(text, starts)) {
      const [rule, source] = this.members.get(id)!;
      if (wishes.wants(source)) for (const hit of hits) found.push(findingOf(rule, source, hit, text));
    }
  }
}

export function runnersFor(rules: readonly Rule[]): Runner[] {
  const runners: Runner[] = [];
  const families = new Map<unknown, FamilyRunner>();
  for (const rule of rules) {
    if ('regex' in rule) runners.push(new RegexRunner(rule));
    else if (!rule.family) runners.push(new SearchRunner(rule));
    else {
      if (!families.has(rule.family)) families.set(rule.family, new FamilyRunner(rule, rule.family));
      families.get(rule.family)!.add(rule);
    }
  }
  return [...runners, ...families.values()];
}
