import { type ReactNode, useState } from 'react';
import { words } from '../language/terms.js';
import { useSession } from '../session/context.js';
import { useAction } from '../state/action.js';
import { useDraft } from '../state/drafts.js';
import { useLoad } from '../state/load.js';
import { Button } from '../ui/button.js';
import { Form } from '../ui/fields.js';
import { Await, Failure, Notice } from '../ui/states.js';
import { toast } from '../ui/toast.js';
import { t } from './messages.js';

/** A form's controls by name: a switch is a boolean, a field its text, and null one that was removed. */
export type Values = Record<string, string | boolean | null>;

export interface Controls {
  values: Values;
  set: (name: string, value: Values[string]) => void;
  text: (name: string) => { value: string; onChange: (value: string) => void };
  flag: (name: string) => { value: boolean; onChange: (value: boolean) => void };
}

interface Props {
  name: string;
  load: (signal?: AbortSignal) => Promise<Values>;
  /** Gets only what was edited, so that another admin's change to the rest survives. */
  save: (edits: Values) => Promise<unknown>;
  children: (controls: Controls) => ReactNode;
}

function Editing({ name, initial, load, save, children }: Props & { initial: Values }): ReactNode {
  const { isAdmin } = useSession();
  const [stored, setStored] = useState(initial);
  const [edits, setEdits] = useDraft<Values>(`settings:${name}`, () => ({}));
  const values = { ...stored, ...edits };

  function set(field: string, value: Values[string]): void {
    const { [field]: _, ...others } = edits;
    setEdits(value === (stored[field] ?? null) ? others : { ...others, [field]: value });
  }

  const saving = useAction(async () => {
    await save(edits);
    setStored(await load());
    setEdits({});
    toast(words.saved);
  });

  return (
    <Form onSubmit={saving.run}>
      {!isAdmin && <Notice tone="info">{t.readOnly}</Notice>}
      <fieldset className="stack" disabled={!isAdmin || saving.busy}>
        {children({
          values,
          set,
          text: (field) => ({ value: String(values[field] ?? ''), onChange: (value) => set(field, value) }),
          flag: (field) => ({ value: values[field] === true, onChange: (value) => set(field, value) }),
        })}
      </fieldset>
      {Object.keys(edits).length > 0 && (
        <div className="save-bar card stack">
          <Failure error={saving.error} />
          <div className="row spread">
            <span>{t.unsaved}</span>
            <div className="row">
              <Button kind="quiet" onClick={() => setEdits({})}>
                {t.discard}
              </Button>
              <Button type="submit" kind="primary" busy={saving.busy}>
                {words.save}
              </Button>
            </div>
          </div>
        </div>
      )}
    </Form>
  );
}

/** Settings that are edited together and saved with one button. Unsaved edits survive a visit to another screen. */
export function SettingsForm(props: Props): ReactNode {
  const loaded = useLoad(props.load, []);
  return <Await loaded={loaded}>{(stored) => <Editing {...props} initial={stored} />}</Await>;
}
