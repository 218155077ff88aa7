import { useEffect, useState } from 'react';

export interface Loaded<T> {
  /** While `loading`, the answer to the question before. */
  data?: T;
  error?: unknown;
  loading: boolean;
  reload: () => void;
}

/**
 * Loads again whenever `inputs` change, and drops the answer to any earlier question.
 * A change waits for `delay` milliseconds of quiet, and the first load does not.
 */
export function useLoad<T>(load: (signal: AbortSignal) => Promise<T>, inputs: unknown[], delay = 0): Loaded<T> {
  const [round, setRound] = useState(0);
  const [answer, setAnswer] = useState<{ question?: string; data?: T; error?: unknown }>({});
  const question = JSON.stringify([round, inputs]);

  useEffect(() => {
    const asking = new AbortController();
    const settle = (outcome: { data: T } | { error: unknown }): void => {
      if (!asking.signal.aborted) setAnswer({ question, ...outcome });
    };
    const ask = (): void =>
      void load(asking.signal).then(
        (data) => settle({ data }),
        (error: unknown) => settle({ error }),
      );
    const timer = setTimeout(ask, answer.question === undefined ? 0 : delay);
    return () => {
      clearTimeout(timer);
      asking.abort();
    };
  }, [question]);

  const loading = answer.question !== question;
  return {
    data: answer.data,
    error: loading ? undefined : answer.error,
    loading,
    reload: () => setRound((n) => n + 1),
  };
}

/** Loads again every so often, for as long as `wanted`. */
export function usePolling({ loading, reload }: Loaded<unknown>, wanted: boolean, ms: number): void {
  useEffect(() => {
    if (!wanted || loading) return undefined;
    const timer = setTimeout(reload, ms);
    return () => clearTimeout(timer);
  }, [wanted, loading, ms]);
}

export async function everyItem<T>(listing: AsyncIterable<T>): Promise<T[]> {
  const items: T[] = [];
  for await (const item of listing) items.push(item);
  return items;
}
