import { unitsOf } from '../units.js';
import { EDGE, SHAPE_ALPHABET, WORD_ALPHABET } from './alphabet.js';
import { CharacterSets } from './character-sets.js';
import { column, Dfa, MOST_STATES, START } from './dfa.js';
import { reversedNfa, type Node } from './nfa.js';
import type { Pattern } from './pattern.js';

/** Where patterns may start in one text. */
export interface Places {
  /** The indexes of the patterns that have any place. */
  met: number[];
  /** The offsets of each of those, in order. */
  starts: number[][];
}

const WORD_CLASS = WORD_ALPHABET.classOf;
const SHAPE_CLASS = SHAPE_ALPHABET.classOf;
const COLUMN = column(1);

function dfaOf(patterns: readonly Pattern[], kind: Pattern['kind'], capacity: number): Dfa {
  const alphabet = kind === 'word' ? WORD_ALPHABET : SHAPE_ALPHABET;
  const sets = new Map<Pattern['disguise'], CharacterSets>();
  const regexes: Node[] = [];
  patterns.forEach(({ regex, disguise, kind: own }, index) => {
    if (own !== kind) return;
    if (!sets.has(disguise)) sets.set(disguise, new CharacterSets(alphabet, disguise));
    regexes.push(reversedNfa(regex, index, sets.get(disguise)!));
  });
  return new Dfa(alphabet, regexes, capacity);
}

/**
 * Tells in one reading of a text every place where each of many regexes matches, and a few where it does not. `RE2.Set`
 * tells only whether they match, which leaves each rule to read the whole text again.
 */
export class Locator {
  private readonly words: Dfa;
  private readonly shapes: Dfa;
  private readonly runs: Dfa;
  /** For each pattern, its index in the last text's `met`. */
  private readonly slots: Int32Array;
  private wordState = START;
  private shapeState = START;
  private runState = START;

  constructor(patterns: readonly Pattern[], capacity = MOST_STATES) {
    this.words = dfaOf(patterns, 'word', capacity);
    this.shapes = dfaOf(patterns, 'shape', capacity);
    this.runs = dfaOf(patterns, 'run', capacity);
    this.slots = new Int32Array(patterns.length);
  }

  /** How many states the automata have made, dropped ones included. Each costs as much as reading a thousand characters. */
  get statesMade(): number {
    return this.words.statesMade + this.shapes.statesMade + this.runs.statesMade;
  }

  locate(text: string): Places {
    const places: Places = { met: [], starts: [] };
    const units = unitsOf(text);
    this.wordState = this.shapeState = this.runState = START;
    for (let at = text.length; at >= 0; at--) {
      at = this.passOver(units, at);
      const word = this.words.next(this.wordState, at ? WORD_CLASS[units[at - 1]!]! : EDGE);
      const kind = at ? SHAPE_CLASS[units[at - 1]!]! : EDGE;
      const shape = this.shapes.next(this.shapeState, kind);
      const run = this.runs.next(this.runState, kind);
      if (word < 0) this.note(this.words.accepts(-word), at, places);
      if (shape < 0) this.note(this.shapes.accepts(-shape), at, places);
      if (run < 0) this.note(this.runs.accepts(-run), at, places);
      this.wordState = Math.abs(word);
      this.shapeState = Math.abs(shape);
      this.runState = Math.abs(run);
    }
    for (const starts of places.starts) if (starts.length > 1) starts.reverse();
    return places;
  }

  /** Reads back from `at` while nothing is accepted and nothing is new. The three lookups overlap in the processor. */
  private passOver(units: Uint16Array, at: number): number {
    const words = this.words.table;
    const shapes = this.shapes.table;
    const runs = this.runs.table;
    let { wordState, shapeState, runState } = this;
    for (; at > 0; at--) {
      const unit = units[at - 1]!;
      const word = words[(Math.imul(WORD_CLASS[unit]!, COLUMN) + wordState) | 0]!;
      const kind = Math.imul(SHAPE_CLASS[unit]!, COLUMN);
      const shape = shapes[(kind + shapeState) | 0]!;
      const run = runs[(kind + runState) | 0]!;
      if (((word - 1) | (shape - 1) | (run - 1)) < 0) break;
      wordState = word;
      shapeState = shape;
      runState = run;
    }
    this.wordState = wordState;
    this.shapeState = shapeState;
    this.runState = runState;
    return at;
  }

  private note(patterns: readonly number[], at: number, { met, starts }: Places): void {
    for (let i = 0; i < patterns.length; i++) {
      const pattern = patterns[i]!;
      const slot = this.slots[pattern]!;
      if (slot < met.length && met[slot] === pattern) starts[slot]!.push(at);
      else {
        this.slots[pattern] = met.push(pattern) - 1;
        starts.push([at]);
      }
    }
  }
}
