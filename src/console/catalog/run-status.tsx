import type { ReactNode } from 'react';
import type { Run } from '../../sdk/client/index.js';
import { moment } from '../language/format.js';
import { useSession } from '../session/context.js';
import { useLoad } from '../state/load.js';
import { Badge, Meter, type Tone } from '../ui/badges.js';
import { Await } from '../ui/states.js';
import { runStatuses, t } from './messages.js';

const TONES: Record<Run['status'], Tone> = {
  queued: 'info',
  running: 'info',
  completed: 'good',
  failed: 'bad',
  cancelled: 'neutral',
};

export const isGoing = (run?: Run): boolean => run?.status === 'queued' || run?.status === 'running';

function FailedTables({ run }: { run: Run }): ReactNode {
  const { api } = useSession();
  const failed = useLoad(
    (signal) => api.catalog.runs.tables(run.id, { status: 'failed' }, { signal }),
    [run.id, run.tables_failed],
  );
  return (
    <details>
      <summary>{t.failedTables(run.tables_failed)}</summary>
      <Await loaded={failed}>
        {({ items }) =>
          items.map(({ id, schema_name, table_name, error }) => (
            <small key={id} lang="en">{`${schema_name}.${table_name}: ${error ?? ''}`}</small>
          ))
        }
      </Await>
    </details>
  );
}

export function RunStatus({ run }: { run?: Run }): ReactNode {
  if (!run) return <small>{t.neverRun}</small>;
  const progress = run.tables_total > 0 && t.progress(run.tables_completed, run.tables_total);
  return (
    <div className="run">
      <div className="row" role="status">
        <Badge tone={TONES[run.status]}>{runStatuses[run.status]}</Badge>
        <small>{[progress, run.finished_at && moment(run.finished_at)].filter(Boolean).join(' · ')}</small>
      </div>
      {isGoing(run) && <Meter share={run.progress} />}
      {run.error && <small lang="en">{run.error}</small>}
      {run.tables_failed > 0 && <FailedTables run={run} />}
    </div>
  );
}
