import { type ReactNode, useState } from 'react';
import type { Asset, FeedbackInput } from '../../sdk/client/index.js';
import { moment, number } from '../language/format.js';
import { named } from '../language/messages.js';
import { words } from '../language/terms.js';
import { useSession } from '../session/context.js';
import { useAction } from '../state/action.js';
import { useLoad } from '../state/load.js';
import { Button } from '../ui/button.js';
import { Form, Switch, TextField } from '../ui/fields.js';
import { Await, Failure, Notice } from '../ui/states.js';
import { Cell } from '../ui/table.js';
import { catalogTerms, decisions, t } from './messages.js';

function Correction({ asset, give }: { asset: Asset; give: (feedback: FeedbackInput) => void }): ReactNode {
  const { api } = useSession();
  const config = useLoad((signal) => api.catalog.config.get({ signal }), []);
  const [categories, setCategories] = useState(asset.categories);
  const [score, setScore] = useState('100');
  const confidence = Number(score);
  const submit = (): void =>
    give(
      confidence === 100
        ? { action: 'set_categories', categories }
        : { action: 'set_confidence', categories, confidence },
    );

  return (
    <Form onSubmit={submit}>
      <Await loaded={config}>
        {(loaded) => (
          <fieldset className="pair" aria-label={t.categories}>
            {loaded.categories
              .filter(({ is_active }) => is_active)
              .map(({ id }) => (
                <Switch
                  key={id}
                  label={named(catalogTerms, id)}
                  value={categories.includes(id)}
                  onChange={(on) =>
                    setCategories(on ? [...categories, id] : categories.filter((other) => other !== id))
                  }
                />
              ))}
          </fieldset>
        )}
      </Await>
      <div className="row bottom">
        <TextField required type="number" min={0} max={100} label={t.score} value={score} onChange={setScore} />
        <Button type="submit" kind="primary" disabled={categories.length === 0}>
          {words.save}
        </Button>
      </div>
    </Form>
  );
}

export function Feedback({ asset, onGiven }: { asset: Asset; onGiven: () => void }): ReactNode {
  const { api, directory } = useSession();
  const [note, setNote] = useState('');
  const [correcting, setCorrecting] = useState(false);
  const earlier = useLoad((signal) => api.catalog.assets.feedback(asset.id, { limit: 20 }, { signal }), [asset.id]);
  const give = useAction(async (feedback: FeedbackInput) => {
    await api.catalog.assets.giveFeedback(asset.id, { ...feedback, note: note.trim() || undefined });
    setNote('');
    setCorrecting(false);
    earlier.reload();
    onGiven();
  });

  return (
    <>
      <h3>{t.feedback}</h3>
      {asset.decision && (
        <Notice tone="good" action={<Button onClick={() => give.run({ action: 'reset' })}>{t.withdraw}</Button>}>
          <strong>{decisions[asset.decision.action]}</strong>
          <p>{t.suggested(number(Math.round(asset.suggested.confidence ?? 0)))}</p>
        </Notice>
      )}
      <TextField label={t.note} hint={t.feedbackLead} value={note} onChange={setNote} />
      <div className="row" aria-busy={give.busy}>
        <Button icon="check" onClick={() => give.run({ action: 'approve' })}>
          {t.confirm}
        </Button>
        <Button icon="close" onClick={() => give.run({ action: 'suppress' })}>
          {t.suppress}
        </Button>
        <Button icon="edit" aria-expanded={correcting} onClick={() => setCorrecting(!correcting)}>
          {t.correct}
        </Button>
      </div>
      {correcting && <Correction asset={asset} give={give.run} />}
      <Failure error={give.error ?? earlier.error} />
      {!!earlier.data?.items.length && <h3>{t.history}</h3>}
      {earlier.data?.items.map(({ id, action, note: said, actor_user_id: actor, created_at }) => (
        <Cell key={id} under={[actor && directory.userName(actor), moment(created_at)].filter(Boolean).join(' · ')}>
          {[decisions[action], said].filter(Boolean).join(': ')}
        </Cell>
      ))}
    </>
  );
}
