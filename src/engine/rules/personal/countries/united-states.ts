import { unlessInRow } from '../boundaries.js';
import { innerGroup } from '../gates.js';
import type { NationalId } from './national-id.js';

export const unitedStates: NationalId[] = [
  {
    type: 'US_SSN',
    name: 'United States Social Security number',
    labels: 'ssn, ssns, social security, social sec, soc sec, SS, my social, seguro social',
    shape: /\d{3}(?: - |[ .–-])?\d\d(?: - |[ .–-])?\d{4}/,
    alone: {
      regex: /\d{3}([ .–-])\d\d\1\d{4}/,
      gate: [innerGroup(2), String.raw`\d{3}[ .–-]\d`],
      refine: unlessInRow,
      confidence: 0.85,
    },
    valid: '441-75-9940',
    invalid: '666-75-9940',
    examples: /^(?:123456789|078051120|219099999|98765432\d|(\d)\1{8}|111223333)$/,
  },
  {
    type: 'US_ITIN',
    name: 'United States individual taxpayer number (ITIN)',
    category: 'tax_id',
    labels: 'itin, individual taxpayer identification',
    shape: /9\d\d[ -]?\d\d[ -]?\d{4}/,
    alone: {
      regex: /9\d\d-(?:5\d|6[0-5]|7\d|8[0-8]|9[0-24-9])-\d{4}/,
      gate: String.raw`\d{3}-\d\d-\d{3}`,
      confidence: 0.8,
    },
    valid: '912-78-4031',
    invalid: '912-18-4031',
  },
  {
    type: 'US_EIN',
    name: 'United States employer number (EIN)',
    category: 'tax_id',
    labels: 'EIN, fein, employer identification, employer id, federal tax id',
    shape: /\d\d-?\d{7}/,
    valid: '45-8761611',
    invalid: '07-8761611',
    examples: /^123456789$/,
  },
  {
    type: 'US_MBI',
    name: 'United States Medicare beneficiary identifier',
    category: 'health',
    labels: 'medicare, mbi, medicare beneficiary',
    shape: /\d[A-Z][A-Z\d]\d[ -]?[A-Z][A-Z\d]\d[ -]?[A-Z]{2}\d\d/,
    alone: {
      regex: /[1-9][AC-HJKMNP-RT-Y][AC-HJKMNP-RT-Y\d]\d-[AC-HJKMNP-RT-Y][AC-HJKMNP-RT-Y\d]\d-[AC-HJKMNP-RT-Y]{2}\d\d/,
      gate: String.raw`\d-[A-Z]{2}\d`,
      confidence: 0.8,
    },
    valid: '4KD7-RW2-HN58',
    invalid: '4SD7-RW2-HN58',
    examples: /^1EG4TE5MK7[23]$/,
  },
  {
    type: 'US_NPI',
    name: 'United States health provider number (NPI)',
    category: 'health',
    labels: 'npi, national provider',
    shape: /\d{10}/,
    valid: '1629384755',
    invalid: '1629384750',
    examples: /^1234567893$/,
  },
  {
    type: 'US_DEA',
    name: "United States prescriber's DEA number",
    category: 'health',
    labels: 'DEA, dea number, dea registration',
    shape: /[A-Z][A-Z9]\d{7}/,
    valid: 'BR4829137',
    invalid: 'BR4829130',
  },
];
