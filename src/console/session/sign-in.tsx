import { type ReactNode, useEffect, useState } from 'react';
import { Refusal } from '../language/failures.js';
import { words } from '../language/terms.js';
import { Preferences } from '../shell/preferences.js';
import { useAction } from '../state/action.js';
import { useLoad } from '../state/load.js';
import { Button } from '../ui/button.js';
import { Form, Segments, TextField } from '../ui/fields.js';
import { Await, Failure, Notice } from '../ui/states.js';
import { accountsOf, keyCredential, type Project, supabaseProject } from './credential.js';
import { t } from './messages.js';
import { type Choice, signIn } from './session.js';

function SignInForm({ project }: { project: Project | null }): ReactNode {
  const [method, setMethod] = useState<'account' | 'key'>(project ? 'account' : 'key');
  const [key, setKey] = useState('');
  const [email, setEmail] = useState('');
  const [password, setPassword] = useState('');

  const action = useAction(async () => {
    if (project && method === 'account') {
      const accounts = await accountsOf(project);
      await accounts.signIn(email, password);
      return signIn(accounts);
    }
    if (/[^\x20-\x7e]/.test(key.trim())) throw new Refusal(t.notAKey);
    return signIn(keyCredential(key.trim()));
  });

  const methods: [typeof method, string][] = [
    ['account', t.account],
    ['key', t.key],
  ];
  return (
    <Form onSubmit={action.run}>
      {project && <Segments bare label={t.method} value={method} onChange={setMethod} options={methods} />}
      {method === 'key' ? (
        <TextField required autoFocus type="password" label={t.key} hint={t.keyHint} value={key} onChange={setKey} />
      ) : (
        <>
          <TextField required type="email" autoComplete="username" label={t.email} value={email} onChange={setEmail} />
          <TextField
            required
            type="password"
            autoComplete="current-password"
            label={t.password}
            value={password}
            onChange={setPassword}
          />
        </>
      )}
      <Failure error={action.error} />
      <Button type="submit" kind="primary" busy={action.busy}>
        {t.signIn}
      </Button>
    </Form>
  );
}

function Tenants({ choice }: { choice: Choice }): ReactNode {
  const action = useAction(choice.choose);
  return (
    <div className="stack tight" aria-busy={action.busy}>
      <h2>{t.choose}</h2>
      {choice.tenants.map(({ id, name }) => (
        <Button key={id} onClick={() => action.run(id)}>
          {name}
        </Button>
      ))}
      <Failure error={action.error} />
      <Button kind="quiet" onClick={() => void choice.cancel()}>
        {words.cancel}
      </Button>
    </div>
  );
}

export function SignIn({ ended, choice }: { ended?: boolean; choice?: Choice }): ReactNode {
  const project = useLoad(supabaseProject, []);
  useEffect(() => {
    document.title = 'Veil';
  }, []);
  return (
    <main className="sign-in">
      <div className="card stack">
        <header>
          <img src="icon.svg" alt="" width="40" height="40" />
          <h1>{t.title}</h1>
          <p>{t.lead}</p>
        </header>
        {ended && <Notice tone="warn">{t.ended}</Notice>}
        {choice ? (
          <Tenants choice={choice} />
        ) : (
          <Await loaded={project}>{(found) => <SignInForm project={found} />}</Await>
        )}
      </div>
      <Preferences />
    </main>
  );
}
