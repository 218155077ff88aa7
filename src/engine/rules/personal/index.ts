import { rule, type Rule } from '../rule.js';
import { standalone } from './boundaries.js';
import { card } from './card.js';
import { emailRules } from './email.js';
import { iban } from './iban.js';
import { ssn } from './id-checksums.js';
import { networkRules } from './network.js';
import { phoneShapeRules } from './phone/shapes.js';

const usSsn = rule({
  id: 'us-ssn',
  type: 'US_SSN',
  category: 'government_id',
  severity: 'high',
  confidence: 0.85,
  description: 'United States Social Security number',
  gate: String.raw`\d{3}-\d\d-\d{4}`,
  regex: standalone(/\d{3}-\d\d-\d{4}/),
  validate: ssn,
  finds: [['filed under 441-75-9940.', '441-75-9940']],
  ignores: ['000-12-3456'],
});

export const personalRules: readonly Rule[] = [...emailRules, ...phoneShapeRules, card, iban, usSsn, ...networkRules];
