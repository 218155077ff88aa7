import { ALPHANUMERIC, ANY, DIGIT, HEX, LETTER, LOWER, SYMBOL, UPPER, type Chars } from '../shape/chars.js';

export type Cue =
  | 'at_least'
  | 'more_than'
  | 'at_most'
  | 'less_than'
  | 'or_more'
  | 'or_less'
  | 'some'
  | 'to'
  | 'article'
  | 'or'
  | 'and'
  | 'not'
  | 'optional'
  | 'starts'
  | 'prefix'
  | 'ends'
  | 'then'
  | 'separated'
  | 'groups'
  | 'year'
  | 'length'
  | 'filler'
  | 'comma'
  | 'stop'
  | 'other';

export type Meaning =
  | { kind: Cue }
  | { kind: 'number'; value: number }
  /** `weak` marks a word that as often names the thing itself, as in "employee number". */
  | { kind: 'class'; chars: Chars; weak?: true }
  /** `bare` marks a word that only its capitals set apart, which may be a mere acronym. */
  | { kind: 'literal'; text: string; bare?: true };

const NUMBERS = [
  'one|single|uno',
  'two|dos|dois|duas',
  'three|tres',
  'four|cuatro|quatro',
  'five|cinco',
  'six|seis',
  'seven|siete|sete',
  'eight|ocho|oito',
  'nine|nueve|nove',
  'ten|diez|dez',
  'eleven|once|onze',
  'twelve|doce|doze',
  'thirteen|trece|treze',
  'fourteen|catorce|catorze|quatorze',
  'fifteen|quince|quinze',
  'sixteen|dieciseis|dez[ea]sseis',
  'seventeen|diecisiete|dez[ea]ssete',
  'eighteen|dieciocho|dezoito',
  'nineteen|diecinueve|dez[ea]nove',
  'twenty|veinte|vinte',
];

const cue = (kind: Cue, words: string): [string, Meaning] => [words, { kind }];
const named = (chars: Chars, words: string): [string, Meaning] => [words, { kind: 'class', chars }];
const sign = (text: string, words: string): [string, Meaning] => [words, { kind: 'literal', text }];

/** English, Spanish and Portuguese, in lower case and without accents. The first entry that fits is taken. */
const ENTRIES: [string, Meaning][] = [
  cue('at_least', 'at ?least|(?:no|not) (?:less|fewer|shorter) than|min(?:imum)?|(?:al|por lo|pelo|ao) menos'),
  cue('at_least', '(?:como |no |un |um )?minimo'),
  cue('at_most', 'up ?to|at most|(?:no|not) (?:more|longer) than|max(?:imum)?|hasta|ate|(?:como |no |un |um )?maximo'),
  cue('more_than', 'more than|mas de|mais de'),
  cue('less_than', '(?:less|fewer) than|menos de'),
  cue('or_more', 'or more|o mas|ou mais'),
  cue('or_less', 'or (?:less|fewer)|o menos|ou menos'),
  cue('some', '(?:any|arbitrary) (?:number|amount)|some|several|vari[oa]s'),
  cue('prefix', 'prefix(?:e[sd])?|prefijos?|prefixos?|preceded|precedid[oa]s?'),
  cue('starts', 'start(?:s|ing)?|begin(?:s|ning)?|empie[zc]\\w+|comien[zc]\\w+|comec\\w+|inici(?:a|an|am|ando)'),
  cue('ends', 'end(?:s|ing)?|suffix(?:ed)?|termin(?:a|an|am|ando|ad[oa]s?)|acaban?|sufijos?|sufixos?|(?:al|no) final'),
  cue('then', 'followed|following|then|next|plus|finally|lastly|seguid[oa]s?|luego|despues|depois|mas|mais'),
  cue('separated', 'sep[ae]rated?|delimited|joined|separad[oa]s?|unid[oa]s'),
  cue('groups', 'groups|blocks|sets|grupos|bloques|blocos'),
  cue('optional', 'optional(?:ly)?|may|sometimes|opcional(?:es|mente)?|opcionais|a veces|as vezes'),
  cue('not', "not|non?|never|cannot|\\w+n['’]t|without|except|excluding|other than|sin|excepto|salvo|nao|sem|exceto"),
  cue('year', 'year|ano'),
  cue('length', 'length|longitud|comprimento|tamanho'),
  cue('or', 'and/or|or|o|ou|u|nor|ni|nem'),
  cue('and', 'and|y|e'),
  cue('to', 'to|through'),
  cue('article', 'an?|una?|uma?'),
  named(ALPHANUMERIC, 'alpha-?numerics?|alfanumeric[oa]s?'),
  named(HEX, 'hex|hexadecimal(?:es|s)?|hexadecimais'),
  named(UPPER, 'upper[ -]?case|upper|capitals?|caps|mayusculas?|maiuscul[oa]s?'),
  named(LOWER, 'lower[ -]?cases?|lower|small|minuscul[oa]s?'),
  named(LETTER, 'letters?|alphabetic(?:al)?|alphabets?|letras?|alfabetic[oa]s?'),
  named(DIGIT, 'digits?|numerals?|numeric(?:al)?|digitos?|cifras?|algarismos?|numeric[oa]s?'),
  ['numbers?|numeros?', { kind: 'class', chars: DIGIT, weak: true }],
  named(SYMBOL, 'special|symbols?|punctuation|simbolos?|especial(?:es)?|especiais'),
  ['characters?|chars?|caracter(?:es|e)?', { kind: 'class', chars: ANY, weak: true }],
  sign('_', 'underscores?|guion(?:es)? bajos?|sublinhados?|underlines?'),
  sign('-', 'dash(?:es)?|hyphens?|guion(?:es)?|hife[nm]s?|tracos?'),
  sign(';', 'semi[ -]?colons?|punto y coma|ponto e virgula'),
  sign(':', 'colons?|dos puntos|dois[ -]pontos'),
  sign('.', 'dots?|periods?|full ?stops?|puntos?|pontos?'),
  sign(',', 'commas?|comas?|virgulas?'),
  sign('/', '(?:forward )?slash(?:es)?|barras?|diagonal(?:es)?'),
  sign('#', 'hash sign|pound sign|almohadilla|cerquilha'),
  sign(' ', 'spaces?|espacios?|espacos?'),
  ...NUMBERS.map((words, index): [string, Meaning] => [words, { kind: 'number', value: index + 1 }]),
  cue(
    'filler',
    'of|the|by|with|in|is|are|be|that|which|either|times|exactly|more|random|consecutive|between|from|repetitions?|occurrences?|instances?|iterations?',
  ),
  cue('filler', 'de|del|el|la|las|los|por|con|com|en|em|que|es|son|sao|sean?|entre|exact?amente|exatamente|veces'),
];

const MATCHERS = ENTRIES.map(([words, meaning]) => ({ regex: new RegExp(`(?:${words})(?![a-z])`, 'y'), meaning }));

export function lookUp(folded: string, at: number): { meaning: Meaning; length: number } | undefined {
  for (const { regex, meaning } of MATCHERS) {
    regex.lastIndex = at;
    const match = regex.exec(folded);
    if (match) return { meaning, length: match[0].length };
  }
  return undefined;
}

/** Lower case without accents, and of the same length, so that offsets carry over. */
export const fold = (text: string): string =>
  text.replace(/[A-ZÀ-ÿ]/g, (char) => char.normalize('NFD')[0]!.toLowerCase());
