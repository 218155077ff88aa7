import { type ReactNode, useState } from 'react';
import type { BuiltinRule } from '../../sdk/client/index.js';
import { named } from '../language/messages.js';
import { categories, words } from '../language/terms.js';
import { useSession } from '../session/context.js';
import { everyItem, useLoad } from '../state/load.js';
import { SeverityBadge } from '../ui/badges.js';
import { TextField } from '../ui/fields.js';
import { Await, Empty } from '../ui/states.js';
import { Cell, Table } from '../ui/table.js';
import { t } from './messages.js';

const wordsOf = ({ id, type, category, description }: BuiltinRule): string =>
  [id, type, named(categories, category), description].join(' ').toLowerCase();

export function BuiltinList(): ReactNode {
  const { api } = useSession();
  const [q, setQ] = useState('');
  const rules = useLoad((signal) => everyItem(api.patterns.builtin({}, { signal })), []);
  const rows = rules.data?.filter((rule) => wordsOf(rule).includes(q.trim().toLowerCase()));
  return (
    <div className="card">
      <div className="toolbar">
        <TextField bare type="search" label={t.searchRules} placeholder={t.searchRules} value={q} onChange={setQ} />
        {rows && <p className="muted">{t.rules(rows.length)}</p>}
      </div>
      <Await loaded={rules}>
        {() => (
          <Table
            step={50}
            rows={rows ?? []}
            empty={<Empty icon="search" title={t.noMatch} />}
            columns={[
              {
                title: words.type,
                cell: ({ type, description }) => (
                  <Cell under={<span lang="en">{description}</span>}>
                    <strong>{type}</strong>
                  </Cell>
                ),
              },
              { title: words.rule, kind: 'extra', cell: ({ id }) => <code>{id}</code> },
              { title: words.category, kind: 'extra', cell: ({ category }) => named(categories, category) },
              { title: words.severity, cell: ({ severity }) => <SeverityBadge severity={severity} /> },
            ]}
          />
        )}
      </Await>
    </div>
  );
}
