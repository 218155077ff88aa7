import { useState } from 'react';
import type { Page } from '../../sdk/client/index.js';
import { type Loaded, useLoad } from './load.js';

const PAGE_SIZE = 50;

export interface Paged<T> extends Loaded<T[]> {
  /** Absent once the last page is in. */
  more?: () => void;
}

type Fetch<T> = (page: { limit: number; cursor?: string }, signal: AbortSignal) => Promise<Page<T>>;

/** The first rows of a list. All of them are read again for "more" or a reload, so none that is shown is stale. */
export function usePages<T>(fetchPage: Fetch<T>, inputs: unknown[], delay = 0): Paged<T> {
  const question = JSON.stringify(inputs);
  const [grown, setGrown] = useState({ question, rows: PAGE_SIZE });
  const rows = grown.question === question ? grown.rows : PAGE_SIZE;

  const loaded = useLoad(
    async (signal) => {
      const items: T[] = [];
      let cursor: string | undefined;
      do {
        const page = await fetchPage({ limit: Math.min(1000, rows - items.length), cursor }, signal);
        items.push(...page.items);
        cursor = page.next_cursor ?? undefined;
      } while (cursor && items.length < rows);
      return { items, cursor };
    },
    [question, rows],
    delay,
  );

  const more = loaded.data?.cursor ? () => setGrown({ question, rows: rows + 2 * PAGE_SIZE }) : undefined;
  return { ...loaded, data: loaded.data?.items, more };
}
