import { type ReactNode, useState } from 'react';
import type { Stats } from '../../sdk/client/index.js';
import { euros, number, percent } from '../language/format.js';
import { optionsOf } from '../language/messages.js';
import { severities, words } from '../language/terms.js';
import { useSession } from '../session/context.js';
import { partsOf, SubjectSelect } from '../session/subject.js';
import { useLoad, usePolling } from '../state/load.js';
import { Advice } from '../ui/advice.js';
import { Tags } from '../ui/badges.js';
import { type Bar, Bars } from '../ui/bars.js';
import { Segments } from '../ui/fields.js';
import { Card, Figures } from '../ui/layout.js';
import { Await, Empty } from '../ui/states.js';
import { periods, t } from './messages.js';
import { type Period, statsPeriod } from './periods.js';
import { TimeChart } from './time-chart.js';

const MOST_BARS = 8;
const REFRESH_MS = 15_000;

function Ranking({ title, bars }: { title: string; bars: Bar[] }): ReactNode {
  const ranked = bars.filter(({ value }) => value > 0).sort((a, b) => b.value - a.value);
  const rest = ranked.length > MOST_BARS + 1 ? ranked.splice(MOST_BARS) : [];
  if (rest.length > 0) {
    ranked.push({
      label: t.rest(rest.length),
      value: rest.reduce((sum, { value }) => sum + value, 0),
      tone: 'neutral',
    });
  }
  return <Card title={title}>{ranked.length > 0 ? <Bars bars={ranked} /> : <p className="muted">{t.nothing}</p>}</Card>;
}

function Charts({ stats }: { stats: Stats }): ReactNode {
  const { isAdmin } = useSession();
  const { summary } = stats;
  const rejected = stats.most_rejected.filter((row) => row.rejected > 0).slice(0, MOST_BARS);
  const bySeverity = optionsOf(severities).map(([tone, label]) => ({
    label,
    tone,
    value: stats.by_severity.find(({ severity }) => severity === tone)?.detections ?? 0,
  }));

  return (
    <>
      <div className="card">
        <Figures
          items={[
            [t.calls, number(summary.calls)],
            [t.sensitive, percent(summary.sensitive_calls / summary.calls)],
            [words.findings, number(summary.detections)],
            [t.blocked, number(summary.blocked_calls)],
            [t.risk, euros(summary.risk_eur)],
          ]}
        />
        <Advice sentences={summary.recommendations.slice(0, 4)} />
      </div>
      <Card title={t.overTime} actions={stats.interval === 'day' && <small>{t.utcDays}</small>}>
        <TimeChart stats={stats} />
      </Card>
      <div className="columns">
        <Ranking
          title={t.byType}
          bars={stats.by_type.map(({ type, detections }) => ({ label: type, value: detections }))}
        />
        <Card title={t.bySeverity}>
          <Bars bars={bySeverity} />
        </Card>
        {isAdmin && (
          <Ranking
            title={t.byDepartment}
            bars={stats.by_department.map(({ name, detections }) => ({
              label: name ?? t.noDepartment,
              value: detections,
            }))}
          />
        )}
        <Ranking
          title={t.byPattern}
          bars={stats.by_pattern.map((row) => ({
            label: row.pattern_name ?? row.pattern_type ?? '–',
            value: row.detections,
          }))}
        />
        {rejected.length > 0 && (
          <Card title={t.rejected} lead={t.rejectedLead}>
            <Bars
              full={1}
              format={percent}
              bars={rejected.map((row) => ({
                label: row.pattern_name ?? row.rule ?? row.type,
                value: row.rejection_rate,
              }))}
            />
          </Card>
        )}
        {stats.never_matched.length > 0 && (
          <Card title={t.neverMatched}>
            <Tags most={20} names={[...new Set(stats.never_matched.map((row) => row.pattern_name))]} />
          </Card>
        )}
      </div>
    </>
  );
}

export function Overview(): ReactNode {
  const { api, manages } = useSession();
  const [period, setPeriod] = useState<Period>('month');
  const [subject, setSubject] = useState('');
  const { user: user_id, department: department_id } = partsOf(subject);
  const stats = useLoad(
    (signal) => api.stats({ ...statsPeriod(period), user_id, department_id }, { signal }),
    [period, subject],
  );
  usePolling(stats, true, REFRESH_MS);

  const empty = (
    <div className="card">
      <Empty icon="activity" title={t.noCalls} text={t.noCallsText} />
    </div>
  );
  return (
    <>
      <div className="row spread">
        <Segments bare label={t.period} options={optionsOf(periods)} value={period} onChange={setPeriod} />
        {manages && <SubjectSelect bare label={t.whose} neither={t.everyone} value={subject} onChange={setSubject} />}
      </div>
      <Await loaded={stats}>{(data) => (data.summary.calls > 0 ? <Charts stats={data} /> : empty)}</Await>
    </>
  );
}
