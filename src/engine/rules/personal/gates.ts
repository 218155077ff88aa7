// The automaton that runs all gates needs a state for every combination of gates that are partly matched, and
// slows a hundredfold once they outgrow its cache. Rules for numbers therefore share these few short shapes, which
// tell digits from other characters and nothing more. A list asks for all of its shapes.

export const SIX_DIGITS = String.raw`\d{6}`;
export const THIRTEEN_DIGITS = String.raw`\d{13}`;

/** A group of so many digits between two others. */
export const innerGroup = (size: number): string => String.raw`\d[ .–-]\d{${size}}[ .–-]\d`;

export const anyOf = (...gates: string[]): string => gates.join('|');
