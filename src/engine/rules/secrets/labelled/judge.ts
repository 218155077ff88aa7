import { isMixed, isRandom, isScrambled, isWordy, MEASURE } from '../shapes.js';
import { isStandIn, PLACEHOLDER } from '../stand-ins.js';
import { isCode, isDottedName } from './code.js';
import { isBareLiteral, isGivenValue, isQuotedLiteral, isStatedWord } from './literals.js';
import type { Candidate, Label, Verdict } from './search.js';

/**
 * How much a value must look like a secret. After `password=` any literal will do, after `token=` it must mix letters
 * with digits or symbols, and after `key=` it must look random.
 */
export type Demand = 'literal' | 'mixed' | 'random';

const SAME_THING =
  /^[_-]?(?:\d{1,2}|value|val|plain(?:text)?|raw|text|str(?:ing)?|confirm(?:ation)?|again|repeat|new|old|prod(?:uction)?|dev|test|staging|live|admin|root|hash|enc(?:rypted)?|b(?:ase)?64|hex|key(?:_base)?|actual|nueva|nova|atual)?$/i;
const ABOUT_IT =
  /(?:id|ids|name|file|path|dir|url|uri|type|arn|ref|field|label|length|size|count|at|date|time|endpoint|version|prefix|regexp?|pattern|format|algorithm|method|header|policy|hint|error|message|address|symbol|class|mode)$/i;
const LOCATION =
  /^(?:[a-z][a-z+]{1,12}:\/\/|\.{0,2}\/[a-z._]+(?:\/|$)|\/(?:Users|Volumes|Library)\/|~\/|[A-Z]:\\)|^[\w/.-]+\.(?:[jt]sx?|json|txt|pem|key|ya?ml|html?|md|py)$/;
/** What a sentence puts after a label that is no secret: an address, a remark, a ticket, a link. */
const ASIDE = /^\S+@\S+\.[a-z]{2,}$|^[\w-]+[:(]$|^\(.*\)$|^#\d+$|^\(\d+-[a-z]+$|^\[.*\]\(/;
/** The label is a part of an ARN, or of a type's name. */
const RESOURCE_NAME = /(?:\d{12}|\}|\w:):$/;
/** How Java and Android print an object: its class, then its address. */
const OBJECT_REFERENCE = /^(?:[a-z]\w*\.){2,}[A-Z][\w$]*@[\da-f]{5,8}\}*$|^(?:[A-Z][a-z]+)+\{[\da-f]{6,8}$/;
const ERROR_CODE = /^(?:ER|ERR|ERROR|E|STATUS|CR)_/;
/** In minified code a label follows an operator with no space between. */
const SET_APART = /(?:^|[\s"'?>]|[^&]&)[\w.-]*$/;

/** What a suffix does to a label: `password2` names the same thing, and `password_file` something about it. */
function withSuffix(demand: Demand, { suffix }: Label): Demand | undefined {
  if (SAME_THING.test(suffix)) return demand;
  if (suffix === 's') return 'random';
  return /^[a-z]/.test(suffix) || ABOUT_IT.test(suffix) ? undefined : 'random';
}

/** Whether the word is one of its name's own words, as in `dbPass` and `DB_PASS` but not `bypass`. */
export const standsAlone = ({ prefix, word }: Label): boolean =>
  !/[A-Za-z]$/.test(prefix) || (/[a-z]$/.test(prefix) && /^[A-Z]/.test(word));

export const isSentence = ({ link }: Candidate): boolean => link.kind === 'stated' || link.kind === 'adjacent';

/** Names also stand side by side in lists of arguments, in imports and in command lines. */
function readsAsSentence({ label, link, value: { text } }: Candidate): boolean {
  if (/\d/.test(label.suffix) || /\d/.test(label.prefix) || text.startsWith('--')) return false;
  if (link.text.includes('\n')) return !/[:=] ?$/.test(label.lead);
  return link.text !== ', ' || (!label.prefix && !/^[\w.]+=/.test(text) && !isWordy(text));
}

function isExpression({ label, link, value: { text }, rest }: Candidate): boolean {
  const isSetApart = SET_APART.test(label.lead);
  // One generated password in twenty happens to begin like a call or an operand.
  if (isSetApart && isScrambled(text)) return false;
  if (link.text === ' = ' && /^[A-Za-z_][\w.]*(?:\(|\[[:\d])/.test(text)) return true;
  const continues = /^[,;)]/.test(rest);
  if (isSetApart && link.text === '=' && !continues && isDottedName(text)) return false;
  return (
    isCode(text) || (continues && link.text.includes(' ') && /^[A-Za-z]\w*[A-Z]\w*[a-z]$/.test(text) && isWordy(text))
  );
}

/** Whether the value is a secret itself, and not a template, a piece of code or talk about one. */
function judge(candidate: Candidate, demand: Demand): Verdict {
  const { label, link, value } = candidate;
  const { text } = value;
  const unmasked = text.includes('<') ? text.replace(PLACEHOLDER, '') : text;
  if (unmasked !== text) return isMixed(unmasked) && !isStandIn(unmasked);
  if (text.length < (demand === 'random' ? 16 : demand === 'mixed' ? 8 : 3)) return false;
  if (isSentence(candidate) && !readsAsSentence(candidate)) return false;
  if (RESOURCE_NAME.test(label.lead) || OBJECT_REFERENCE.test(text)) return false;
  if (ERROR_CODE.test(label.prefix) && /^\d+$/.test(text)) return false;
  if (link.kind === 'literal' && !isGivenValue(candidate)) return false;
  if (isStandIn(text) || LOCATION.test(text) || (!value.delimited && isExpression(candidate))) return false;
  if (demand === 'random') return /^[\w+/=.~:|!-]+$/.test(text) && isRandom(text) && isMixed(text);
  if (demand === 'mixed') return isMixed(text) && /\D/.test(text) && !isWordy(text);

  if (isMixed(text)) return !isSentence(candidate) || !ASIDE.test(text);
  if (isSentence(candidate)) return link.kind === 'stated' && isStatedWord(candidate);
  if (MEASURE.test(text)) return false;
  if (value.delimited) return isQuotedLiteral(candidate);
  return /\d/.test(text) ? text.length > 3 : isBareLiteral(candidate);
}

/** Judges a value by what its label demands. A label that demands nothing is no label. */
export const judgeBy =
  (demandOf: (candidate: Candidate) => Demand | undefined) =>
  (candidate: Candidate): Verdict => {
    const base = demandOf(candidate);
    const demand = base && withSuffix(base, candidate.label);
    return demand !== undefined && judge(candidate, demand);
  };
