import fc from 'fast-check';
import { getCountrySpecifications, isValidIBAN } from 'ibantools';
import { getCountries, getExampleNumber } from 'libphonenumber-js';
import examples from 'libphonenumber-js/mobile/examples';
import { luhnChecksumValidate, verhoeffValidate } from 'stdnum/lib/cjs/util/checksum.js';
import { describe, expect, it } from 'vitest';
import { createGuard } from '../../src/engine/index.js';
import { NATIONAL_IDS } from '../../src/engine/rules/personal/countries/index.js';
import { ibanEnd } from '../../src/engine/rules/personal/iban.js';
import { VALIDATORS } from '../../src/engine/rules/validators.js';
import { mark } from './marked.js';

const seeded = { seed: 7, numRuns: 500 };
const digits = (length) => fc.stringMatching(new RegExp(`^[0-9]{${length}}$`));

describe('validators', () => {
  it('agree with stdnum on Luhn and Verhoeff', () => {
    fc.assert(
      fc.property(digits('2,19'), (value) => {
        expect(VALIDATORS.luhn(value)).toBe(luhnChecksumValidate(value));
        expect(VALIDATORS.verhoeff(value)).toBe(verhoeffValidate(value));
      }),
      seeded,
    );
  });

  it('agree with ibantools on IBAN check digits', () => {
    for (let check = 2; check < 99; check++) {
      const value = `GB${String(check).padStart(2, '0')}NWBK60161331926819`;
      expect(VALIDATORS.iban(value)).toBe(isValidIBAN(value));
    }
  });

  it.each(NATIONAL_IDS.filter((id) => (id.validator ?? id.type.toLowerCase()) in VALIDATORS))(
    'tell a valid $type from a mistyped one',
    ({ type, validator, valid, invalid }) => {
      const validate = VALIDATORS[validator ?? type.toLowerCase()];
      expect([validate(valid), validate(valid.toLowerCase()), validate(invalid)]).toEqual([true, true, false]);
    },
  );

  it.each([
    ['aba', '021000021'],
    ['br_cnpj', '12.ABC.345/01DE-35'],
    ['br_cpf', '111.444.777-35'],
    ['cl_rut', '12.345.678-5'],
    ['uk_nhs', '943 476 5919'],
    ['us_npi', '1234567893'],
    ['vin', '1M8GDM9AXKP042788'],
  ])('accept the usual published example of %s', (name, value) => {
    expect(VALIDATORS[name](value)).toBe(true);
  });

  it('refuse malformed input without throwing', () => {
    for (const [name, validate] of Object.entries(VALIDATORS)) {
      for (const value of ['', '-', 'abc', '\ud800', '7']) expect(validate(value), name).toBe(false);
    }
  });

  it('filter the matches of a custom pattern', () => {
    const pattern = { pattern_name: 'c', pattern_type: 'CODE', regex_pattern: 'ZQ\\d{4}', validator: 'luhn' };
    expect(createGuard({ patterns: [pattern] }).redact('ZQ4820 ZQ4821').text).toBe('<CODE_REDACTED> ZQ4821');
  });
});

describe('tables of formats', () => {
  it('know the IBAN length of every country in the registry', () => {
    const registered = Object.entries(getCountrySpecifications()).filter(([, spec]) => spec.IBANRegistry && spec.chars);
    const unknown = registered.filter(([code, { chars }]) => ibanEnd(code.padEnd(chars, '0'), 0) !== chars);
    expect(unknown.map(([code]) => code)).toEqual([]);
  });

  it("find every country's example phone, grouped or not, and in national form after a label", () => {
    const texts = getCountries().flatMap((country) => {
      const phone = getExampleNumber(country, examples);
      if (!phone || phone.nationalNumber.length < 6) return [];
      return [`on ‹${phone.number}›.`, `on ‹${phone.formatInternational()}›.`, `Tel: ‹${phone.formatNational()}›.`];
    });
    expect(texts.length).toBeGreaterThan(600);
    expect(texts.filter((text) => mark(text.replace(/[‹›]/g, '')) !== text)).toEqual([]);
  });
});
