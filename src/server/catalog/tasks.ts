import { task } from '../runner/task.js';
import { classifyTable } from './classifier/table.js';
import type { ClassifyOptions, TableSample } from './classifier/types.js';
import { applyChange } from './config/change.js';
import type { ConfigOverrides } from './config/types.js';
import { type FileOptions, readTables } from './readers/file.js';

export const classify = task(
  import.meta.url,
  'classify',
  (input: { sample: TableSample; overrides: ConfigOverrides; options: ClassifyOptions }, { guard, time_budget_ms }) =>
    classifyTable(input.sample, guard, input.overrides, { ...input.options, time_budget_ms }),
);

export const readFile = task(import.meta.url, 'readFile', (input: { bytes: Uint8Array; options: FileOptions }) =>
  readTables(input.bytes, input.options),
);

export const changeConfig = task(
  import.meta.url,
  'changeConfig',
  (input: { overrides: ConfigOverrides; change: unknown }) => applyChange(input.overrides, input.change),
);
