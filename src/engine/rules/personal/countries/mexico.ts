import type { NationalId } from './national-id.js';

export const mexico: NationalId[] = [
  {
    type: 'MX_CURP',
    name: 'Mexican population code (CURP)',
    labels: 'curp, clave única de registro de población',
    shape: /[A-Z]{4}[ -]?\d{6}[ -]?[HMX][ -]?[A-Z]{2}[ -]?[A-Z]{3}[ -]?[A-Z\d]\d/,
    alone: {
      regex: /[A-Z]{4}[ -]?\d{6}[ -]?[HMX][ -]?[A-Z]{2}[ -]?[A-Z]{3}[ -]?[A-Z\d]\d/i,
      confidence: 0.98,
    },
    valid: 'RUGA850315MDFZRN00',
    invalid: 'RUGA850315MDFZRN01',
    examples: /^XEXX010101/,
  },
  {
    type: 'MX_RFC',
    name: 'Mexican tax id (RFC)',
    category: 'tax_id',
    labels: 'rfc, registro federal de contribuyentes',
    startsWithLetter: true,
    shape: /[A-ZÑ&]{3,4}[ -]?\d{6}[ -]?[A-Z\d]{3}/,
    alone: {
      regex: /[A-ZÑ&]{3,4}([ -]?)\d\d[01]\d[0-3]\d\1(?!\d{3})[A-Z\d]{2}[\dA]/,
    },
    valid: 'RUGA850315KT0',
    invalid: 'RUGA851315KT0',
    examples: /^X[AE]XX010101000$/,
  },
  {
    type: 'MX_NSS',
    name: 'Mexican social security number',
    labels: 'imss, nss, seguro social',
    shape: /\d\d[ -]?\d\d[ -]?\d\d[ -]?\d{4}[ -]?\d/,
    validator: 'luhn',
    valid: '72058531947',
    invalid: '72058531940',
  },
  {
    type: 'MX_CLABE',
    name: 'Mexican bank account (CLABE)',
    category: 'financial',
    labels: 'clabe, clabe interbancaria',
    shape: /\d{3}[ -]?\d{3}[ -]?\d{11}[ -]?\d/,
    valid: '012180004829130573',
    invalid: '012180004829130570',
  },
];
