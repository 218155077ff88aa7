import { readFileSync } from 'node:fs';

const DRAIN_TIMEOUT_MS = 25_000;
/** One Ctrl-C can arrive twice: from the terminal, and passed on by npm. */
const SAME_KEYPRESS_MS = 1000;

export interface StopRequest {
  readonly made: boolean;
  readonly whenMade: Promise<void>;
}

/** The parent, and on Linux its parent too if it is the shell that npm runs scripts in. */
function launchers(): string {
  try {
    const stat = readFileSync(`/proc/${process.ppid}/stat`, 'utf8');
    return `${process.ppid} ${/\((?:ba|da)?sh\) \S (\d+)/.exec(stat)?.[1]}`;
  } catch {
    return `${process.ppid}`;
  }
}

/** A signal to npm ends npm and its shell but never reaches us, and we would keep the port with nobody to stop us. */
function whenNpmEnds(then: () => void): void {
  const script = process.env.npm_lifecycle_script ?? '';
  // Only where the script is this server and nothing else: one that ends in `&` means to outlive npm.
  if (!/^(node scripts\/start\.mjs|"?veil"?( serve[^&]*)?)$/.test(script)) return;
  const atStart = launchers();
  const timer = setInterval(() => {
    if (launchers() === atStart) return;
    clearInterval(timer);
    then();
  }, 250).unref();
}

/** The first signal asks for an orderly stop. A later one, or a stop that drags on, ends the process as it is. */
export function listenForStop(): StopRequest {
  let madeAt: number | undefined;
  const whenMade = new Promise<void>((resolve) => {
    const request = (): void => {
      madeAt ??= Date.now();
      setTimeout(() => process.exit(1), DRAIN_TIMEOUT_MS).unref();
      resolve();
    };
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
      process.on(signal, () => {
        if (madeAt !== undefined && Date.now() - madeAt > SAME_KEYPRESS_MS) process.exit(1);
        request();
      });
    }
    whenNpmEnds(request);
  });
  return {
    whenMade,
    get made() {
      return madeAt !== undefined;
    },
  };
}
