/** `unsure` text is context only: nothing is learned from its own label. */
export type Kind = 'plain' | 'person' | 'organisation' | 'place' | 'unsure';

export interface Piece {
  text: string;
  kind: Kind;
}

/** A labelled text, in pieces so that one can be swapped without moving offsets. */
export type Passage = Piece[];

export const plain = (text: string): Piece => ({ text, kind: 'plain' });
export const textOf = (passage: Passage): string => passage.map((piece) => piece.text).join('');
export const capitalise = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);
export const titleCase = (text: string): string =>
  text.replace(/(?<![\p{L}'’])\p{Ll}/gu, (first) => first.toUpperCase());

export const rewrite = (passage: Passage, change: (text: string) => string): Passage =>
  passage.map(({ text, kind }) => ({ text: change(text), kind }));
