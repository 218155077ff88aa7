/**
 * What joins a label to its value. `markup` values end at a tag and `literal` ones must be quoted. `stated` is a
 * sentence with a verb ("the password is"), and `adjacent` one without ("with password").
 */
export type LinkKind = 'assigned' | 'markup' | 'literal' | 'flag' | 'stated' | 'adjacent';

export interface Link {
  kind: LinkKind;
  text: string;
  /** Where the value, or its opening quote, begins. */
  end: number;
}

const QUOTE = String.raw`\\{0,3}["'\x60]`;
const GAP = String.raw`[ \t]{0,40}`;
const BREAK = String.raw`\s{0,40}`;
const VERB = [
  'is|was|used to be|will be|would be|should be|remains|to|as|of',
  'es|era|será|sería|é|foi|eh|a|para|por',
  'est|était|ist|war|lautet|è|luidt|är',
].join('|');
const ADVERB =
  'now|still|just|currently|(?:been )?(?:[a-z]{2,12}ly )?(?:(?:re)?set|changed|updated) to|as follows|ahora|agora|la siguiente|a seguinte';
const SUBJECT = String.raw`(?:,? (?:which|that|it)|(?: used)? (?:for|of|to|on|de|del|para|do|da|für|pour|du)(?: [^\s:=,;]{1,40}){1,4}?| (?:you|i|we|que) [^\s:=]{1,16}(?: [^\s:=]{1,16})??| (?:temporal|provisional|actual|nueva|temporária|provisória|atual|nova|used(?! to be)|provided))?`;

const sticky = (source: string): RegExp => new RegExp(source, 'iy');

const AFTER_PUNCTUATION: readonly (readonly [kind: LinkKind, source: string])[] = [
  // A typed declaration: `password: string = "…"`.
  ['literal', String.raw`(?:\??: ?&?| )(?:str|string)${GAP}=${GAP}(?=["'\x60])`],
  // The same in C, Visual Basic and R.
  ['literal', String.raw`(?:\[\d{0,4}\] ?=| As String =| <-) ?(?=["'])`],
  // The default of a Terraform variable.
  [
    'literal',
    String.raw`" \{\s{1,8}(?:(?:type|description|sensitive) {1,8}= [^\r\n]{1,60}\s{1,8}){0,2}default {1,8}= (?=")`,
  ],
  // A name and a value as two fields or attributes, as in Kubernetes, ECS, .NET and HTML forms.
  ['assigned', String.raw`(?:${QUOTE})?,?\s{1,40}(?:${QUOTE})?value(?:${QUOTE})?${GAP}[:=]${GAP}`],
  ['assigned', String.raw`${QUOTE},${QUOTE}value${QUOTE}:`],
  [
    'markup',
    String.raw`:?(?:</(?:b|strong|span)>)?</(?:th|td|dt|key|name|label)>${BREAK}<(?:td|dd|string|value)\b[^<>]{0,60}>`,
  ],
  ['assigned', String.raw`(?::</(?:b|strong|span|em)>|</(?:b|strong|span|em)>:)${GAP}(?:<(?:code|b|span)>)?`],
  ['literal', String.raw`(?:${QUOTE})?${GAP}(?:={2,3}|!==?)${GAP}(?=["'])`],
  [
    'assigned',
    String.raw`(?:${QUOTE})?\]?\*{0,2}(?: \([\w ]{1,24}\))?${GAP}(?::=|=>|\?=|=(?!=)|:(?!:|//)|-> )(?:\*\*(?= ))?${GAP}`,
  ],
  ['markup', String.raw`["']?(?: [\w:-]{1,24}=["'][^"'<>]{0,40}["']){0,3}>(?:<!\[CDATA\[)?`],
  // A fallback: `env.DB_PASSWORD || '…'`.
  ['literal', String.raw`["'\])]{0,2} (?:\|\||\?\?|\?:|or) (?=["'])`],
  // A part of a multipart form, or a label on a line of its own.
  ['adjacent', String.raw`"?(?:\r?\n){1,2}(?=\S{6,120}(?:[\r\n]|$))(?!\S+[=:])`],
  // A comparison in Java or C#: `password.equals("…")`.
  ['literal', String.raw`\.equals\((?=")`],
  // The answer to a question, in the same turn of a chat or the next.
  ['adjacent', String.raw`\?\s{1,4}(?:[a-z]{2,16}: )?(?:it(?:'s| is) )?(?=\S{6,64}(?:[\r\n]|$))`],
  // An argument: `setPassword("…")`, `define('DB_PASSWORD', '…')`.
  ['literal', String.raw`(?:\(|${QUOTE}, ?)(?=${QUOTE})`],
];
const ANY_AFTER_PUNCTUATION = sticky(AFTER_PUNCTUATION.map(([, source]) => `(${source})`).join('|'));
const STATED = sticky(
  String.raw`${SUBJECT}(?: (?:(?:${VERB})(?: (?:${ADVERB}))?|(?:has )?(?:${ADVERB}))(?::? |:)|: |'s )`,
);
const ADJACENT = / \((?=[^\s()]{6,64}\)(?![^\s.,;]))|(?: ?[-–—|,])?[ \t]{1,40}/y;
const NEXT_LINE = /(?:[|>]-?)?\r?\n(?:\r?\n)?[ \t]{0,40}(?=\S{1,120}[ \t]{0,4}(?:[\r\n]|$))/y;

function linkAt(text: string, at: number, kind: LinkKind, regex: RegExp): Link | undefined {
  regex.lastIndex = at;
  return regex.test(text) ? { kind, text: text.slice(at, regex.lastIndex), end: regex.lastIndex } : undefined;
}

/** The ways in which a value may follow the label that ends at `at`, the likeliest first. */
export function linksAfter(text: string, at: number, isFlag: boolean): Link[] {
  ANY_AFTER_PUNCTUATION.lastIndex = at;
  const match = ANY_AFTER_PUNCTUATION.exec(text);
  if (match) {
    const [kind] = AFTER_PUNCTUATION[match.indexOf(match[0], 1) - 1]!;
    const link = { kind, text: match[0], end: at + match[0].length };
    return [(kind === 'assigned' && linkAt(text, link.end, 'adjacent', NEXT_LINE)) || link];
  }
  const adjacent = linkAt(text, at, isFlag ? 'flag' : 'adjacent', ADJACENT);
  if (!adjacent) return [];
  const stated = !isFlag && linkAt(text, at, 'stated', STATED);
  return stated ? [adjacent, stated] : [adjacent];
}
