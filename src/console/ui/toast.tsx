import { type ReactNode, useEffect } from 'react';
import { createStore, useStore } from '../state/store.js';

const SHOWN_MS = 4000;
const latest = createStore<{ text: string } | undefined>(undefined);

/** Says that something worked. A failure stays on the screen instead, beside its cause. */
export const toast = (text: string): void => latest.set({ text });

export function Toasts(): ReactNode {
  const shown = useStore(latest);
  useEffect(() => {
    const timer = setTimeout(() => latest.set(undefined), SHOWN_MS);
    return () => clearTimeout(timer);
  }, [shown]);
  return (
    <div className="toasts" role="status">
      {shown && <p>{shown.text}</p>}
    </div>
  );
}
