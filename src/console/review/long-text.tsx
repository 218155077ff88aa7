import { type ReactNode, useEffect, useRef, useState } from 'react';
import type { Block, Row } from './blocks.js';

interface Props<S> {
  /** The offset that must be drawn, wherever the reader has scrolled to. */
  pinned?: number;
  draw: (row: Row<S>) => ReactNode;
}

const LINE_HEIGHT = 21;
const LINE_LENGTH = 60;

const guessHeight = ({ rows }: Block<unknown>): number =>
  LINE_HEIGHT * rows.reduce((lines, { start, end }) => lines + Math.ceil((end - start + 1) / LINE_LENGTH), 0);

function LazyBlock<S>({ block, pinned = -1, draw }: Props<S> & { block: Block<S> }): ReactNode {
  const element = useRef<HTMLDivElement>(null);
  const [state, setState] = useState(() => ({ near: block.start === 0, height: guessHeight(block) }));

  useEffect(() => {
    const observer = new IntersectionObserver(
      (entries) => {
        const { isIntersecting: near, boundingClientRect } = entries.at(-1)!;
        setState((before) => (before.near === near ? before : { near, height: boundingClientRect.height }));
      },
      { root: element.current!.parentElement, rootMargin: '600px 0px' },
    );
    observer.observe(element.current!);
    return () => observer.disconnect();
  }, []);

  const drawn = state.near || (pinned >= block.start && pinned <= block.end);
  return (
    <div ref={element} style={drawn ? undefined : { height: state.height }}>
      {drawn &&
        block.rows.map((row) => (
          <div key={row.start} className="line" data-line={row.line}>
            {draw(row)}
          </div>
        ))}
    </div>
  );
}

/** Draws only the blocks near the view. The others are empty boxes of their height, so a megabyte scrolls like a page. */
export function LongText<S>({ blocks, label, ...rest }: Props<S> & { blocks: Block<S>[]; label: string }): ReactNode {
  return (
    <div className="long-text" role="group" aria-label={label} tabIndex={0}>
      {blocks.map((block) => (
        <LazyBlock key={block.start} block={block} {...rest} />
      ))}
    </div>
  );
}
