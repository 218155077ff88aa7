import type { Model } from '../../src/engine/names/model.js';
import { locatePeople } from '../../src/engine/names/people.js';
import { locateRecurrences } from '../../src/engine/names/recurrences.js';
import { Tokens } from '../../src/engine/names/tokens.js';
import type { Corpus } from './corpora.js';
import { textOf } from './passage.js';

const MIN_CONFIDENCE = 0.4;

/** Recall: the names hidden whole. Precision: the hidden letters that lie in a labelled name, place or organisation. */
export function assess({ passages }: Corpus, { lexicon, network }: Model): { precision: number; recall: number } {
  const tokens = new Tokens(lexicon);
  const totals = { names: 0, found: 0, hidden: 0, right: 0 };
  for (const passage of passages) {
    const text = textOf(passage);
    const people = locatePeople(tokens.read(text), network).filter(
      ({ confidence = 1 }) => confidence >= MIN_CONFIDENCE,
    );
    const isHidden = new Uint8Array(text.length);
    for (const { start, end } of [...people, ...locateRecurrences(tokens, network, people, new Set())])
      isHidden.fill(1, start, end);
    let start = 0;
    for (const piece of passage) {
      const letters = [...piece.text.matchAll(/\p{L}/gu)];
      const hidden = letters.filter(({ index }) => isHidden[start + index]).length;
      totals.hidden += hidden;
      if (piece.kind !== 'plain') totals.right += hidden;
      if (piece.kind === 'person') totals.names++;
      if (piece.kind === 'person' && hidden === letters.length) totals.found++;
      start += piece.text.length;
    }
  }
  return { precision: totals.right / totals.hidden, recall: totals.found / totals.names };
}
