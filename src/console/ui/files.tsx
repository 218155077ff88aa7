import { type ReactNode, useId, useState } from 'react';
import { Icon } from './icon.js';

interface Props {
  label: string;
  hint: string;
  busy?: boolean;
  onFile: (file: File) => void;
}

/** The input lies over the whole zone, so the browser itself handles the click, the drop and the keyboard. */
export function DropZone({ label, hint, busy, onFile }: Props): ReactNode {
  const id = useId();
  const [over, setOver] = useState(false);
  return (
    <div className="drop" data-over={over} aria-busy={busy}>
      {busy ? <span className="spinner" /> : <Icon name="upload" />}
      <label htmlFor={id}>{label}</label>
      <small id={`${id}-hint`}>{hint}</small>
      <input
        type="file"
        id={id}
        aria-describedby={`${id}-hint`}
        onDragEnter={() => setOver(true)}
        onDragLeave={() => setOver(false)}
        onDrop={() => setOver(false)}
        onChange={({ target }) => {
          const file = target.files?.[0];
          // Otherwise choosing the same file again would be no change.
          target.value = '';
          if (file) onFile(file);
        }}
      />
    </div>
  );
}

export function download(name: string, content: Blob | string): void {
  const href = URL.createObjectURL(new Blob([content], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
