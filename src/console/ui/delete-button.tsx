import { type ReactNode, useState } from 'react';
import { words } from '../language/terms.js';
import { IconButton } from './button.js';
import { FormDialog } from './dialog.js';

interface Props {
  name: string;
  /** What goes with it. */
  warning: string;
  verb?: string;
  remove: () => Promise<unknown>;
}

export function DeleteButton({ name, warning, verb = words.delete, remove }: Props): ReactNode {
  const [asking, setAsking] = useState(false);
  const title = `${verb} ${name}`;
  return (
    <>
      <IconButton icon="trash" label={title} onClick={() => setAsking(true)} />
      {asking && (
        <FormDialog danger title={title} verb={verb} submit={remove} onClose={() => setAsking(false)}>
          <p>{warning}</p>
        </FormDialog>
      )}
    </>
  );
}
