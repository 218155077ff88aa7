import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

const readJson = (path) => JSON.parse(readFileSync(join(root, path), 'utf8'));

function requireSupportedNode() {
  const [major, minor] = process.versions.node.split('.').map(Number);
  if (major > 20 || (major === 20 && minor >= 19)) return;
  console.error(`Veil needs Node 20.19 or later. This is Node ${process.versions.node}.`);
  process.exit(1);
}

/** npm writes its own record of node_modules last, so an interrupted install does not pass for a whole one. */
function matchesLockFile() {
  if (!existsSync(join(root, 'node_modules/.package-lock.json'))) return false;
  const installed = readJson('node_modules/.package-lock.json').packages;
  return Object.entries(readJson('package-lock.json').packages).every(([path, wanted]) => {
    if (path === '') return true;
    if (!installed[path]) return wanted.optional === true;
    return installed[path].version === wanted.version && existsSync(join(root, path, 'package.json'));
  });
}

/** False when its install script was skipped, or when it was compiled for another version of Node. */
function re2Loads() {
  try {
    createRequire(import.meta.url)('re2');
    return true;
  } catch {
    return false;
  }
}

function npm(...args) {
  // On Windows npm is a batch file, which only a shell can run.
  const { status } = spawnSync('npm', args, {
    cwd: root,
    env: { ...process.env, VEIL_INSTALLING: '1' },
    stdio: ['ignore', 2, 2],
    shell: process.platform === 'win32',
  });
  if (status === 0) return;
  console.error(`"npm ${args.join(' ')}" failed. Where re2 cannot download its binary it needs python3, make and g++.`);
  process.exit(status ?? 1);
}

/** Installs what is missing or stale. */
export function install() {
  requireSupportedNode();
  // npm's `prepare` step comes back here, and a lock file that npm cannot satisfy would go round for ever.
  if (process.env.VEIL_INSTALLING) return;
  if (!matchesLockFile()) {
    console.error('Installing dependencies. The first time, re2 may compile for a minute or two.');
    // `npm ci` empties node_modules, which would compile re2 again.
    const command = existsSync(join(root, 'node_modules/.package-lock.json')) ? ['install', '--no-save'] : ['ci'];
    npm(...command, '--include=dev', '--no-audit', '--no-fund');
  }
  if (!re2Loads()) {
    console.error('Building re2 for this version of Node.');
    npm('rebuild', 're2');
  }
}
