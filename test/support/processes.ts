import { type ChildProcessWithoutNullStreams, spawn, type SpawnOptions } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { afterFile } from './cleanup.js';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const VEIL = join(ROOT, 'dist/cli/main.js');

export type Env = Record<string, string | undefined>;
export type ProcessOptions = Pick<SpawnOptions, 'cwd' | 'uid' | 'gid' | 'detached'> & { env?: Env; node?: string };

/** A developer's own settings must not reach the code under test. */
const inherited = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(VEIL_|OPENAI_|SUPABASE_|PG|npm_|(DATABASE_URL|PORT|HOST)$)/.test(name),
  ),
);

const running = new Set<ChildProcessWithoutNullStreams>();

// Vitest runs no hooks for a file that throws while it is collected. It only ends the file's process.
function stopRunning() {
  for (const child of running) child.kill();
}
process.on('exit', stopRunning).once('SIGTERM', () => {
  stopRunning();
  process.kill(process.pid, 'SIGTERM');
});

/** Starts Node on `args`, away from the repository's .env, and keeps what it prints. It is stopped after the file. */
export function startNode(args: string[], { env, node = process.execPath, ...options }: ProcessOptions = {}) {
  const child = spawn(node, args, {
    cwd: join(ROOT, 'dist'),
    ...options,
    env: { ...inherited, ...env },
  }) as ChildProcessWithoutNullStreams;
  running.add(child);
  const stdout: Buffer[] = [];
  const stderr: Buffer[] = [];
  child.stdout.on('data', (chunk) => stdout.push(chunk));
  child.stderr.on('data', (chunk) => stderr.push(chunk));
  // A command may end without reading its input.
  child.stdin.on('error', () => undefined);

  let done = false;
  const exited = once(child, 'close').then(([code]) => {
    done = true;
    running.delete(child);
    const bytes = Buffer.concat(stdout);
    return { code: code as number | null, bytes, stdout: bytes.toString(), stderr: Buffer.concat(stderr).toString() };
  });
  const output = () => Buffer.concat([...stdout, ...stderr]).toString();

  async function waitFor(pattern: RegExp) {
    for (;;) {
      const match = pattern.exec(output());
      if (match) return match;
      if (done) throw new Error(`The process ended before it printed ${pattern}:\n${output()}`);
      await sleep(20);
    }
  }

  async function stop(signal: NodeJS.Signals = 'SIGTERM') {
    child.kill(signal);
    const insist = setTimeout(() => child.kill('SIGKILL'), 60_000);
    return exited.finally(() => clearTimeout(insist));
  }

  afterFile(stop);
  return { child, exited, output, waitFor, stop };
}

/** Runs the built `veil` command to its end. `bytes` is its standard output, undecoded. */
export function runVeil(args: string[], { input, ...options }: ProcessOptions & { input?: string | Buffer } = {}) {
  const { child, exited } = startNode([VEIL, ...args], options);
  child.stdin.end(input);
  return exited;
}
