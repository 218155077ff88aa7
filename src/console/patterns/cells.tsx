import type { ReactNode } from 'react';
import type { StoredPattern } from '../../sdk/client/index.js';
import { scopes, words } from '../language/terms.js';
import { useSession } from '../session/context.js';
import { Badge } from '../ui/badges.js';
import { Cell } from '../ui/table.js';
import { t } from './messages.js';

export const NameCell = ({ pattern }: { pattern: StoredPattern }): ReactNode => (
  <Cell under={pattern.pattern_type}>
    <a className="opener" href={`#/patterns/edit/${pattern.id}`}>
      {pattern.pattern_name}
    </a>{' '}
    {pattern.locked && <Badge tone="info">{words.locked}</Badge>}
  </Cell>
);

export function ScopeCell({ pattern: { scope, user_id, department_id } }: { pattern: StoredPattern }): ReactNode {
  const { directory } = useSession();
  const whose = user_id ? directory.userName(user_id) : department_id && directory.departmentName(department_id);
  return <Cell under={whose}>{scopes[scope]}</Cell>;
}

export function MatcherCell({ pattern }: { pattern: StoredPattern }): ReactNode {
  const matcher = pattern.regex_pattern ?? pattern.keywords?.slice(0, 20).join(', ');
  return matcher ? <code className="clipped">{matcher}</code> : <span className="muted">{t.wholeType}</span>;
}
