/** The capitalised shapes, and no others, have the bit of `title`. */
export const Shape = {
  lower: 0,
  caseless: 1,
  number: 2,
  /** Letters with digits, a placeholder (`<****>`), or a run too long to be a word. */
  code: 3,
  title: 4,
  upper: 5,
  initial: 6,
  /** `McDonald`, `DeShawn`, `IOError`. */
  mixed: 7,
} as const;

export const isCapitalised = (shape: number): boolean => shape >= Shape.title;
export const isWord = (shape: number): boolean => shape !== Shape.number && shape !== Shape.code;
