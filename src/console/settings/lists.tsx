import type { ReactNode } from 'react';
import { words } from '../language/terms.js';
import { useSession } from '../session/context.js';
import { linesOf, TextArea } from '../ui/fields.js';
import { Card } from '../ui/layout.js';
import { SettingsForm, type Values } from './edits.js';
import { t } from './messages.js';

const LISTS = ['allow_list', 'sensitive_keywords', 'hostnames'] as const;

export function Lists(): ReactNode {
  const { settings } = useSession().api;

  async function load(signal?: AbortSignal): Promise<Values> {
    const stored = await settings.get({ signal });
    return Object.fromEntries(LISTS.map((name) => [name, stored[name].join('\n')]));
  }

  const save = (edits: Values): Promise<unknown> =>
    settings.update(Object.fromEntries(Object.entries(edits).map(([name, text]) => [name, linesOf(String(text))])));

  return (
    <SettingsForm name="lists" load={load} save={save}>
      {({ text }) =>
        LISTS.map((name) => (
          <Card key={name} title={t[name]} lead={t[`${name}Lead`]}>
            <TextArea bare rows={4} className="mono" label={t[name]} hint={words.onePerLine} {...text(name)} />
          </Card>
        ))
      }
    </SettingsForm>
  );
}
