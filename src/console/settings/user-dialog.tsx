import { type ReactNode, useState } from 'react';
import type { User } from '../../sdk/client/index.js';
import { roles, words } from '../language/terms.js';
import { useSession } from '../session/context.js';
import { FormDialog } from '../ui/dialog.js';
import { Select, TextField } from '../ui/fields.js';
import { t } from './messages.js';

/** `user` is absent for a new one. */
export function UserDialog({ user, onClose }: { user?: User; onClose: () => void }): ReactNode {
  const { api, me, directory, isAdmin, refresh } = useSession();
  const [role, setRole] = useState(user?.role ?? 'member');
  const [email, setEmail] = useState(user?.email ?? '');
  const [externalId, setExternalId] = useState(user?.external_id ?? '');
  const [accountId, setAccountId] = useState(user?.auth_user_id ?? '');
  const [department, setDepartment] = useState((isAdmin ? user?.department_id : me.department_id) ?? '');

  async function save(): Promise<void> {
    const fields = {
      role,
      email: email.trim() || null,
      external_id: externalId.trim() || null,
      auth_user_id: accountId.trim() || null,
      department_id: department || null,
    };
    await (user ? api.users.update(user.id, fields) : api.users.create(fields));
    // A change to oneself can change what one may see, and the directory then follows by itself.
    if (user?.id === me.user_id) await refresh();
    else directory.loaded.reload();
  }

  const grantable = (['member', 'department_admin', 'admin'] as const).filter((name) => isAdmin || name !== 'admin');
  const departments = directory.departments.map(({ id, name }): [string, string] => [id, name]);
  return (
    <FormDialog
      title={user ? `${words.edit} ${directory.userName(user.id)}` : t.addUser}
      verb={words.save}
      submit={save}
      onClose={onClose}
    >
      <TextField required={!user && !externalId} inputMode="email" label={t.email} value={email} onChange={setEmail} />
      <div className="pair">
        <Select
          label={words.role}
          options={grantable.map((name) => [name, roles[name]])}
          value={role}
          onChange={setRole}
        />
        <Select
          required={role === 'department_admin'}
          label={words.department}
          options={isAdmin ? [['', words.none], ...departments] : departments}
          value={department}
          onChange={setDepartment}
        />
      </div>
      <TextField label={t.externalId} hint={t.externalIdHint} value={externalId} onChange={setExternalId} />
      <TextField
        className="mono"
        label={t.accountId}
        hint={t.accountIdHint}
        value={accountId}
        onChange={setAccountId}
      />
    </FormDialog>
  );
}
