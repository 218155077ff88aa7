export type Shelf = Pick<Storage, 'getItem' | 'setItem' | 'removeItem'>;

/** A browser that blocks storage throws on touching it. The console then works until the page is reloaded. */
function shelf(name: 'localStorage' | 'sessionStorage'): Shelf {
  try {
    window[name].getItem('veil');
    return window[name];
  } catch {
    const items = new Map<string, string>();
    return {
      getItem: (key) => items.get(key) ?? null,
      setItem: (key, value) => void items.set(key, value),
      removeItem: (key) => void items.delete(key),
    };
  }
}

/** For preferences only. */
export const deviceStorage = shelf('localStorage');

/** For credentials, which go when the tab is closed. */
export const tabStorage = shelf('sessionStorage');
