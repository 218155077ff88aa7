import { createRequire } from 'node:module';

/** The part of libphonenumber's metadata that is read here. A plan's fourth entry lists its national lengths. */
interface Metadata {
  country_calling_codes: Record<string, string[]>;
  countries: Record<string, [unknown, unknown, unknown, number[]]>;
}

let loaded: Metadata | undefined;
let lengthsByCode: Map<string, Set<number>> | undefined;

// Only the data is loaded: the library's parser is too slow to run on every candidate.
const plans = (): Metadata =>
  (loaded ??= createRequire(import.meta.url)('libphonenumber-js/metadata.min.json') as Metadata);

export const isCountry = (code: string): boolean => code in plans().countries;

function load(): Map<string, Set<number>> {
  const metadata = plans();
  return new Map(
    Object.entries(metadata.country_calling_codes).map(([code, countries]) => [
      code,
      new Set(countries.flatMap((country) => metadata.countries[country]?.[3] ?? [])),
    ]),
  );
}

/** Whether these digits are a country's calling code and then a number of a length that it uses. */
export function isDiallable(digits: string): boolean {
  if (digits.startsWith('1')) return digits.length === 11;
  lengthsByCode ??= load();
  for (let size = 1; size <= 3; size++) {
    const lengths = lengthsByCode.get(digits.slice(0, size));
    if (lengths)
      return lengths.has(digits.length - size - Number(digits[size] === '0')) || lengths.has(digits.length - size);
  }
  return false;
}
