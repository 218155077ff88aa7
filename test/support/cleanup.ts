import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const pending: (() => unknown)[] = [];

/** Runs after the test file's last test, latest first. */
export function afterFile(cleanup: () => unknown) {
  pending.push(cleanup);
}

export async function cleanUp() {
  for (const cleanup of pending.splice(0).reverse()) await cleanup();
}

export function tempFolder() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'veil-test-')));
  afterFile(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}
