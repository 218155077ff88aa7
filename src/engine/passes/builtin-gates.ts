import { GATED_DECODERS, type GatedDecoder } from '../decoders/index.js';
import { rot13Gate } from '../decoders/rot13.js';
import { GateSet } from '../patterns/gate-set.js';
import { literalWords, startsWithShape } from '../patterns/regex-syntax.js';
import { RULES } from '../rules/index.js';
import { runnersFor, type Runner } from './rule-runner.js';

/** What the first pass found worth trying on a text. */
export interface Opened {
  rules: Runner[];
  /** Rules to try on the text's ROT13. */
  rotated: Runner[];
  decoders: GatedDecoder[];
  /** The text is more than plain words, so it may hold Base64 or hex. */
  hasShapes: boolean;
}

interface Lock {
  gates: number[];
  open(opened: Opened): void;
}

/** An email's own gate spells out no word, so this stands in for it under ROT13. */
const EMAIL_ENDING = String.raw`(?i)@[a-z0-9.-]+\.(?:com|org|net|edu|gov)\b`;

function rot13Gates({ source }: Runner, gates: readonly string[]): string[] | undefined {
  if (source.rule === 'email') return [rot13Gate(EMAIL_ENDING)];
  const spellsOut = source.kind === 'secret' && gates.some((gate) => literalWords(gate).length > 0);
  return spellsOut ? gates.map(rot13Gate) : undefined;
}

/**
 * An automaton for words and shapes together has a state for each pair, outgrows RE2's cache on hashes and ids, and
 * then runs a thousand times slower. Each of these kinds stays small in a set of its own.
 */
const KINDS = ['words', 'rotated words', 'digits', 'letters and digits'] as const;
type Kind = (typeof KINDS)[number];

/** Every shape that a rule looks for holds one of these, and most prose holds none, so it is spared the last two sets. */
const ANY_SHAPE = String.raw`[0-9@&%+$]|[A-Za-z][A-Z]|:[\w:]|-\w\w-|\.[a-fA-F]{4}|<<`;

function kindOf(gate: string, rotated: boolean): Kind {
  if (gate === ANY_SHAPE) return 'rotated words';
  if (!startsWithShape(gate)) return rotated ? 'rotated words' : 'words';
  return /a-z|A-Z|\\w/.test(gate) ? 'letters and digits' : 'digits';
}

/** The gates of every built-in rule and decoder, which all guards share. */
class BuiltinGates {
  private readonly sets: { set: GateSet; gates: number[]; isOfWords: boolean }[];
  /** By the index of a lock's first gate. */
  private readonly locks: Lock[][] = [];
  private readonly indexes = new Map<string, { index: number; kind: Kind }>();

  constructor() {
    this.add([ANY_SHAPE], (opened) => (opened.hasShapes = true));
    for (const runner of runnersFor(RULES)) {
      const gates = [runner.rule.gate].flat();
      this.add(gates, (opened) => opened.rules.push(runner));
      const rotated = rot13Gates(runner, gates);
      if (rotated) this.add(rotated, (opened) => opened.rotated.push(runner), true);
    }
    for (const decoder of GATED_DECODERS) this.add([decoder.gate], (opened) => opened.decoders.push(decoder));
    this.sets = KINDS.map((kind) => {
      const members = [...this.indexes].filter(([, gate]) => gate.kind === kind);
      return {
        set: new GateSet(members.map(([source]) => source)),
        gates: members.map(([, { index }]) => index),
        isOfWords: kind.endsWith('words'),
      };
    });
  }

  open(bytes: Buffer): Opened {
    const opened: Opened = { rules: [], rotated: [], decoders: [], hasShapes: false };
    const matched: number[] = [];
    for (const { set, gates, isOfWords } of this.sets) {
      // ANY_SHAPE was added first.
      if (isOfWords || matched.includes(0)) for (const index of set.match(bytes)) matched.push(gates[index]!);
    }
    for (const index of matched) {
      for (const lock of this.locks[index] ?? []) {
        if (lock.gates.length === 1 || lock.gates.every((gate) => matched.includes(gate))) lock.open(opened);
      }
    }
    return opened;
  }

  private add(sources: readonly string[], open: Lock['open'], rotated = false): void {
    for (const source of sources)
      if (!this.indexes.has(source))
        this.indexes.set(source, { index: this.indexes.size, kind: kindOf(source, rotated) });
    const gates = sources.map((source) => this.indexes.get(source)!.index);
    (this.locks[gates[0]!] ??= []).push({ gates, open });
  }
}

let shared: BuiltinGates | undefined;

export const openBuiltinGates = (bytes: Buffer): Opened => (shared ??= new BuiltinGates()).open(bytes);
