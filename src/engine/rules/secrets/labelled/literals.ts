import type { Candidate, Verdict } from './search.js';
import { isGrammarWord, isKeyword, isOrdinaryWord } from './words.js';

// A value made of words may be a weak password, a variable, a caption or the rest of a sentence. Its place decides.

const LABEL_WORD = /pass(?:w|phrase)|pwd|secret|token|key(?!board)|credential|contrase|senha|clave/i;
const OPENS_MESSAGE =
  /^(?:\p{Lu}\p{Ll}+ \p{Ll}|(?:is|must|should|can(?:not|'t)?|not?|too|at|does|has|may|invalid|required|missing|optional|string|the|this|your|debe|deve|es)\b)/u;
const OWN_WORDS = /^(?:my|super|top)/i;
const ENDS_FIELD = /^(?:\s*$|\s+#|[&|]|;\S|\\?["'`]|\\n|<|\s+\||\.(?:\s|$)|[,;]?\s+[\p{L}_ -]{2,20}[:=])/u;
const DECLARATION = /(?:\b(?:const|let|var|val|final|string)\s+|[\w)\]]\.)$/i;
const lettersOf = (name: string): string => name.replace(/[^a-z]/gi, '').toLowerCase();

export function isQuotedLiteral({ label, link, value: { text } }: Candidate): boolean {
  if (/\s/.test(text)) {
    const words = text.split(/\s+/);
    // An environment variable holds no caption, unless it reads as one.
    const isVariable = link.text === '=' && /^[A-Z\d_]+$/.test(label.prefix + label.word + label.suffix);
    if (isVariable && !words.some(isGrammarWord) && !/[.:?]\s*$/.test(text)) return true;
    // A passphrase may hold an everyday word or two. A message is mostly made of them, or opens as one does.
    const share = words.filter(isOrdinaryWord).length / words.length;
    const mayBeMessage = OPENS_MESSAGE.test(text) || link.text.startsWith('(') || /^pass$/i.test(label.word);
    const isMessage = share > 0.5 || (share >= 1 / 3 && mayBeMessage) || /[.:?]$/.test(text);
    return /^my /i.test(text) || !(isMessage || LABEL_WORD.test(text) || /^mot de passe$/i.test(text));
  }
  if (/\d/.test(text)) return true;
  if (/^(?:password|secret|pass)$/.test(text)) return /[a-z]/.test(label.word) || label.prefix !== '';
  if (/^pass$/i.test(label.word) ? isOrdinaryWord(text) : isKeyword(text)) return false;
  // The name of a field, a variable or a header, or a translated caption.
  if (lettersOf(text) === lettersOf(label.prefix + label.word + label.suffix)) return false;
  return !/^[A-Z]+(?:_[A-Z]+)+$|^[Xx]-|^(?:Passwor[dt]|Contraseña|Senha|Secret|Token):?$/.test(text);
}

/** A line such as `passphrase: purple otter piano lamp`. */
function passphrase({ label, value, rest }: Candidate): Verdict {
  const line = (value.text + rest).trimEnd();
  if (!/^[\s-]*$/.test(label.lead) || !/^[a-z]+(?: [a-z]+){2,9}$/.test(line)) return false;
  const words = line.split(' ');
  return !words.some(isGrammarWord) && !words.slice(1).some(isKeyword) && { end: value.start + line.length };
}

export function isBareLiteral(candidate: Candidate): Verdict {
  const { label, link, value, rest } = candidate;
  const { text } = value;
  const phrase = passphrase(candidate);
  if (phrase) return phrase;
  if ((isKeyword(text) && text !== 'pass') || /^[A-Z]+(?:_[A-Z]+)+$/.test(text)) return false;
  if (link.kind === 'flag') return !isOrdinaryWord(text) && !/^[A-Z]+$|^-|^(?:password|secret|token|key)$/.test(text);
  const isTight = link.text === '=';
  if (isTight && !/^[,;)]/.test(rest) && !DECLARATION.test(label.lead.replace(/(?:^|[\s-])\w+(?:\.\w+)+\.$/, '')))
    return true;
  if (isOrdinaryWord(text) || /^[,;]\s*$/.test(rest)) return false;
  const isSetting = /^[A-Z_\d]+$/.test(label.prefix + label.word);
  if (
    !isSetting &&
    link.text.includes('=') &&
    /^(?:this|self)\.|(?:const|let|var|val|final|string) $/i.test(label.lead.trimStart())
  )
    return false;
  if (!/[a-z][A-Z]|[A-Z]{2}[a-z]|[_$]|^pass$/.test(text) && !LABEL_WORD.test(text))
    return isTight || ENDS_FIELD.test(rest);
  // What is left could be a variable's name, so it must be all that stands on its line, as in YAML.
  if (!/^\s*(?:$|#)/.test(rest)) return false;
  if (isSetting || OWN_WORDS.test(text)) return true;
  return (
    !link.text.includes('=') && !/.(?:password|secret|token|key)$|(?:Str(?:ing)?|Type|Like|Input|Array)$/i.test(text)
  );
}

/** "My password is sunshine." */
export const isStatedWord = ({ label, link, value, rest }: Candidate): boolean =>
  /\s(?:is|es|est|ist|lautet)\b|[éè] /.test(link.text) &&
  (value.delimited ||
    (/\b(?:my|our|the|mi|la|minha|a|mon|mein|mia|mijn)(?: \S+)? $/i.test(label.lead) &&
      !/secret|token|key|clave|chave|pass$/i.test(label.word) &&
      /^(?:\s*$|[.,;](?:\s|$))/.test(rest))) &&
  /^[\p{L}\d_!-]{4,}$/u.test(value.text) &&
  !isOrdinaryWord(value.text.replace(/!$/, ''));

/** In `['password', 'email']` the second string is one more name. In `setPassword('tiger')` it is the value. */
export function isGivenValue({ label, link }: Candidate): boolean {
  if (link.text.startsWith('('))
    return /^(?:set|with|$)/.test(label.prefix) && (label.prefix !== '' || label.lead.endsWith('.'));
  return (
    !link.text.includes(',') ||
    /(?:define|put|append|env|fill|type|(?:[sg]et|add)\w*)\(\\?["']#?[\w.]*$/i.test(label.lead)
  );
}
