import { InputError } from '../errors.js';

export interface VaultEntry {
  value: string;
  /** The value was a JSON number, and comes back as one. */
  number?: true;
  /** How the value was spelled inside `depth` levels of JSON strings, where that is not the usual escaping. */
  written?: { text: string; depth: number };
}

export interface VaultData {
  version: 1;
  entries: [token: string, entry: VaultEntry][];
}

const TOKEN_PARTS = /^<(\w+)_(\d+)>$/;

const keyOf = ({ value, number, written }: VaultEntry): string =>
  written ? `w${written.depth}:${written.text}` : `${number ? 'n' : 's'}:${value}`;

/** The tokens of one conversation. The same value always gets the same token. */
export class Vault {
  readonly #entries = new Map<string, VaultEntry>();
  readonly #tokens = new Map<string, string>();
  readonly #counts = new Map<string, number>();

  static from(data: VaultData): Vault {
    if (data.version !== 1) throw new InputError('vault', 'was written by a newer version of Veil');
    const vault = new Vault();
    for (const [token, entry] of data.entries) vault.#add(token, entry);
    return vault;
  }

  get size(): number {
    return this.#entries.size;
  }

  tokenFor(type: string, entry: VaultEntry): string {
    return this.#tokens.get(keyOf(entry)) ?? this.#add(`<${type}_${(this.#counts.get(type) ?? 0) + 1}>`, entry);
  }

  entryOf(token: string): VaultEntry | undefined {
    return this.#entries.get(token);
  }

  /** Whether more text could turn `prefix` into one of the tokens. */
  hasTokenStarting(prefix: string): boolean {
    for (const type of this.#counts.keys()) {
      const stem = `<${type}_`;
      if (stem.startsWith(prefix) || (prefix.startsWith(stem) && /^\d{1,9}$/.test(prefix.slice(stem.length))))
        return true;
    }
    return false;
  }

  /** The original values, in the clear. Not named `toJSON`, so that logging a result never prints them. */
  export(): VaultData {
    return { version: 1, entries: [...this.#entries] };
  }

  #add(token: string, entry: VaultEntry): string {
    const [, type, count] = TOKEN_PARTS.exec(token) ?? [];
    if (!type) throw new InputError('vault', 'holds an entry that is not a token');
    this.#counts.set(type, Math.max(Number(count), this.#counts.get(type) ?? 0));
    this.#entries.set(token, entry);
    this.#tokens.set(keyOf(entry), token);
    return token;
  }
}
