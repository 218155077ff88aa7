import { type ReactNode, useId, useLayoutEffect, useRef } from 'react';
import { words } from '../language/terms.js';
import { useAction } from '../state/action.js';
import { Button, IconButton } from './button.js';
import { Form } from './fields.js';
import { Failure } from './states.js';

interface Props {
  title: string;
  onClose: () => void;
  /** At the side, for the details of a row. */
  drawer?: boolean;
  children: ReactNode;
}

export function Dialog({ title, onClose, drawer, children }: Props): ReactNode {
  const id = useId();
  const element = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const dialog = element.current!;
    dialog.showModal();
    if (!drawer) dialog.querySelector<HTMLElement>('input, select')?.focus();
    // Closing it before it is removed gives the focus back to what opened it.
    return () => dialog.close();
  }, [drawer]);

  return (
    <dialog
      ref={element}
      className={drawer ? 'drawer' : 'modal'}
      aria-labelledby={id}
      closedby={drawer ? 'any' : undefined}
      onClose={onClose}
    >
      <header>
        <h2 id={id}>{title}</h2>
        <IconButton icon="close" label={words.close} onClick={onClose} />
      </header>
      <div className="dialog-body stack">{children}</div>
    </dialog>
  );
}

/** Closes once `submit` has succeeded. When it fails, what was typed stays. */
export function FormDialog(
  props: Props & { verb: string; danger?: boolean; submit: () => Promise<unknown> },
): ReactNode {
  const action = useAction(() => props.submit().then(props.onClose));
  return (
    <Dialog title={props.title} onClose={props.onClose}>
      <Form onSubmit={action.run}>
        {props.children}
        <Failure error={action.error} />
        <footer className="row end">
          <Button onClick={props.onClose}>{words.cancel}</Button>
          <Button type="submit" kind={props.danger ? 'danger' : 'primary'} busy={action.busy}>
            {props.verb}
          </Button>
        </footer>
      </Form>
    </Dialog>
  );
}
