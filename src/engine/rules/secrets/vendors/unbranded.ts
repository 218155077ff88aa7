import { rule } from '../../rule.js';
import { isKnownExample } from '../known-examples.js';
import { around, sample } from '../samples.js';
import { isRandom } from '../shapes.js';

export const secretKey = rule({
  id: 'prefixed-secret-key',
  type: 'API_KEY',
  category: 'api_token',
  severity: 'high',
  confidence: 0.9,
  description: 'A key that begins with sk- or sk_, as those of LiteLLM, DeepSeek, ElevenLabs and many others do',
  gate: String.raw`\bsk[_-]`,
  regex: /(?<![\w-])sk[_-][\w-]{16,}/g,
  validate: (value) => isRandom(value) || /^sk[_-](?=.*\d)(?=.*[a-z])[a-z\d]+$/i.test(value.slice(0, 120)),
  isExample: isKnownExample,
  finds: () => [...around(sample('sk-{hex:32}'), 'use % here'), ...around(sample('sk_{url:22}'), '"%"')],
  ignores: ['sk-learn-compatible-estimators', 'risk-assessment-2024-q3-final', 'sk_buff_head_init_2'],
});
