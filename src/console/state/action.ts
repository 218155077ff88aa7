import { useRef, useState } from 'react';

export interface Action<Input extends unknown[] = []> {
  run: (...input: Input) => void;
  busy: boolean;
  error?: unknown;
}

/** Something that a person asks for. Asking again while it runs does nothing, so a double click makes one change. */
export function useAction<Input extends unknown[]>(act: (...input: Input) => Promise<unknown>): Action<Input> {
  const [state, setState] = useState<{ busy: boolean; error?: unknown }>({ busy: false });
  const running = useRef(false);

  function run(...input: Input): void {
    if (running.current) return;
    running.current = true;
    setState({ busy: true });
    act(...input)
      .finally(() => (running.current = false))
      .then(
        () => setState({ busy: false }),
        (error: unknown) => setState({ busy: false, error }),
      );
  }

  return { ...state, run };
}
