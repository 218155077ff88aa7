import type { NationalId } from './national-id.js';

export const southEastEurope: NationalId[] = [
  {
    type: 'RO_CNP',
    name: 'Romanian personal code (CNP)',
    labels: 'cnp, cod numeric personal',
    shape: /\d{13}/,
    valid: '2850315404829',
    invalid: '2850315404820',
  },
  {
    type: 'BG_EGN',
    name: 'Bulgarian civil number (EGN)',
    labels: 'egn',
    shape: /\d{10}/,
    valid: '8503154825',
    invalid: '8503154820',
  },
  {
    type: 'HR_OIB',
    name: 'Croatian personal number (OIB)',
    labels: 'oib',
    shape: /\d{11}/,
    valid: '48291305760',
    invalid: '48291305761',
  },
  {
    type: 'GR_AMKA',
    name: 'Greek social security number (AMKA)',
    labels: 'amka',
    shape: /\d{11}/,
    valid: '15038504823',
    invalid: '15038504820',
  },
  {
    type: 'TR_TCKN',
    name: 'Turkish identity number',
    labels: 'tckn, tc kimlik, kimlik numarası, kimlik no',
    shape: /\d{11}/,
    valid: '48291305732',
    invalid: '48291305730',
    examples: /^10000000146$/,
  },
];
