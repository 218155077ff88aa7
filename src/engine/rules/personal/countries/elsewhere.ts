import type { NationalId } from './national-id.js';

export const elsewhere: NationalId[] = [
  {
    type: 'AU_TFN',
    name: 'Australian tax file number',
    category: 'tax_id',
    labels: 'tax file number, TFN',
    shape: /\d{3}[ -]?\d{3}[ -]?\d{2,3}/,
    valid: '482 913 053',
    invalid: '482 913 050',
    examples: /^123456782$/,
  },
  {
    type: 'AU_ABN',
    name: 'Australian business number',
    category: 'tax_id',
    labels: 'ABN, australian business number',
    shape: /\d\d ?\d{3} ?\d{3} ?\d{3}/,
    valid: '40 482 913 057',
    invalid: '41 482 913 057',
  },
  {
    type: 'CN_RIC',
    name: 'Chinese resident identity number',
    labels: 'resident identity, resident id',
    shape: /\d{17}[\dX]/,
    alone: { regex: /[1-6]\d{5}(?:19|20)\d\d[01]\d[0-3]\d{4}X/i },
    valid: '11010519850315006X',
    invalid: '11010519850315005X',
  },
  {
    type: 'KR_RRN',
    name: 'South Korean resident registration number',
    labels: 'resident registration, rrn',
    shape: /\d{6}-?\d{7}/,
    alone: { regex: /\d\d[01]\d[0-3]\d-[1-4]\d{6}/, confidence: 0.8 },
    valid: '850315-2048290',
    invalid: '850315-2048291',
  },
  {
    type: 'ZA_ID',
    name: 'South African identity number',
    labels: 'south african id, sa id number, rsa id number',
    shape: /\d{6} ?\d{4} ?\d{3}/,
    valid: '8503154829084',
    invalid: '8503154829080',
  },
];
