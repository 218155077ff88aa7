import { isRandom, isWordy, wordShare } from '../shapes.js';
import { isStandIn, PLACEHOLDER } from '../stand-ins.js';
import type { Candidate, Label, Verdict } from './search.js';
import { isGrammarWord, isKeyword, isOrdinaryWord } from './words.js';

/**
 * How much a value must look like a secret. After `password=` any literal will do, after `token=` it must mix letters
 * with digits or symbols, and after `key=` it must look random.
 */
export type Demand = 'literal' | 'mixed' | 'random';

const SAME_THING =
  /^[_-]?(?:\d{1,2}|value|val|plain(?:text)?|raw|text|str(?:ing)?|confirm(?:ation)?|again|repeat|new|old|prod(?:uction)?|dev|test|staging|live|admin|root|hash|enc(?:rypted)?|b(?:ase)?64|hex|key(?:_base)?|actual|nueva|nova|atual)?$/i;
const ABOUT_IT =
  /^[a-z]|(?:id|ids|name|file|path|dir|url|uri|type|arn|ref|field|label|length|size|count|at|date|time|endpoint|version|prefix|regexp?|pattern|format|algorithm|method|header|policy|hint|error|message|address|symbol|class|mode)$/i;
const LABEL_WORD = /pass(?:w|phrase)|pwd|secret|token|key(?!board)|credential|contrase|senha|clave/i;
const LOCATION =
  /^(?:[a-z][a-z+]{1,12}:\/\/|\.{0,2}\/[a-z._]+(?:\/|$)|~\/|[A-Z]:\\)|^[\w/.-]+\.(?:[jt]sx?|json|txt|pem|key|ya?ml|html?|md|py)$/;
