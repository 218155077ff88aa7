import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const pending: (() => unknown)[] = [];

/** Runs after the test file's last test, latest first. */
export function afterFile(cleanup: () => unknown) {
  pending.push(cleanup);
}

export async function cleanUp() {
  const failures: unknown[] = [];
  for (const cleanup of pending.splice(0).reverse()) {
    await Promise.resolve()
      .then(cleanup)
      .catch((error: unknown) => failures.push(error));
  }
  if (failures.length > 0) throw failures[0];
}

export function tempFolder() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'veil-test-')));
  afterFile(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}
