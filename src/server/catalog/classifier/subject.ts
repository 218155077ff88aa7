import { PRONOUNS } from '../defaults/words.js';
import { ownerOf, read } from './context.js';
import type { Evidence } from './evidence.js';
import { wordKind } from './lexicon.js';
import { tokenize } from './tokens.js';
import type { Subject } from './types.js';

/** How strongly a column of each type shows that a row is a person. Companies have phones and emails too. */
const ANCHORS: Record<string, number> = {
  PERSON: 1,
  DATE_OF_BIRTH: 1,
  US_SSN: 1,
  NATIONAL_ID: 1,
  MX_CURP: 1,
  ES_DNI: 1,
  BR_CPF: 1,
  IN_AADHAAR: 1,
  PASSPORT: 1,
  DRIVER_LICENSE: 1,
  MEDICAL_RECORD_NUMBER: 1,
  MARITAL_STATUS: 1,
  BIRTHPLACE: 1,
  GENDER: 0.5,
  AGE: 0.5,
  ETHNICITY: 0.5,
  NATIONALITY: 0.5,
  RELIGION: 0.5,
  SALARY: 0.5,
  EMAIL: 0.5,
  USERNAME: 0.5,
  PASSWORD: 0.5,
  DIAGNOSIS: 0.5,
  LAB_RESULT: 0.5,
  PERSON_ID: 0.5,
  INCOME: 0.5,
  CREDIT_RECORD: 0.5,
};
const BELIEVED = 0.55;
/** Words of a file's or a sheet's name that say nothing of its rows. */
const GENERIC = new Set('table sheet file dataset report test sample db database export app'.split(' '));

/** The last noun decides: `user_roles` holds roles, and `product_owners` people. */
export function subjectOfName(table: string): Subject {
  for (const word of tokenize(table).toReversed()) {
    const kind = GENERIC.has(word) ? undefined : wordKind(word);
    if (kind === 'person') return 'people';
    if (kind === 'thing' || kind === 'organisation') return 'things';
  }
  return 'unknown';
}

export function subjectOfTable(named: Subject, columns: readonly Evidence[]): Subject {
  if (named === 'people') return named;
  const anchors = new Map<string, number>();
  const add = (key: string, weight = 0): unknown => anchors.set(key, Math.max(anchors.get(key) ?? 0, weight));
  // The first column of words tends to say what a row is.
  const firstText = columns.some(({ profile }) => profile.rows > 0)
    ? columns.findIndex(({ profile }) => profile.kind === 'text')
    : 2;
  let namesThings = false;
  for (const [at, { name, profile, hits }] of columns.entries()) {
    const leads = at <= firstText;
    for (const mention of name.mentions) {
      const { type, belief } = read(mention, name, profile, 'unknown');
      // The author of a paper or the manager of a shop is not what the row describes. A player who leads the row is.
      const bystander = mention.term.detected_type === 'ROLE' && !(leads && profile.uniqueness === 1);
      if (type && belief >= BELIEVED) add(type, bystander ? 0.5 : ANCHORS[type]);
      if (mention.term.detected_type === 'NAME' && mention.term.context === 'owner' && profile.nameShare < 0.2) {
        const { owner } = ownerOf(mention, 'unknown');
        namesThings ||= leads && (owner === 'thing' || (owner === 'unknown' && profile.rows > 0));
      }
    }
    for (const { type, matches } of hits) if (type && matches > profile.rows / 2) add(type, ANCHORS[type]);
    if (name.mentions.length === 0 && profile.nameShare >= 0.8) add('PERSON', 0.5);
    if (name.words.length > 2 && name.words.some((word) => PRONOUNS.has(word))) add(`question ${at % 2}`, 0.5);
    namesThings ||= name.words.length === 1 && /^(?:species|breed|sku|isbn|especie)$/.test(name.words[0] ?? '');
  }
  const weight = [...anchors.values()].reduce((sum, next) => sum + next, 0);
  if (named === 'things') return weight >= 1.5 && [...anchors.values()].includes(1) ? 'people' : 'things';
  if (weight >= (namesThings ? 1.5 : 1)) return 'people';
  return namesThings && (anchors.get('PERSON') ?? 0) < 1 ? 'things' : 'unknown';
}
