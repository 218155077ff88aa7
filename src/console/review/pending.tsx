import { type ReactNode, useMemo } from 'react';
import type { PendingReview } from '../../sdk/client/index.js';
import { useSession } from '../session/context.js';
import { useAction } from '../state/action.js';
import { Button } from '../ui/button.js';
import { Screen } from '../ui/layout.js';
import { Failure } from '../ui/states.js';
import { Comparison } from './comparison.js';
import { useDecisions, useShortcuts } from './decisions.js';
import { occurrencesOf } from './hidings.js';
import { t } from './messages.js';
import { Additions, Keys, Types } from './panels.js';

export function Pending(props: { review: PendingReview; title: string; onApplied: () => void }): ReactNode {
  const { review, title, onApplied } = props;
  const { api } = useSession();
  const decisions = useDecisions(review);
  useShortcuts(decisions);

  const added = useMemo(
    () =>
      decisions.additions.flatMap((addition) =>
        occurrencesOf(review.text, addition).map((span) => ({ ...span, value: addition.value })),
      ),
    [review, decisions.additions],
  );
  // What nobody looked at is hidden: only a rejection lets a value through.
  const approved = review.spans.filter(({ id }) => decisions.made.get(id) !== 'rejected');

  const apply = useAction(async () => {
    await api.reviews.apply(review.id, {
      approved_span_ids: approved.map(({ id }) => id),
      added_spans: added.map(({ start, end, type }) => ({ start, end, type })),
    });
    onApplied();
  });

  const actions = (
    <div className="row">
      <span className="muted">{t.tally(approved.length + added.length, review.spans.length - approved.length)}</span>
      <Button kind="primary" busy={apply.busy} onClick={apply.run}>
        {t.apply}
      </Button>
    </div>
  );
  return (
    <Screen title={title} lead={t.rule} back={['#/review', t.all]} actions={actions}>
      <Failure error={apply.error} />
      <div className="with-side">
        <Comparison review={review} added={added} decisions={decisions} />
        <div className="stack">
          {review.spans.length > 0 && <Types review={review} decisions={decisions} />}
          <Additions review={review} added={added} decisions={decisions} />
          <Keys />
        </div>
      </div>
    </Screen>
  );
}
