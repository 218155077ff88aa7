import type { NationalId } from './national-id.js';

export const canada: NationalId[] = [
  {
    type: 'CA_SIN',
    name: 'Canadian Social Insurance Number',
    labels: 'SIN, sin number, social insurance, NAS, assurance sociale',
    shape: /\d{3}[ -]?\d{3}[ -]?\d{3}/,
    alone: { regex: /[1-79]\d\d-\d{3}-\d{3}/, confidence: 0.65 },
    valid: '529-384-711',
    invalid: '529-384-710',
    examples: /^046454286$/,
  },
];
