import { type ReactNode, useState } from 'react';
import type { PendingReview } from '../../sdk/client/index.js';
import { Refusal } from '../language/failures.js';
import { words } from '../language/terms.js';
import { Button, IconButton } from '../ui/button.js';
import { FormDialog } from '../ui/dialog.js';
import { TextField } from '../ui/fields.js';
import { Card } from '../ui/layout.js';
import { Cell } from '../ui/table.js';
import type { Decisions } from './decisions.js';
import { occurrencesOf } from './hidings.js';
import { t } from './messages.js';

interface Props {
  review: PendingReview;
  decisions: Decisions;
}

/** The server's limit. */
const MAX_ADDED = 10_000;

export function Types({ review, decisions: { made, decideType } }: Props): ReactNode {
  const types = new Map<string, { all: number; approved: number; rejected: number; locked: number }>();
  for (const { id, type, locked } of review.spans) {
    const tally = types.get(type) ?? { all: 0, approved: 0, rejected: 0, locked: 0 };
    types.set(type, tally);
    tally.all++;
    if (locked) tally.locked++;
    const decision = made.get(id);
    if (decision) tally[decision]++;
  }
  return (
    <Card flush title={t.byType}>
      <ul className="list">
        {[...types].map(([type, { all, approved, rejected, locked }]) => (
          <li key={type}>
            <Cell under={t.decided(approved + rejected, all)}>
              <strong>{type}</strong>
            </Cell>
            <IconButton
              icon="check"
              label={t.approveAll(type)}
              aria-pressed={approved === all}
              onClick={() => decideType(type, 'approved')}
            />
            <IconButton
              icon={locked === all ? 'lock' : 'close'}
              label={t.rejectAll(type)}
              aria-pressed={rejected === all}
              disabled={locked === all}
              onClick={() => decideType(type, 'rejected')}
            />
          </li>
        ))}
      </ul>
    </Card>
  );
}

export function Additions({ review, decisions, added }: Props & { added: { value: string }[] }): ReactNode {
  const { additions, setAdditions } = decisions;
  const [value, setValue] = useState<string>();
  const [type, setType] = useState('CUSTOM');

  async function add(): Promise<void> {
    const addition = { value: value!.trim(), type };
    const found = occurrencesOf(review.text, addition).length;
    if (found === 0) throw new Refusal(t.notThere);
    if (added.length + found > MAX_ADDED) throw new Refusal(t.tooMany(MAX_ADDED));
    setAdditions([...additions.filter((other) => other.value !== addition.value), addition]);
  }

  return (
    <div className="card">
      <ul className="list">
        {additions.map((addition) => (
          <li key={addition.value}>
            <Cell under={`${addition.type} · ${t.times(added.filter((span) => span.value === addition.value).length)}`}>
              <code>{addition.value}</code>
            </Cell>
            <IconButton
              icon="close"
              label={t.undo(addition.value)}
              onClick={() => setAdditions(additions.filter((other) => other !== addition))}
            />
          </li>
        ))}
        <li>
          <Button kind="quiet" icon="plus" onClick={() => setValue(getSelection()?.toString().trim() ?? '')}>
            {t.missed}
          </Button>
        </li>
      </ul>
      {value !== undefined && (
        <FormDialog title={t.missed} verb={t.hide} submit={add} onClose={() => setValue(undefined)}>
          <TextField
            required
            className="mono"
            label={t.missedValue}
            hint={t.missedHint}
            value={value}
            onChange={setValue}
          />
          <TextField
            required
            className="mono"
            pattern="\w{1,64}"
            label={words.type}
            value={type}
            onChange={(typed) => setType(typed.toUpperCase())}
          />
        </FormDialog>
      )}
    </div>
  );
}

export const Keys = (): ReactNode => (
  <ul className="keys" aria-label={t.keys}>
    {Object.entries({ 'J K': t.keyMove, 'A R': t.keyDecide, '⇧A ⇧R': t.keyType }).map(([keys, text]) => (
      <li key={keys}>
        {keys.split(' ').map((key) => (
          <kbd key={key}>{key}</kbd>
        ))}
        {text}
      </li>
    ))}
  </ul>
);
