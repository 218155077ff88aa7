import type { NationalId } from './national-id.js';

export const northernEurope: NationalId[] = [
  {
    type: 'SE_PERSONNUMMER',
    name: 'Swedish personal number',
    labels: 'personnummer, person nr, pnr, samordningsnummer',
    shape: /(?:19|20)?\d{6}[+-]?\d{4}/,
    alone: { regex: /(?:19)?[3-9]\d[01]\d[0-3]\d-\d{4}/, confidence: 0.75 },
    valid: '850315-4828',
    invalid: '850315-4820',
    examples: /1212121212$/,
  },
  {
    type: 'NO_FNR',
    name: 'Norwegian birth number',
    labels: 'fødselsnummer, fnr, personnummer',
    shape: /\d{6} ?\d{5}/,
    valid: '150385 48708',
    invalid: '150385 48700',
  },
  {
    type: 'DK_CPR',
    name: 'Danish personal number (CPR)',
    labels: 'cpr, personnummer',
    shape: /\d{6}-?\d{4}/,
    valid: '150385-4820',
    invalid: '451385-4820',
  },
  {
    type: 'FI_HETU',
    name: 'Finnish personal identity code',
    labels: 'henkilötunnus, hetu, personbeteckning',
    shape: /\d{6}[-+A-FU-Y]\d{3}[\dA-Y]/,
    alone: {
      regex: /[0-3]\d[01]\d{3}(?:-\d{3}[A-Y]|A\d{3}[\dA-Y])/,
      confidence: 0.85,
    },
    valid: '150385-483L',
    invalid: '150385-483A',
    examples: /^131052308T$/,
  },
  {
    type: 'EE_IK',
    name: 'Estonian or Lithuanian personal code',
    labels: 'isikukood, asmens kodas',
    shape: /[1-6]\d{10}/,
    valid: '48503154824',
    invalid: '48503154820',
  },
];
