import { type ReactNode, useState } from 'react';
import type { SavedPattern } from '../../sdk/client/index.js';
import { scopes, strategies, words } from '../language/terms.js';
import { useSession } from '../session/context.js';
import { partsOf, ViewAs } from '../session/subject.js';
import { usePages } from '../state/pages.js';
import { Await, Empty, More } from '../ui/states.js';
import { Cell, Table } from '../ui/table.js';
import { NameCell, ScopeCell } from './cells.js';
import { t } from './messages.js';

function overridden({ overrides, overrides_count }: SavedPattern): ReactNode {
  if (overrides.length === 0) return '–';
  return (
    <>
      {overrides.map(({ id, pattern_name, scope, redaction_strategy }) => (
        <Cell key={id} under={`${scopes[scope]} · ${strategies[redaction_strategy]}`}>
          <s>{pattern_name}</s>
        </Cell>
      ))}
      {overrides_count > overrides.length && `+${overrides_count - overrides.length}`}
    </>
  );
}

export function EffectiveList(): ReactNode {
  const { api } = useSession();
  const [subject, setSubject] = useState('');
  const list = usePages((page, signal) => api.patterns.effective(page, { ...partsOf(subject), signal }), [subject]);
  return (
    <div className="card">
      <div className="toolbar">
        <ViewAs value={subject} onChange={setSubject} />
        <p className="muted">{t.effectiveLead}</p>
      </div>
      <Await loaded={list}>
        {(rows) => (
          <Table
            rows={rows}
            empty={<Empty icon="patterns" title={t.noneApplies} />}
            columns={[
              { title: t.winner, cell: (pattern) => <NameCell pattern={pattern} /> },
              { title: words.scope, cell: (pattern) => <ScopeCell pattern={pattern} /> },
              {
                title: words.strategy,
                kind: 'extra',
                cell: ({ strategy, redaction_strategy: own }) => (
                  <Cell under={own !== strategy && t.insteadOf(strategies[own])}>{strategies[strategy]}</Cell>
                ),
              },
              { title: t.overrides, cell: overridden },
            ]}
          />
        )}
      </Await>
      <More of={list} />
    </div>
  );
}
