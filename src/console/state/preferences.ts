import { deviceStorage } from './storage.js';
import { createStore, type Store } from './store.js';

export const LANGUAGES = ['en', 'es'] as const;
const THEMES = ['system', 'light', 'dark'] as const;

function preference<T extends string>(
  name: string,
  values: readonly T[],
  usual: T,
  show: (value: T) => void,
): Store<T> {
  const store = createStore(values.find((value) => value === deviceStorage.getItem(name)) ?? usual);
  show(store.get());
  store.subscribe(() => {
    deviceStorage.setItem(name, store.get());
    show(store.get());
  });
  return store;
}

const spoken = navigator.languages.flatMap((tag) => LANGUAGES.filter((known) => tag.split('-')[0] === known))[0];
const page = document.documentElement;

export const language = preference('veil.language', LANGUAGES, spoken ?? 'en', (value) => (page.lang = value));
export const theme = preference('veil.theme', THEMES, 'system', (value) => (page.dataset.theme = value));
