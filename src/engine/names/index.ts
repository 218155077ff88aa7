import type { Hit } from '../rules/rule.js';

/** People's names in order, judged by the text around them alone. */
export function findPeople(_text: string): Hit[] {
  return [];
}

/** The words of a found name that are worth hiding wherever they recur. */
export function wordsToRemember(_name: string): string[] {
  return [];
}

/** Where a remembered word recurs: one of `known` anywhere, or one of a name in `people` after that name. */
export function findRecurrences(_text: string, _people: readonly Hit[], _known: ReadonlySet<string>): Hit[] {
  return [];
}

/** Street addresses in order. */
export function findAddresses(_text: string): Hit[] {
  return [];
}
