import { mix } from './characters.js';

/** Where each fact about a word lies in its entry. The first five are levels from 0 (no) to 3 (very much so). */
export const FIELDS = { given: 0, surname: 2, english: 4, foreign: 6, place: 8, brand: 10, proper: 11, frequent: 12 };
export const ENTRY_BITS = 13;
const ENTRY_MASK = (1 << ENTRY_BITS) - 1;

export const givenLevel = (entry: number): number => entry & 3;
export const surnameLevel = (entry: number): number => (entry >> 2) & 3;
export const englishLevel = (entry: number): number => (entry >> 4) & 3;
/** An ordinary word of Spanish, Portuguese or a neighbouring language. */
export const foreignLevel = (entry: number): number => (entry >> 6) & 3;
export const placeLevel = (entry: number): number => (entry >> 8) & 3;
/** A company, a product or a term of computing. */
export const isBrand = (entry: number): boolean => (entry & 0x400) !== 0;
/** Mostly written with a capital. */
export const isProper = (entry: number): boolean => (entry & 0x800) !== 0;
/** Common enough in the training text to have weights of its own. */
export const isFrequent = (entry: number): boolean => (entry & 0x1000) !== 0;

export const isOrdinaryWord = (entry: number): boolean => englishLevel(entry) >= 2 || foreignLevel(entry) >= 2;
export const isListedName = (entry: number): boolean => (entry & 0xf) !== 0;
export const WELL_KNOWN = 0xa;
export const isWellKnownName = (entry: number): boolean => (entry & WELL_KNOWN) !== 0;

export const homeSlot = (hash: number, slots: number): number => (((mix(hash) >>> 2) * slots) / 2 ** 30) | 0;
export const fingerprint = (hash: number): number => hash & ~ENTRY_MASK;
export const filterSlot = (hash: number, slots: number): number => homeSlot(~hash, slots);
export const filterBits = (hash: number): number => (1 << hash) | (1 << (hash >>> 5)) | (1 << (hash >>> 10));

/** What is known about words, by their hashes. It holds no text. */
export class Lexicon {
  constructor(
    /** Open addressing: a fingerprint above an entry, or zero. */
    readonly slots: Int32Array,
    /** A Bloom filter of Spanish word forms, which are too many for a slot each. */
    readonly filter: Int32Array,
  ) {}

  /** The entry of a word that has a slot, or zero. */
  listed(hash: number): number {
    const { slots } = this;
    const wanted = fingerprint(hash);
    for (let at = homeSlot(hash, slots.length); ; at = at + 1 === slots.length ? 0 : at + 1) {
      const slot = slots[at]!;
      if (slot === 0) return 0;
      if (fingerprint(slot) === wanted) return slot & ENTRY_MASK;
    }
  }

  entry(hash: number): number {
    return this.listed(hash) || this.unlisted(hash);
  }

  /** The entry of a word that has no slot. */
  unlisted(hash: number): number {
    const bits = filterBits(hash);
    return (this.filter[filterSlot(hash, this.filter.length)]! & bits) === bits ? 1 << FIELDS.foreign : 0;
  }
}
