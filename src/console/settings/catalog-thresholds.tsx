import type { ReactNode } from 'react';
import { catalogTerms } from '../catalog/messages.js';
import { named } from '../language/messages.js';
import { useSession } from '../session/context.js';
import { TextField } from '../ui/fields.js';
import { Card } from '../ui/layout.js';
import { SettingsForm, type Values } from './edits.js';
import { t } from './messages.js';

const ANY_CATEGORY = '*';

export function CatalogThresholds(): ReactNode {
  const { config } = useSession().api.catalog;

  async function load(signal?: AbortSignal): Promise<Values> {
    const { thresholds } = await config.get({ signal });
    const shown = thresholds.filter(({ applies_to, is_active }) => is_active && applies_to === 'classification');
    return Object.fromEntries(shown.map(({ category, value }) => [category, String(Math.round(value * 100))]));
  }

  const save = (edits: Values): Promise<unknown> =>
    config.update({
      thresholds: Object.entries(edits).map(([category, score]) => ({ category, value: Number(score) / 100 })),
    });

  return (
    <SettingsForm name="catalog" load={load} save={save}>
      {({ values, text }) => (
        <Card title={t.catalogThresholds} lead={t.catalogLead}>
          <div className="grid small">
            {Object.keys(values).map((category) => (
              <TextField
                key={category}
                required
                type="number"
                min={0}
                max={100}
                label={category === ANY_CATEGORY ? t.otherCategories : named(catalogTerms, category)}
                {...text(category)}
              />
            ))}
          </div>
        </Card>
      )}
    </SettingsForm>
  );
}
