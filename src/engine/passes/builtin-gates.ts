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

/** The gates of every built-in rule and decoder, which all guards share. */
class BuiltinGates {
  /**
   * An automaton for words and shapes together has a state for each pair, outgrows RE2's cache on hashes and ids, and
   * then runs a thousand times slower. Apart, each stays small.
   */
  private readonly sets: { set: GateSet; gates: number[] }[];
  /** By the index of a lock's first gate. */
  private readonly locks: Lock[][] = [];
  private readonly indexes = new Map<string, number>();

  constructor() {
    for (const runner of runnersFor(RULES)) {
      const gates = [runner.rule.gate].flat();
      this.add(gates, (opened) => opened.rules.push(runner));
      const rotated = rot13Gates(runner, gates);
      if (rotated) this.add(rotated, (opened) => opened.rotated.push(runner));
    }
    for (const decoder of GATED_DECODERS) this.add([decoder.gate], (opened) => opened.decoders.push(decoder));
    this.sets = [true, false].map((isShape) => {
      const members = [...this.indexes].filter(([source]) => startsWithShape(source) === isShape);
      return { set: new GateSet(members.map(([source]) => source)), gates: members.map(([, index]) => index) };
    });
  }

  open(bytes: Buffer): Opened {
    const opened: Opened = { rules: [], rotated: [], decoders: [] };
    const matched: number[] = [];
    for (const { set, gates } of this.sets) for (const index of set.match(bytes)) matched.push(gates[index]!);
    for (const index of matched) {
      for (const lock of this.locks[index] ?? []) {
        if (lock.gates.length === 1 || lock.gates.every((gate) => matched.includes(gate))) lock.open(opened);
      }
    }
    return opened;
  }

  private add(sources: readonly string[], open: Lock['open']): void {
    for (const source of sources) if (!this.indexes.has(source)) this.indexes.set(source, this.indexes.size);
    const gates = sources.map((source) => this.indexes.get(source)!);
    (this.locks[gates[0]!] ??= []).push({ gates, open });
  }
}

let shared: BuiltinGates | undefined;

export const openBuiltinGates = (bytes: Buffer): Opened => (shared ??= new BuiltinGates()).open(bytes);
