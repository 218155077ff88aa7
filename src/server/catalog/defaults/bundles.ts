import { type BundleEntry, ENTRY_DEFAULTS } from '../config/types.js';

const bundle = (id: string, boost: number, ...members: string[][]): BundleEntry => ({
  ...ENTRY_DEFAULTS,
  id,
  boost,
  members,
});

const GOVERNMENT_IDS = [
  'US_SSN',
  'NATIONAL_ID',
  'MX_CURP',
  'ES_DNI',
  'BR_CPF',
  'IN_AADHAAR',
  'PASSPORT',
  'DRIVER_LICENSE',
  'TAX_ID',
];

export const bundles = [
  bundle('identity', 0.15, ['PERSON'], ['DATE_OF_BIRTH'], ['POSTCODE', 'ADDRESS']),
  bundle('quasi_identifiers', 0.1, ['DATE_OF_BIRTH', 'AGE'], ['GENDER'], ['POSTCODE']),
  bundle('contact_card', 0.05, ['PERSON'], ['EMAIL'], ['PHONE', 'ADDRESS']),
  bundle('postal_address', 0.1, ['ADDRESS'], ['CITY'], ['POSTCODE']),
  bundle('government_identity', 0.1, ['PERSON'], GOVERNMENT_IDS),
  bundle('payment_card', 0.15, ['CREDIT_CARD'], ['CARD_CODE', 'CARD_DETAIL']),
  bundle('bank_details', 0.1, ['BANK_ACCOUNT', 'IBAN'], ['BANK_CODE']),
  bundle(
    'patient_record',
    0.15,
    ['PERSON', 'MEDICAL_RECORD_NUMBER', 'DATE_OF_BIRTH'],
    ['DIAGNOSIS', 'MEDICATION', 'TREATMENT', 'LAB_RESULT'],
  ),
  bundle('login', 0.1, ['USERNAME', 'EMAIL'], ['PASSWORD']),
];
