import type { ReactNode } from 'react';
import { optionsOf } from '../language/messages.js';
import { language, theme } from '../state/preferences.js';
import { useStore } from '../state/store.js';
import { Select } from '../ui/fields.js';
import { t, themes } from './messages.js';

const LANGUAGES = optionsOf({ en: 'English', es: 'Español' });

export const Preferences = (): ReactNode => (
  <div className="preferences">
    <Select bare label={t.language} value={useStore(language)} onChange={language.set} options={LANGUAGES} />
    <Select bare label={t.theme} value={useStore(theme)} onChange={theme.set} options={optionsOf(themes)} />
  </div>
);
