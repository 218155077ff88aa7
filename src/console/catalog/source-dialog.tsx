import { type ReactNode, useState } from 'react';
import type { Source } from '../../sdk/client/index.js';
import { words } from '../language/terms.js';
import { useSession } from '../session/context.js';
import { FormDialog } from '../ui/dialog.js';
import { linesOf, Switch, TextField } from '../ui/fields.js';
import { t } from './messages.js';

interface Props {
  /** Absent for a new one. */
  source?: Source;
  onSaved: (source: Source) => void;
  onClose: () => void;
}

export function SourceDialog({ source, onSaved, onClose }: Props): ReactNode {
  const { sources } = useSession().api.catalog;
  const [name, setName] = useState(source?.name ?? '');
  const [url, setUrl] = useState('');
  const [schemas, setSchemas] = useState(source?.schemas.join(', ') ?? '');
  const [rows, setRows] = useState(String(source?.sample_rows ?? 200));
  const [views, setViews] = useState(source?.include_views ?? false);

  async function save(): Promise<void> {
    const fields = {
      name,
      schemas: linesOf(schemas.replaceAll(',', '\n')),
      sample_rows: Number(rows),
      include_views: views,
    };
    const saving = source
      ? sources.update(source.id, { ...fields, url: url.trim() || undefined })
      : sources.create({ ...fields, url: url.trim() });
    onSaved(await saving);
  }

  return (
    <FormDialog
      title={source ? `${words.edit} ${source.name}` : t.addSource}
      verb={source ? words.save : t.addAndRun}
      submit={save}
      onClose={onClose}
    >
      <TextField required label={words.name} value={name} onChange={setName} />
      <TextField
        required={!source}
        className="mono"
        label={t.url}
        hint={source ? t.urlKept : t.urlHint}
        placeholder="postgres://reader:…@db.example.org/crm"
        value={url}
        onChange={setUrl}
      />
      <div className="pair">
        <TextField label={t.schemas} hint={t.schemasHint} value={schemas} onChange={setSchemas} />
        <TextField required type="number" min={1} label={t.sampleRows} value={rows} onChange={setRows} />
      </div>
      <Switch label={t.views} value={views} onChange={setViews} />
    </FormDialog>
  );
}
