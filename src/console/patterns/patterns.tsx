import { type ReactNode, useEffect } from 'react';
import type { SavedPattern } from '../../sdk/client/index.js';
import { screens } from '../language/terms.js';
import { usePlayground } from '../playground/draft.js';
import { useSession } from '../session/context.js';
import { useLoad } from '../state/load.js';
import { go } from '../state/route.js';
import { Button, LinkButton } from '../ui/button.js';
import { Screen, Tabs } from '../ui/layout.js';
import { Await, Notice } from '../ui/states.js';
import { BuiltinList } from './builtin-list.js';
import { CustomList } from './custom-list.js';
import { subjectOf, useJustSaved } from './draft.js';
import { EditPattern } from './editor.js';
import { EffectiveList } from './effective-list.js';
import { t } from './messages.js';
import { NewPattern } from './new-pattern.js';

const LISTS = { custom: CustomList, effective: EffectiveList, builtin: BuiltinList };

function JustSaved({ pattern }: { pattern: SavedPattern }): ReactNode {
  const { api, isAdmin } = useSession();
  const [{ text }, change] = usePlayground();

  /** The person's own text if the pattern finds something there, or else with an example under it. */
  async function tryIt(): Promise<void> {
    const example = pattern.test_examples?.[0] ?? pattern.keywords?.[0];
    const test = example ? await api.patterns.test({ ...pattern, test_strings: [text] }).catch(() => null) : null;
    const lacking = test?.results[0]?.matched === false;
    change({
      subject: isAdmin ? subjectOf(pattern) : '',
      ...(lacking && { text: `${text}\n\n${example}`.trimStart() }),
    });
    go('/playground');
  }

  return (
    <Notice tone="good" action={<Button onClick={() => void tryIt()}>{t.tryIt}</Button>}>
      <strong>{t.savedAs(pattern.pattern_name)}</strong>{' '}
      {pattern.overrides.length > 0 && t.overrode(pattern.overrides.map(({ pattern_name }) => pattern_name).join(', '))}
    </Notice>
  );
}

function Lists({ name }: { name?: string }): ReactNode {
  const [saved, setSaved] = useJustSaved();
  useEffect(() => () => setSaved(null), []);
  const names = Object.keys(LISTS) as (keyof typeof LISTS)[];
  const current = names.find((known) => known === name) ?? 'custom';
  const List = LISTS[current];
  const create = (
    <LinkButton kind="primary" icon="plus" href="#/patterns/new">
      {t.new}
    </LinkButton>
  );
  return (
    <Screen title={screens.patterns} lead={t.lead} actions={create}>
      {saved && <JustSaved pattern={saved} />}
      <Tabs label={screens.patterns} base="patterns" current={current} tabs={names.map((tab) => [tab, t[tab]])} />
      <List />
    </Screen>
  );
}

function Stored({ id }: { id: string }): ReactNode {
  const { api } = useSession();
  const stored = useLoad((signal) => api.patterns.get(id, { signal }), [id]);
  return (
    <Screen title={stored.data?.pattern_name ?? t.pattern} back={['#/patterns', screens.patterns]}>
      <Await loaded={stored}>{(pattern) => <EditPattern pattern={pattern} />}</Await>
    </Screen>
  );
}

export function Patterns({ path: [name, id] }: { path: string[] }): ReactNode {
  if (name === 'new') return <NewPattern />;
  return name === 'edit' && id ? <Stored key={id} id={id} /> : <Lists name={name} />;
}
