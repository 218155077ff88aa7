import { language } from '../state/preferences.js';

/** English, then Spanish. The two stand side by side so that neither can be left out. */
export type Pair<T = string> = readonly [T, T];

type Message = string | ((...values: never[]) => string);
type Spoken<T> = { readonly [Name in keyof T]: T[Name] extends Pair<infer Both> ? Both : never };

/** Each property reads in the language of the moment. The root renders again when that changes. */
export function messages<T extends Record<string, Pair<Message>>>(pairs: T): Spoken<T> {
  const spoken = Object.create(null) as object;
  for (const [name, pair] of Object.entries(pairs)) {
    Object.defineProperty(spoken, name, { enumerable: true, get: () => pair[language.get() === 'es' ? 1 : 0] });
  }
  return spoken as Spoken<T>;
}

/** For names that the server may add to: one that has no translation is shown as it is. */
export const named = (names: Readonly<Record<string, string>>, name: string): string => names[name] ?? name;

export const optionsOf = <T extends string>(names: Readonly<Record<T, string>>): [T, string][] =>
  Object.entries(names) as [T, string][];
