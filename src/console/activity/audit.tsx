import { type ReactNode, useState } from 'react';
import type { AuditItem } from '../../sdk/client/index.js';
import { moment } from '../language/format.js';
import { named, optionsOf } from '../language/messages.js';
import { roles, words } from '../language/terms.js';
import { useSession } from '../session/context.js';
import { usePages } from '../state/pages.js';
import { Dialog } from '../ui/dialog.js';
import { Select, TextField } from '../ui/fields.js';
import { Facts } from '../ui/layout.js';
import { Await, Empty, More } from '../ui/states.js';
import { Cell, Opener, Table } from '../ui/table.js';
import { auditActions, periods, t } from './messages.js';
import { type Period, startOf } from './periods.js';

const fieldsOf = (value: unknown): Record<string, unknown> => (typeof value === 'object' ? { ...value } : {});

function subjectOf({ before, after, details, redacted_hash }: AuditItem): string | undefined {
  const fields = { ...fieldsOf(details), ...fieldsOf(before), ...fieldsOf(after) };
  const names = ['pattern_name', 'name', 'email', 'external_id', 'provider', 'column', 'table_name'];
  const name = names.map((field) => fields[field]).find((value) => typeof value === 'string');
  return name ?? (redacted_hash ? `${redacted_hash.slice(0, 16)}…` : undefined);
}

function changesOf(entry: AuditItem): { field: string; before?: string; after?: string }[] {
  const [before, after] = [fieldsOf(entry.before), fieldsOf(entry.after)];
  const shown = (value: unknown): string | undefined =>
    value == null ? undefined : typeof value === 'string' ? value : JSON.stringify(value);
  return Object.keys({ ...before, ...after })
    .map((field) => ({ field, before: shown(before[field]), after: shown(after[field]) }))
    .filter((change) => change.before !== change.after);
}

function Actor({ entry }: { entry: AuditItem }): ReactNode {
  const { directory } = useSession();
  const role = named(roles, entry.actor_role);
  return entry.actor_user_id ? <Cell under={role}>{directory.userName(entry.actor_user_id)}</Cell> : role;
}

const EntryDetails = ({ entry, onClose }: { entry: AuditItem; onClose: () => void }): ReactNode => (
  <Dialog drawer title={named(auditActions, entry.action)} onClose={onClose}>
    <Facts
      items={[
        [words.time, moment(entry.created_at)],
        [t.actor, <Actor entry={entry} />],
        [t.resource, <code>{[entry.resource_type, entry.resource_id].join(' ')}</code>],
        ['SHA-256', entry.redacted_hash && <code>{entry.redacted_hash}</code>],
        [t.request, entry.request_id && <code>{entry.request_id}</code>],
      ]}
    />
    <Table
      rows={changesOf(entry)}
      columns={[
        { title: t.field, cell: ({ field }) => field },
        entry.before != null && { title: t.before, cell: ({ before }) => <code>{before ?? '–'}</code> },
        entry.after != null && { title: t.after, cell: ({ after }) => <code>{after ?? '–'}</code> },
      ]}
    />
    {entry.details != null && (
      <>
        <h3>{t.details}</h3>
        <pre className="block">{JSON.stringify(entry.details, null, 2)}</pre>
      </>
    )}
  </Dialog>
);

export function Audit(props: { hash?: string }): ReactNode {
  const { api } = useSession();
  const [action, setAction] = useState('');
  const [period, setPeriod] = useState<Period | ''>('');
  const [typed, setTyped] = useState(props.hash ?? '');
  const [opened, setOpened] = useState<AuditItem>();
  const hash = typed.trim().toLowerCase();
  const malformed = !/^(?:[\da-f]{64})?$/.test(hash);

  const list = usePages(
    async (page, signal) => {
      if (malformed) return { items: [], next_cursor: null };
      const filter = { action: action || undefined, redacted_hash: hash || undefined, from: startOf(period) };
      return api.audit.list({ ...page, ...filter }, { signal });
    },
    [action, period, hash],
  );

  return (
    <div className="card">
      <div className="toolbar">
        <Select
          label={t.action}
          options={optionsOf<string>({ '': words.any, ...auditActions })}
          value={action}
          onChange={setAction}
        />
        <Select
          label={t.period}
          options={optionsOf({ '': words.any, ...periods })}
          value={period}
          onChange={setPeriod}
        />
        <TextField type="search" className="mono" label={t.hash} value={typed} onChange={setTyped} />
      </div>
      <Await loaded={list}>
        {(rows) => (
          <Table
            rows={rows}
            empty={<Empty icon="search" title={t.noEntries} text={malformed ? t.hashShape : undefined} />}
            columns={[
              {
                title: t.action,
                cell: (entry) => (
                  <Cell under={subjectOf(entry)}>
                    <Opener onClick={() => setOpened(entry)}>{named(auditActions, entry.action)}</Opener>
                  </Cell>
                ),
              },
              { title: t.actor, kind: 'extra', cell: (entry) => <Actor entry={entry} /> },
              { title: words.time, kind: 'number', cell: ({ created_at }) => moment(created_at) },
            ]}
          />
        )}
      </Await>
      <More of={list} />
      {opened && <EntryDetails entry={opened} onClose={() => setOpened(undefined)} />}
    </div>
  );
}
