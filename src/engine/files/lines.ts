/** Counted from 1. Columns are UTF-16 code units, as in editors. */
export interface Position {
  line: number;
  column: number;
}

/** Turns offsets into lines and columns, in a text that arrives in pieces and is forgotten from its start. */
export class Lines {
  private starts = [0];
  private forgotten = 0;
  private length = 0;
  private endsInReturn = false;

  /** `reach` is how far behind the text's end an offset may lie. */
  constructor(private readonly reach: number) {}

  add(text: string): void {
    if (!text) return;
    if (this.endsInReturn && text.startsWith('\n')) this.starts.pop();
    const lineEnd = /\r\n?|\n/g;
    while (lineEnd.test(text)) this.starts.push(this.length + lineEnd.lastIndex);
    this.endsInReturn = text.endsWith('\r');
    const stale = this.indexAt(this.length - this.reach);
    if (stale > this.starts.length / 2)
      [this.starts, this.forgotten] = [this.starts.slice(stale), this.forgotten + stale];
    this.length += text.length;
  }

  positionOf(offset: number): Position {
    const index = this.indexAt(offset);
    return { line: this.forgotten + index + 1, column: offset - this.starts[index]! + 1 };
  }

  private indexAt(offset: number): number {
    let [low, high] = [0, this.starts.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.starts[middle]! <= offset) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}
