import { language } from '../state/preferences.js';

/** The browser's own region where it speaks the chosen language, so that Mexico and Spain each get their numbers. */
const locale = (): string => navigator.languages.find((tag) => tag.split('-')[0] === language.get()) ?? language.get();

/** Making a format costs far more than using one, and a table uses hundreds. */
function cached<Options, Format>(
  make: new (locale: string, options: Options) => Format,
  options: Options,
): () => Format {
  const formats = new Map<string, Format>();
  return () => {
    if (!formats.has(language.get())) formats.set(language.get(), new make(locale(), options));
    return formats.get(language.get())!;
  };
}

function numbers(options: Intl.NumberFormatOptions): (value: number) => string {
  const format = cached<Intl.NumberFormatOptions, Intl.NumberFormat>(Intl.NumberFormat, options);
  return (value) => format().format(value);
}

function dates(options: Intl.DateTimeFormatOptions): (iso: string) => string {
  const format = cached<Intl.DateTimeFormatOptions, Intl.DateTimeFormat>(Intl.DateTimeFormat, options);
  return (iso) => format().format(new Date(iso));
}

export const number = numbers({ maximumFractionDigits: 2 });
export const compact = numbers({ notation: 'compact' });
export const percent = numbers({ style: 'percent' });
export const euros = numbers({ style: 'currency', currency: 'EUR', trailingZeroDisplay: 'stripIfInteger' });

export const date = dates({ dateStyle: 'medium' });
export const moment = dates({ month: 'short', day: 'numeric', hour: 'numeric', minute: '2-digit', second: '2-digit' });
export const hour = dates({ hour: 'numeric', minute: '2-digit' });
/** The server's days are those of UTC. */
export const utcDay = dates({ month: 'short', day: 'numeric', timeZone: 'UTC' });

export const count = (n: number, one: string, many: string): string => `${number(n)} ${n === 1 ? one : many}`;
