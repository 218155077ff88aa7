import type { Span } from '../../vocabulary.js';

/** True of any text with a random run in it and of little prose. Several rules share it, which keeps the gates' automaton small. */
export const MIXED_WORD = '[0-9]|[A-Za-z][A-Z]';

/** Finds the runs of some ASCII characters that are at least so long. */
export function runsOf(character: RegExp): (text: string, shortest: number) => Span[] {
  const belongs = new Uint8Array(128).map((_, code) => Number(character.test(String.fromCharCode(code))));
  const inRun = (code: number): boolean => code < 128 && belongs[code] === 1;
  return (text, shortest) => {
    const runs: Span[] = [];
    // Looks at where the shortest run would end, and so steps over most of the text unread.
    for (let start = 0; start + shortest <= text.length;) {
      let at = start + shortest - 1;
      while (at >= start && inRun(text.charCodeAt(at))) at--;
      if (at < start) {
        for (at = start + shortest; at < text.length && inRun(text.charCodeAt(at));) at++;
        runs.push({ start, end: at });
      }
      start = at + 1;
    }
    return runs;
  };
}
