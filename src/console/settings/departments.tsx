import { type ReactNode, useState } from 'react';
import type { Department } from '../../sdk/client/index.js';
import { date, number } from '../language/format.js';
import { words } from '../language/terms.js';
import { useSession } from '../session/context.js';
import { Button, IconButton } from '../ui/button.js';
import { DeleteButton } from '../ui/delete-button.js';
import { FormDialog } from '../ui/dialog.js';
import { TextField } from '../ui/fields.js';
import { Card } from '../ui/layout.js';
import { Await, Empty } from '../ui/states.js';
import { Table } from '../ui/table.js';
import { t } from './messages.js';

export function Departments(): ReactNode {
  const { api, directory, isAdmin, refresh } = useSession();
  const [editing, setEditing] = useState<{ id?: string; name: string }>();

  async function save({ id, name }: { id?: string; name: string }): Promise<void> {
    await (id ? api.departments.update(id, { name }) : api.departments.create({ name }));
    directory.loaded.reload();
    await refresh();
  }

  const actionsCell = ({ id, name }: Department): ReactNode => (
    <>
      <IconButton icon="edit" label={`${words.edit} ${name}`} onClick={() => setEditing({ id, name })} />
      {isAdmin && (
        <DeleteButton
          name={name}
          warning={t.departmentWarning}
          remove={() => api.departments.delete(id).then(directory.loaded.reload)}
        />
      )}
    </>
  );
  const add = isAdmin && (
    <Button kind="primary" icon="plus" onClick={() => setEditing({ name: '' })}>
      {t.addDepartment}
    </Button>
  );

  return (
    <Card flush title={t.departments} lead={t.departmentsLead} actions={add}>
      <Await loaded={directory.loaded}>
        {() => (
          <Table
            step={100}
            rows={directory.departments}
            empty={<Empty icon="user" title={t.noDepartments} />}
            columns={[
              { title: words.name, cell: ({ name }) => <strong>{name}</strong> },
              {
                title: t.users,
                cell: ({ id }) => number(directory.users.filter((user) => user.department_id === id).length),
              },
              { title: words.created, kind: 'extra', cell: ({ created_at }) => date(created_at) },
              { title: words.actions, kind: 'actions', cell: actionsCell },
            ]}
          />
        )}
      </Await>
      {editing && (
        <FormDialog
          title={editing.id ? `${words.edit} ${directory.departmentName(editing.id)}` : t.addDepartment}
          verb={words.save}
          submit={() => save(editing)}
          onClose={() => setEditing(undefined)}
        >
          <TextField
            required
            label={words.name}
            value={editing.name}
            onChange={(name) => setEditing({ ...editing, name })}
          />
        </FormDialog>
      )}
    </Card>
  );
}