const MEASURE =
  /^(?:v?\d+(?:\.\d+)+\S*|[\^~<>=]+\d+\.\S+|\d{4}-\d\d-\d\d\S*|\d+(?:-\d+)?[- ]?(?:bits?|bytes?|char\w*|digits?|ms|px|[smhd]|st|nd|rd|th)|(?:sha|md|utf|base|aes|rsa|[her]s|u?int|pkcs|oauth|x)[-#]?\d+(?:array)?)$/i;
const MEMBER =
  /^[!(&*+-]*[A-Za-z_$][A-Za-z_$]*\d{0,3}(?:(?:[?!]?\.|->|::)#?[A-Za-z_$]+(?:\d{1,3}[A-Za-z]*)?)+(?:$|[(,;)[\]}<|&?!=:+])/;
const CALL = /^[!(&*]*([A-Za-z_$][\w$]*)(?:[([](?:$|["'`){\]/[]|[\w$.]+(?:$|[,)\](]))|<[A-Za-z]|\[\]|\|)/;
const OPERAND =
  /^(?:[([{]+(?:$|["'`{[(]|\.{3}|[A-Za-z_$]+(?:$|[,:)\]]))|\/[\^[(\\]|!\d|[!+-]+[A-Za-z_]+$|0x[\da-f]{1,8}$|[A-Za-z_$]{1,2}[,;)}])/;

/** What a suffix does to a label: `password2` names the same thing, and `password_file` something about it. */
export function withSuffix(demand: Demand, { suffix }: Label): Demand | undefined {
  if (SAME_THING.test(suffix)) return demand;
  return /^[a-z]/.test(suffix) || ABOUT_IT.test(suffix.replace(/^(?=[A-Z])/, '_')) ? undefined : 'random';
}

/** Whether the word is one of its name's own words, as in `dbPass` and `DB_PASS` but not `bypass`. */
export const standsAlone = ({ prefix, word }: Label): boolean =>
  !/[A-Za-z]$/.test(prefix) || (/[a-z]$/.test(prefix) && /^[A-Z]/.test(word));

export function isCode(value: string): boolean {
  const callee = CALL.exec(value)?.[1];
  if (callee && (callee.length > 2 ? isWordy(callee) : /^\w+[([][\w$,"']*[)\]]?$/.test(value))) return true;
  return OPERAND.test(value) || (MEMBER.test(value) && (isWordy(value) || /^\W*[a-z_$]{1,2}\./.test(value)));
}

function isMixed(value: string): boolean {
  if (value.length < 6 || /\s/.test(value) || MEASURE.test(value)) return false;
  if (/\d/.test(value)) return /\p{L}/u.test(value) || /^\d+$/.test(value);
  if (/\p{L}[!@#$%^&*+=~]+\p{L}|^[!@#$%^&+]\p{L}*\p{Lu}/u.test(value)) return true;
  return value.length >= 8 && /[a-z]/.test(value) && /[A-Z]/.test(value) && wordShare(value) < 0.6;
}

function isQuotedLiteral({ label, value: { text } }: Candidate): boolean {
  if (/\s/.test(text)) {
    const words = text.split(/\s+/);
    const isMessage = words.filter(isOrdinaryWord).length * 3 >= words.length || /[.:?]$/.test(text);
    return /^my /i.test(text) || !(isMessage || LABEL_WORD.test(text) || /^mot de passe$/i.test(text));
  }
  if (/\d/.test(text)) return true;
  if (/^(?:password|secret|pass)$/.test(text)) return /[a-z]/.test(label.word) || label.prefix !== '';
  const lettersOf = (name: string): string => name.replace(/[^a-z]/gi, '').toLowerCase();
  if (isKeyword(text) || lettersOf(text) === lettersOf(label.prefix + label.word + label.suffix)) return false;
  // The name of a variable, a header or a translated caption.
  return !/^[A-Z]+(?:_[A-Z]+)+$|^[Xx]-|^(?:Passwor[dt]|Contraseña|Senha|Secret|Token):?$/.test(text);
}

const ENDS_FIELD = /^(?:\s*$|\s+#|[&|]|;\S|\\?["'`]|\\n|<|\s+\||[,;]?\s+[\p{L}_ -]{2,20}[:=])/u;
const DECLARATION = /(?:\b(?:const|let|var|val|final|string|this\.|self\.)\s*|[\w)\]]\.)$/i;

/** A bare value without digits may be a weak password, a variable, or the next word of a sentence. */
function isBareLiteral({ label, link, value, rest }: Candidate): Verdict {
  const { text } = value;
  const isTight = link.text.endsWith('=') || link.kind === 'flag';
  const isSetting = isTight || /^[A-Z_\d]+$/.test(label.prefix + label.word);
  if (/^(?:password|secret|pass)$/.test(text)) return label.prefix.length > 2 && isSetting && /^\s*$/.test(rest);
  const words = (text + rest).trimEnd().split(' ');
  if (words.length > 2 && words.length < 11 && /^[\s-]*$/.test(label.lead) && /^[a-z ]+$/.test(text + rest)) {
    if (!words.some(isGrammarWord) && !words.slice(1).some(isKeyword))
      return { end: value.start + words.join(' ').length };
  }
  if (isKeyword(text) || /^[A-Z]+(?:_[A-Z]+)+$/.test(text)) return false;
  if (isTight && !/^[,;)]/.test(rest))
    return link.kind !== 'flag' || !(isOrdinaryWord(text) || /^[A-Z]+$|^-/.test(text));
  if (!isSetting && DECLARATION.test(label.lead) && link.text.includes('=')) return false;
  const isVariable = /[a-z][A-Z]|[_$]/.test(text) || (LABEL_WORD.test(text) && !/^(?:my|super|top)/i.test(text));
  if (isVariable) return isSetting && !isTight && /^\s*$/.test(rest);
  return (
    !isOrdinaryWord(text) && (isTight || ENDS_FIELD.test(rest) || /^\.(?:\s|$)/.test(rest)) && !/^[,;]\s*$/.test(rest)
  );
}

/** "My password is sunshine." */
const isStatedWord = ({ label, link, value, rest }: Candidate): boolean =>
  /\s(?:is|es|é|est|ist|lautet)\b:?|é /.test(link.text) &&
  (value.delimited ||
    (/\b(?:my|our|the|mi|la|minha|a|mon|mein)(?: \S+)? $/i.test(label.lead) &&
      !/secret|token|key|clave|chave|pass$/i.test(label.word) &&
      /^(?:\s*$|[.,;](?:\s|$))/.test(rest))) &&
  /^[\p{L}\d_!-]{4,}$/u.test(value.text) &&
  !isOrdinaryWord(value.text.replace(/!$/, ''));

/** Whether the value is a secret itself, and not a template, a piece of code or talk about one. */
export function judgeSecret(candidate: Candidate, demand: Demand): Verdict {
  const { link, value } = candidate;
  const unmasked = value.text.replace(PLACEHOLDER, '');
  if (unmasked !== value.text) return isMixed(unmasked) && !isStandIn(unmasked);
  const { text } = value;
  if (text.length < 3 || isStandIn(text) || LOCATION.test(text) || (!value.delimited && isCode(text))) return false;
  if (demand === 'random') return text.length >= 16 && /^[\w+/=.~:|-]+$/.test(text) && isRandom(text) && isMixed(text);

  const isSentence = link.kind === 'stated' || link.kind === 'adjacent';
  if (demand === 'mixed') return text.length >= 8 && isMixed(text) && /\D/.test(text) && !isWordy(text);
  if (isMixed(text)) return !isSentence || !/^\S+@\S+\.[a-z]{2,}$|[:(]$|^\(.*\)$|^#\d+$|^\[.*\]\(/.test(text);
  if (isSentence) return link.kind === 'stated' && isStatedWord(candidate);
  if (MEASURE.test(text)) return false;
  if (value.delimited)
    return isQuotedLiteral(candidate) && (link.kind !== 'literal' || !isWordy(text) || isSetter(candidate));
  return /\d/.test(text) ? text.length > 3 : isBareLiteral(candidate);
}

/** In `['password', 'email']` the second string is one more name. In `setPassword('tiger')` it is the value. */
const isSetter = ({ label, link }: Candidate): boolean =>
  link.text.includes('=') || /^(?:set|with)/.test(label.prefix) || /\b(?:define|put|set\w*)\(["']$/.test(label.lead);
