import { type MouseEvent, type ReactNode, useEffect, useState } from 'react';
import { words } from '../language/terms.js';
import { Button } from './button.js';

/** The clipboard API is absent from a page served over plain HTTP, as on a private network. */
function copyBySelecting(text: string, near: HTMLElement): boolean {
  const holder = Object.assign(document.createElement('textarea'), { value: text, className: 'unseen' });
  near.after(holder);
  holder.select();
  const copied = document.execCommand('copy');
  holder.remove();
  near.focus();
  return copied;
}

export function CopyButton({ text, disabled }: { text: string; disabled?: boolean }): ReactNode {
  const [copied, setCopied] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setCopied(false), 2000);
    return () => clearTimeout(timer);
  }, [copied]);

  async function copy({ currentTarget }: MouseEvent<HTMLElement>): Promise<void> {
    try {
      await navigator.clipboard.writeText(text);
      setCopied(true);
    } catch {
      setCopied(copyBySelecting(text, currentTarget));
    }
  }

  return (
    <Button kind="quiet" icon={copied ? 'check' : 'copy'} disabled={disabled} onClick={(event) => void copy(event)}>
      {copied ? words.copied : words.copy}
    </Button>
  );
}
