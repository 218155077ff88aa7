import { createStore, useStore } from './store.js';

const fragment = createStore(location.hash);
window.addEventListener('hashchange', () => fragment.set(location.hash));

/** The steps of `#/patterns/new`. The fragment is used because paths such as `/users` belong to the API. */
export const useRoute = (): string[] => useStore(fragment).split('/').slice(1).filter(Boolean);

export function go(path: string): void {
  location.hash = path;
}
