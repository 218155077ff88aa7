import type { Source } from '../finding.js';
import type { Container, JsonToken } from './lexer.js';

/** Gives the field rules in effect for a name, in order of priority. */
export type FieldsOf = (name: string) => readonly Source[];

/** A template, a mask, a version range or a flag, as manifests and settings hold under such names. */
const NO_SECRET =
  /^(?:\$\{|\{\{|\$[A-Z_]+$|<.*>$|[*x•.]+$|[\^~]?\d+\.\d+\.\d|(?:true|false|yes|no|none|null|n\/a|-)$)/i;

const lettersOf = (text: string): string => text.toLowerCase().replace(/[^a-z]/g, '');

/**
 * The field rule over a value in text. Logs and manifests are full of harmless `name` and `license` fields, so of the
 * built-in names only a secret's counts, and only as the name's last word: `db_password`, not `token_type`.
 */
export function fieldInText(fieldsOf: FieldsOf, name: string, value: string, isColumn: boolean): Source | undefined {
  return fieldsOf(name).find(({ scope, kind, type, rule }) => {
    if (scope !== 'builtin') return true;
    // A column headed "Token" or "Auth" is as often part of a manual.
    if (kind !== 'secret' || (isColumn && type !== 'PASSWORD')) return false;
    const word = lettersOf(rule.slice(rule.indexOf(':')));
    // A form's translations repeat the name: `"password": "Password"`.
    return (
      lettersOf(name).endsWith(word) &&
      !NO_SECRET.test(value) &&
      !(/^[A-Z][a-z ]+$/.test(value) && lettersOf(value).includes(word))
    );
  });
}

/** The field rule over a token of JSON in text. With `allNames` every built-in name counts, as it does in a value. */
export function fieldOverToken(
  fieldsOf: FieldsOf,
  text: string,
  token: JsonToken,
  allNames: boolean,
): Source | undefined {
  if (token.kind === 'key' || token.label === undefined || token.end === token.start) return undefined;
  let field = allNames
    ? fieldsOf(token.label)[0]
    : fieldInText(fieldsOf, token.label, text.slice(token.start, token.end), false);
  for (let outer: Container | undefined = token.container; outer && !field; outer = outer.parent) {
    if (outer.label !== undefined) field = fieldsOf(outer.label).find(({ scope }) => allNames || scope !== 'builtin');
  }
  return field;
}
