import { type ReactNode, useState } from 'react';
import type { ApiKey } from '../../sdk/client/index.js';
import { date } from '../language/format.js';
import { roles, words } from '../language/terms.js';
import { useSession } from '../session/context.js';
import { usePages } from '../state/pages.js';
import { Badge } from '../ui/badges.js';
import { Button } from '../ui/button.js';
import { CopyButton } from '../ui/copy-button.js';
import { DeleteButton } from '../ui/delete-button.js';
import { Dialog, FormDialog } from '../ui/dialog.js';
import { Select, TextField } from '../ui/fields.js';
import { Card } from '../ui/layout.js';
import { Await, Empty, More, Notice } from '../ui/states.js';
import { Cell, Table } from '../ui/table.js';
import { t } from './messages.js';

function KeyDialog({ onCreated, onClose }: { onCreated: (key: string) => void; onClose: () => void }): ReactNode {
  const { api, me, directory, isAdmin } = useSession();
  const [name, setName] = useState('');
  const [owner, setOwner] = useState(isAdmin ? '' : (me.user_id ?? ''));
  const users = directory.users
    .filter(({ role }) => isAdmin || role !== 'admin')
    .map(({ id }): [string, string] => [id, directory.userName(id)]);

  async function create(): Promise<void> {
    const { api_key } = await api.apiKeys.create(owner ? { name, user_id: owner } : { name, role: 'service' });
    onCreated(api_key);
  }

  return (
    <FormDialog title={t.addKey} verb={t.addKey} submit={create} onClose={onClose}>
      <TextField required label={words.name} value={name} onChange={setName} />
      <Select
        label={t.owner}
        hint={t.ownerHint}
        options={isAdmin ? [['', t.serviceKey], ...users] : users}
        value={owner}
        onChange={setOwner}
      />
    </FormDialog>
  );
}

const ShownOnce = ({ secret, onClose }: { secret: string; onClose: () => void }): ReactNode => (
  <Dialog title={t.newKey} onClose={onClose}>
    <Notice tone="warn">{t.copyNow}</Notice>
    <pre className="block">{secret}</pre>
    <footer className="row end">
      <CopyButton text={secret} />
      <Button kind="primary" onClick={onClose}>
        {t.done}
      </Button>
    </footer>
  </Dialog>
);

export function Keys(): ReactNode {
  const { api, me, directory, isAdmin } = useSession();
  const [creating, setCreating] = useState(false);
  const [secret, setSecret] = useState<string>();
  const list = usePages((page, signal) => api.apiKeys.list(page, { signal }), []);

  function onCreated(key: string): void {
    setSecret(key);
    list.reload();
  }

  const nameCell = ({ id, name, key_prefix }: ApiKey): ReactNode => (
    <Cell under={<code>{key_prefix}…</code>}>
      <strong>{name}</strong> {id === me.api_key_id && <Badge>{t.inUse}</Badge>}
    </Cell>
  );
  const ownerCell = ({ user_id, role }: ApiKey): ReactNode =>
    user_id ? <Cell under={roles[role]}>{directory.userName(user_id)}</Cell> : roles[role];
  const actionsCell = ({ id, name, role }: ApiKey): ReactNode =>
    (isAdmin || role !== 'admin') && (
      <DeleteButton
        name={name}
        verb={t.revoke}
        warning={id === me.api_key_id ? t.revokeOwnWarning : t.revokeWarning}
        remove={() => api.apiKeys.delete(id).then(list.reload)}
      />
    );
  const add = (
    <Button kind="primary" icon="plus" onClick={() => setCreating(true)}>
      {t.addKey}
    </Button>
  );

  return (
    <Card flush title={t.keys} lead={t.keysLead} actions={add}>
      <Await loaded={list}>
        {(rows) => (
          <Table
            rows={rows}
            empty={<Empty icon="key" title={t.noKeys} />}
            columns={[
              { title: t.key, cell: nameCell },
              { title: t.owner, cell: ownerCell },
              { title: words.created, kind: 'extra', cell: ({ created_at }) => date(created_at) },
              { title: words.actions, kind: 'actions', cell: actionsCell },
            ]}
          />
        )}
      </Await>
      <More of={list} />
      {creating && <KeyDialog onCreated={onCreated} onClose={() => setCreating(false)} />}
      {!creating && secret && <ShownOnce secret={secret} onClose={() => setSecret(undefined)} />}
    </Card>
  );
}
