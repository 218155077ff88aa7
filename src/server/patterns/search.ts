// Letters that are written with a stroke or as a ligature, which decomposition leaves alone.
const PLAIN: Record<string, string> = { ß: 'ss', æ: 'ae', œ: 'oe', ø: 'o', ł: 'l', đ: 'd', ı: 'i', ς: 'σ' };

/** A text's words in lower case and without accents. */
export function searchWords(text: string): string[] {
  const folded = text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/\p{M}/gu, '')
    .replace(/[ßæœøłđıς]/g, (letter) => PLAIN[letter]!);
  return [...new Set(folded.match(/[\p{L}\p{N}]{1,100}/gu))];
}

/** A `tsquery` for names that have every word. Each may be a word's start, and a plural finds its singular. */
export function searchQuery(text: string): string {
  const term = (word: string): string => {
    const singulars = word.length > 3 ? [word.replace(/s$/, ''), word.replace(/es$/, '')] : [];
    return `(${[`'${word}':*`, ...singulars.map((singular) => `'${singular}'`)].join(' | ')})`;
  };
  return searchWords(text).map(term).join(' & ');
}
