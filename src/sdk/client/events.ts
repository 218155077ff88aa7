import { ApiError, type Call, type Transport } from './transport.js';

const RETRY_MS = 1000;

async function* eventsOf(response: Response): AsyncGenerator<{ id?: string; data?: string }> {
  const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader();
  let held = '';
  try {
    for (let read = await reader?.read(); read && !read.done; read = await reader?.read()) {
      const events = (held + read.value).split('\n\n');
      held = events.pop() ?? '';
      for (const event of events) {
        // Not a regex with `.` or `$`, which would stop at a U+2028 in the data.
        const field = (name: string): string | undefined =>
          event
            .split('\n')
            .find((line) => line.startsWith(`${name}:`))
            ?.slice(name.length + 1)
            .trim();
        yield { id: field('id'), data: field('data') };
      }
    }
  } finally {
    await reader?.cancel().catch(() => {});
  }
}

/** Follows the server's events across lost connections, until the signal aborts or the server refuses. */
export async function* follow<T>(
  transport: Transport,
  path: string,
  call: Call,
  onFirstConnect?: () => void,
): AsyncGenerator<T, void> {
  let lastId: string | undefined;
  while (!call.signal?.aborted) {
    try {
      const headers = { ...call.headers, ...(lastId && { 'last-event-id': lastId }) };
      const response = await transport.send('GET', path, { ...call, headers });
      if (lastId === undefined) onFirstConnect?.();
      for await (const { id, data } of eventsOf(response)) {
        lastId = id ?? lastId;
        if (data) yield JSON.parse(data) as T;
      }
    } catch (error) {
      if (call.signal?.aborted) return;
      // A first connection that fails is more likely a wrong URL than a restart.
      if (lastId === undefined || (error instanceof ApiError && error.status < 500 && error.status !== 429))
        throw error;
    }
    await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
  }
}
