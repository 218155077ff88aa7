import { useEffect, useEffectEvent, useState, useSyncExternalStore } from 'react';
import type { ActivityFilter } from '../../sdk/client/index.js';
import { useSession } from '../session/context.js';

const REFRESH_MS = 1000;
const SETTLE_MS = 300;

function onVisibilityChange(listener: () => void): () => void {
  document.addEventListener('visibilitychange', listener);
  return () => document.removeEventListener('visibilitychange', listener);
}

export interface Live {
  state: 'live' | 'connecting' | 'paused';
  error?: unknown;
}

/**
 * Calls `onNews` when the stream opens or has sent something, at most once a second. The list is then read again,
 * so that nothing falls between it and the stream, and a busy tenant costs the page no more than a quiet one.
 * `onNews` answers false while it is busy, and is asked again.
 */
export function useLive(filter: ActivityFilter, wanted: boolean, onNews: () => boolean): Live {
  const { watched } = useSession();
  // A browser allows six connections to a host, so a hidden tab must not hold any.
  const visible = useSyncExternalStore(onVisibilityChange, () => !document.hidden);
  const [live, setLive] = useState<Live>({ state: 'connecting' });
  const tell = useEffectEvent(onNews);

  useEffect(() => {
    setLive({ state: 'connecting' });
    if (!wanted || !visible) return undefined;
    const leaving = new AbortController();
    const { signal } = leaving;
    let news = false;

    const api = watched((ok) => {
      if (signal.aborted) return;
      news ||= ok;
      setLive({ state: ok ? 'live' : 'connecting' });
    });
    async function listen(sensitive_data: boolean): Promise<void> {
      try {
        for await (const _ of api.activity.stream({ ...filter, sensitive_data }, { signal })) news = true;
      } catch (error) {
        if (!signal.aborted) setLive({ state: 'paused', error });
      }
    }

    // A stream carries either the calls that found something or the clean ones.
    const kinds = filter.sensitive_data === undefined ? [true, false] : [filter.sensitive_data];
    const opening = setTimeout(() => kinds.forEach((kind) => void listen(kind)), SETTLE_MS);
    const ticking = setInterval(() => (news &&= !tell()), REFRESH_MS);
    return () => {
      clearTimeout(opening);
      clearInterval(ticking);
      leaving.abort();
    };
  }, [JSON.stringify(filter), wanted, visible]);

  return wanted ? live : { state: 'paused' };
}
