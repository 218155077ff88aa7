import type { Position } from '../../engine/files/index.js';
import type { Detection } from '../../engine/index.js';
import { printable } from '../printable.js';
import { counted } from './progress.js';

export type FileFinding = { file: string } & Position & Detection;

export interface Totals {
  findings: number;
  files_scanned: number;
  /** Files that were not scanned to their end. */
  refused: { file: string; reason: string }[];
  /** What an exclusion or `--skip-binary` left out. */
  skipped: string[];
}

/** Writes findings as they come, so that a report of any length takes no memory. */
export interface Report {
  start: string;
  finding(finding: FileFinding, index: number): string;
  end(totals: Totals): string;
}

export const lineReport: Report = {
  start: '',
  finding: ({ file, line, column, type, severity, rule, is_likely_example: isExample }) =>
    `${printable(file)}:${line}:${column}: ${type} ${severity} (${printable(rule)}${isExample ? ', likely an example' : ''})\n`,
  end: () => '',
};

export const jsonReport: Report = {
  start: '{"findings":[',
  finding: (finding, index) => `${index ? ',' : ''}\n${JSON.stringify(finding)}`,
  end: ({ findings, ...totals }) => `${findings ? '\n' : ''}],${JSON.stringify(totals).slice(1)}\n`,
};

export function summaryLine({ findings, files_scanned: files, refused, skipped }: Totals): string {
  const examples = skipped.slice(0, 3).map(printable).join(', ') + (skipped.length > 3 ? ', …' : '');
  return [
    `${counted(findings, 'finding')} in ${counted(files, 'file')}`,
    ...(refused.length ? [`${refused.length} not scanned`] : []),
    ...(skipped.length ? [`${skipped.length} skipped (${examples})`] : []),
  ].join('; ');
}
