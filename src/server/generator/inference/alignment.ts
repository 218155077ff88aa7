import { has, sizeOf, type Chars } from '../shape/chars.js';
import type { Move } from './moves.js';

/** One way of reading the start of an example with the parts chosen so far. */
export interface Cell {
  at: number;
  bits: number;
  previous?: Cell;
}

const KEPT_CELLS = 6;
const UNFORESEEN_CHAR = 8;

/** An example, prepared for reading it part by part in every way at once. */
export class Alignment {
  private readonly reaches = new Map<Chars, Int32Array>();
  /** From each offset, a hopeful guess at the bits that the rest will take. It lets unfinished shapes be compared. */
  private readonly ahead: Float64Array;

  /** `likely` are the moves that a good shape may be made of, each priced at one example's share of its cost. */
  constructor(
    readonly text: string,
    likely: Move[],
  ) {
    this.ahead = new Float64Array(text.length + 1);
    for (let from = text.length - 1; from >= 0; from--) {
      let best = UNFORESEEN_CHAR + this.ahead[from + 1]!;
      for (const move of likely) {
        this.step([{ at: from, bits: move.bits }], move, (at, bits) => {
          if (at > from) best = Math.min(best, bits + this.ahead[at]!);
        });
      }
      this.ahead[from] = best;
    }
  }

  /** From each offset, how many characters in a row are of the class. */
  reach(chars: Chars): Int32Array {
    let reach = this.reaches.get(chars);
    if (!reach) {
      reach = new Int32Array(this.text.length + 1);
      for (let at = this.text.length - 1; at >= 0; at--)
        reach[at] = has(chars, this.text[at]!) ? reach[at + 1]! + 1 : 0;
      this.reaches.set(chars, reach);
    }
    return reach;
  }

  /** The best outlook after a move, and the bits of the best reading that it finishes. */
  weigh(cells: Cell[], move: Move): { outlook: number; finished: number } {
    let [outlook, finished] = [Infinity, Infinity];
    this.step(cells, move, (at, bits) => {
      outlook = Math.min(outlook, bits + this.ahead[at]!);
      if (at === this.text.length) finished = Math.min(finished, bits);
    });
    return { outlook, finished };
  }

  /** The most promising readings after a move come first. The furthest are kept too, for a suffix may follow. */
  advance(cells: Cell[], move: Move): Cell[] {
    const best = new Map<number, Cell>();
    this.step(cells, move, (at, bits, previous) => {
      if (bits < (best.get(at)?.bits ?? Infinity)) best.set(at, { at, bits, previous });
    });
    const ranked = [...best.values()].sort((a, b) => a.bits + this.ahead[a.at]! - b.bits - this.ahead[b.at]!);
    const furthest = ranked.slice(KEPT_CELLS).sort((a, b) => b.at - a.at);
    return [...ranked.slice(0, KEPT_CELLS), ...furthest.slice(0, KEPT_CELLS)];
  }

  /** What each part took in the reading that ends with the text. */
  values(cells: Cell[]): string[] {
    const values: string[] = [];
    for (let cell = cells.find(({ at }) => at === this.text.length); cell?.previous; cell = cell.previous) {
      values.unshift(this.text.slice(cell.previous.at, cell.at));
    }
    return values;
  }

  private step(cells: Cell[], { part, optional }: Move, visit: (at: number, bits: number, from: Cell) => void): void {
    const choice = Math.log2(Math.min(part.max - part.min + 1, 6)) + (optional ? 1 : 0);
    const each = Math.log2('chars' in part ? sizeOf(part.chars) : part.words.length);
    const reach = 'chars' in part ? this.reach(part.chars) : undefined;
    for (const cell of cells) {
      if (optional) visit(cell.at, cell.bits + 1, cell);
      if (reach) {
        const most = Math.min(part.max, reach[cell.at]!);
        for (let count = part.min; count <= most; count++)
          visit(cell.at + count, cell.bits + choice + count * each, cell);
      } else if ('words' in part) {
        for (let count = 0, at = cell.at; count <= part.max; count++) {
          if (count >= part.min) visit(at, cell.bits + choice + count * each, cell);
          const length = longestAt(this.text, at, part.words);
          if (length === 0) break;
          at += length;
        }
      }
    }
  }
}

function longestAt(text: string, at: number, words: string[]): number {
  let longest = 0;
  for (const word of words) if (word.length > longest && text.startsWith(word, at)) longest = word.length;
  return longest;
}
