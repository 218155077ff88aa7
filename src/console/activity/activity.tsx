import type { ReactNode } from 'react';
import { screens } from '../language/terms.js';
import { useSession } from '../session/context.js';
import { Screen, Tabs } from '../ui/layout.js';
import { Audit } from './audit.js';
import { Feed } from './feed.js';
import { t } from './messages.js';
import { Overview } from './overview.js';

export function Activity({ path: [name, hash] }: { path: string[] }): ReactNode {
  const { manages } = useSession();
  const tabs = (['overview', 'feed', 'audit'] as const).filter((tab) => manages || tab !== 'audit');
  const current = tabs.find((tab) => tab === name) ?? 'overview';
  return (
    <Screen title={screens.activity} lead={t.lead}>
      <Tabs label={screens.activity} base="activity" current={current} tabs={tabs.map((tab) => [tab, t[tab]])} />
      {current === 'overview' && <Overview />}
      {current === 'feed' && <Feed />}
      {current === 'audit' && <Audit key={hash} hash={hash} />}
    </Screen>
  );
}
