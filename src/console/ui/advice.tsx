import type { ReactNode } from 'react';
import { adviceInSpanish } from '../language/advice.js';
import { messages } from '../language/messages.js';
import { language } from '../state/preferences.js';

const t = messages({ title: ['Recommendations', 'Recomendaciones'] });

export const Advice = ({ sentences }: { sentences: string[] }): ReactNode =>
  sentences.length > 0 && (
    <div className="advice">
      <h2>{t.title}</h2>
      <ul>
        {sentences.map((sentence) => (
          <li key={sentence}>{language.get() === 'es' ? adviceInSpanish(sentence) : sentence}</li>
        ))}
      </ul>
    </div>
  );
