import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Corpus } from './corpora.js';
import { plain } from './passage.js';
import { ROOT } from './sources.js';

const PACKAGES = ['fastify', 'pino', 'ajv', 'avvio', 'find-my-way', 'semver', 'light-my-request', '@types/node'];
/** Paragraphs that may credit or invent a person. */
const MAY_NAME_SOMEONE =
  /copyright|author|thank|\bby\b.*[A-Z]|@\w+\.|twitter|\bx\.com|npmjs\.com\/~|sponsor|contribut|maintainer|name['"]?: |hello|john|jane|alice|bob\b|\[[_*]*[A-Z][a-z]+ [A-Z]/i;

/** The manuals and sources of a few packages: real text full of capitals and empty of people. */
export function readTechnicalText(): Corpus {
  const paragraphs = new Set<string>();
  for (const name of PACKAGES) {
    const folder = join(ROOT, 'node_modules', name);
    for (const file of readdirSync(folder, { recursive: true, encoding: 'utf8' }).sort()) {
      if (!/\.(?:md|d\.ts)$|^lib.*\.js$/.test(file) || file.includes('node_modules')) continue;
      for (const paragraph of readFileSync(join(folder, file), 'utf8').split(/\n[ *]*\n/)) {
        if (!MAY_NAME_SOMEONE.test(paragraph)) paragraphs.add(paragraph);
      }
    }
  }
  return { name: 'technical', language: 'en', passages: [...paragraphs].map((text) => [plain(text)]) };
}
