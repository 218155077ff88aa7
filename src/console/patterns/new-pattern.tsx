import { type ReactNode, useEffect, useRef } from 'react';
import { ApiError, type GeneratedPattern, type StoredPattern } from '../../sdk/client/index.js';
import { percent } from '../language/format.js';
import { named } from '../language/messages.js';
import { screens, words } from '../language/terms.js';
import { useSession } from '../session/context.js';
import { useAction } from '../state/action.js';
import { language } from '../state/preferences.js';
import { Badge } from '../ui/badges.js';
import { Button } from '../ui/button.js';
import { Form, linesOf, TextArea, TextField } from '../ui/fields.js';
import { Icon } from '../ui/icon.js';
import { Card, Screen } from '../ui/layout.js';
import { Failure } from '../ui/states.js';
import { BLANK, formOf, inputOf, useNewPatternDraft, useOwnScope } from './draft.js';
import { Editor } from './editor.js';
import { checks, t } from './messages.js';

function Verdict({ generated }: { generated: GeneratedPattern }): ReactNode {
  const { validation } = generated;
  const element = useRef<HTMLDivElement>(null);
  useEffect(() => {
    element.current?.scrollIntoView({ block: 'start' });
  }, [generated]);
  return (
    <div className="verdict stack" role="status" ref={element}>
      <div className="row">
        <Badge tone="info">{`${words.confidence} ${percent(generated.confidence)}`}</Badge>
        <Badge>{generated.generated_by_llm ? t.byModel : t.inferred}</Badge>
      </div>
      <p>{generated.rationale}</p>
      <ul className="checks">
        {validation.checks.map(({ name, passed, detail }) => (
          <li key={name} className={passed ? 'good' : 'bad'} title={detail}>
            <Icon name={passed ? 'check' : 'close'} />
            {named(checks, name)}
          </li>
        ))}
      </ul>
      {validation.overlaps.length > 0 && (
        <small>{t.alreadyFound(validation.overlaps.map(({ name }) => name).join(', '))}</small>
      )}
      {validation.warnings.map((warning) => (
        <small key={warning} lang="en">
          {warning}
        </small>
      ))}
    </div>
  );
}

function bestAttemptOf(error: unknown): string | undefined {
  if (!(error instanceof ApiError)) return undefined;
  return (error.problem.best_attempt as { regex_pattern?: string } | null | undefined)?.regex_pattern;
}

export function NewPattern(): ReactNode {
  const { api } = useSession();
  const scope = useOwnScope();
  const [draft, setDraft] = useNewPatternDraft();
  const { generated, form } = draft;
  const examples = { test_examples: linesOf(draft.examples), negative_examples: linesOf(draft.negatives) };

  function open(pattern: Partial<StoredPattern>, from?: GeneratedPattern): void {
    const fresh = formOf({ ...scope, description: draft.description, ...examples, ...pattern });
    // A second attempt replaces what the generator writes, and keeps what the person chose.
    const { name, type, matcher, regex, description, examples: matching, negatives } = fresh;
    const next = form ? { ...form, name, type, matcher, regex, description, examples: matching, negatives } : fresh;
    setDraft({ ...draft, generated: from, form: next });
  }

  const generate = useAction(async () => {
    const reply = await api.patterns.generate({
      data_type_description: draft.description,
      language: language.get(),
      ...examples,
    });
    open(reply, reply);
  });
  const attempt = bestAttemptOf(generate.error);
  // What the generator said holds for its own regex only.
  const standing = form?.matcher === 'regex' && form.regex === generated?.regex_pattern ? generated : undefined;

  return (
    <Screen title={t.new} back={['#/patterns', screens.patterns]}>
      <Card title={t.describe} lead={t.describeLead}>
        <div className={form ? 'columns' : 'reading'}>
          <Form onSubmit={generate.run}>
            <TextField
              required
              autoFocus={!form}
              maxLength={2000}
              label={t.description}
              placeholder={t.descriptionExample}
              value={draft.description}
              onChange={(description) => setDraft({ ...draft, description })}
            />
            <div className="pair">
              {(['examples', 'negatives'] as const).map((name) => (
                <TextArea
                  key={name}
                  rows={2}
                  className="mono"
                  label={t[name]}
                  hint={t.optionalLines}
                  value={draft[name]}
                  onChange={(value) => setDraft({ ...draft, [name]: value })}
                />
              ))}
            </div>
            <Failure error={generate.error} />
            <div className="row">
              <Button type="submit" kind={form ? 'plain' : 'primary'} icon="spark" busy={generate.busy}>
                {t.generate}
              </Button>
              {attempt && <Button onClick={() => open({ regex_pattern: attempt })}>{t.bestAttempt}</Button>}
              {!form && (
                <Button kind="quiet" onClick={() => open({})}>
                  {t.byHand}
                </Button>
              )}
            </div>
          </Form>
          {standing && <Verdict generated={standing} />}
        </div>
      </Card>
      {form && (
        <Editor
          form={form}
          nearMisses={generated?.validation.results.filter(({ kind }) => kind === 'near_miss').map(({ text }) => text)}
          onChange={(next) => setDraft({ ...draft, form: next })}
          onLeave={() => setDraft(BLANK)}
          save={() =>
            api.patterns.create({
              ...inputOf(form),
              generated_by_llm: standing?.generated_by_llm,
              confidence_score: standing?.confidence_score,
            })
          }
        />
      )}
    </Screen>
  );
}
