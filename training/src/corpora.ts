import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Kind, type Passage, type Piece, plain } from './passage.js';

export interface Corpus {
  name: string;
  language: string;
  passages: Passage[];
}

interface LabelledText {
  source?: string;
  lang?: string;
  text?: string;
  spans?: { start: number; end: number; type: string }[];
}

const KINDS: Record<string, Kind> = { PERSON: 'person', ORG: 'organisation', LOCATION: 'place', EMAIL: 'unsure' };
const TITLE = /^(?:(?:mrs?|ms|miss|dra?|sra?|doña|don|prof|sir|lord|lady|judge|justice|president|rev)\b ?\.? *)+/iu;
const PASSAGE_LENGTH = 300;

function toPieces(text: string, spans: NonNullable<LabelledText['spans']>): Piece[] {
  const pieces: Piece[] = [];
  let at = 0;
  for (const { start, end, type } of spans.toSorted((a, b) => a.start - b.start)) {
    const kind = KINDS[type];
    if (!kind || start < at) continue;
    const value = text.slice(start, end);
    const title = kind === 'person' ? (TITLE.exec(value)?.[0] ?? '') : '';
    // Some corpora label handles and hashtags as people.
    const isHandle = /[@#] ?$/.test(text.slice(Math.max(0, start - 2), start)) || /^[@#]/.test(value);
    pieces.push(plain(text.slice(at, start) + title), {
      text: value.slice(title.length),
      kind: isHandle ? 'unsure' : kind,
    });
    at = end;
  }
  return [...pieces, plain(text.slice(at))];
}

/** Cuts a document at line ends, so that the parts with names can be repeated without the rest. */
function toPassages(pieces: Piece[]): Passage[] {
  const passages: Passage[] = [[]];
  let length = 0;
  for (const piece of pieces) {
    for (const text of piece.kind === 'plain' ? piece.text.split(/(?<=\n)/) : [piece.text]) {
      passages.at(-1)!.push({ text, kind: piece.kind });
      length += text.length;
      if (length < PASSAGE_LENGTH || !text.endsWith('\n')) continue;
      passages.push([]);
      length = 0;
    }
  }
  return passages;
}

/** The labelled texts of a folder's `train-*.jsonl` files, by source. No other file is opened. */
export function readCorpora(folder: string): Corpus[] {
  const corpora = new Map<string, Corpus>();
  for (const file of readdirSync(folder)
    .filter((name) => /^train-.*\.jsonl$/.test(name))
    .sort()) {
    readFileSync(join(folder, file), 'utf8')
      .replace(/^\uFEFF/, '')
      .split('\n')
      .forEach((line, index) => {
        if (!line.trim()) return;
        let record: LabelledText;
        try {
          record = JSON.parse(line) as LabelledText;
        } catch {
          throw new Error(`${file}, line ${index + 1}, is not JSON.`);
        }
        const { source: name = file, lang: language = 'en', text, spans } = record;
        if (!text || !spans) return;
        if (!corpora.has(name)) corpora.set(name, { name, language, passages: [] });
        corpora.get(name)!.passages.push(...toPassages(toPieces(text, spans)));
      });
  }
  if (corpora.size === 0) throw new Error(`${folder} has no train-*.jsonl file with {text, spans} records.`);
  return [...corpora.values()];
}
