const REDRAW_MS = 200;

const megabytes = (bytes: number): string => `${(bytes / 1e6).toFixed(1)} MB`;

/** One line on standard error, drawn only on a terminal and only once the work has lasted a moment. */
export class Progress {
  private drawnAt = performance.now();
  private isDrawn = false;

  constructor(private readonly enabled: boolean) {}

  show(line: () => string): void {
    if (!this.enabled || !process.stderr.isTTY || performance.now() - this.drawnAt < REDRAW_MS) return;
    [this.drawnAt, this.isDrawn] = [performance.now(), true];
    process.stderr.write(`\r${line().slice(0, (process.stderr.columns || 80) - 1)}\x1b[K`);
  }

  clear(): void {
    if (this.isDrawn) process.stderr.write('\r\x1b[K');
    this.isDrawn = false;
  }
}

export const amountRead = (read: number, size?: number): string =>
  size && read <= size ? `${Math.floor((read / size) * 100)}% of ${megabytes(size)}` : megabytes(read);

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;
