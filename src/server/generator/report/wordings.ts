import type { Source } from '../inference/candidates.js';
import { fold } from '../reading/lexicon.js';
import type { GenerationRequest } from '../request.js';
import { ALPHANUMERIC, DIGIT, LETTER, LOWER, UPPER, UPPER_DIGIT } from '../shape/chars.js';

export interface Wording {
  sources: Record<Source, string>;
  /** Singular and plural, in the order of `NAMED_CLASSES`. The last is for any other class. */
  nouns: string[];
  or: string;
  to: string;
  orMore: string;
  optional: string;
  times: string;
}

export const NAMED_CLASSES = [DIGIT, UPPER, LOWER, LETTER, UPPER_DIGIT, ALPHANUMERIC];

const ENGLISH: Wording = {
  sources: {
    regex: 'The regex in the description was checked',
    mask: 'Inferred without a model from the mask',
    examples: 'Inferred without a model from the examples',
    description: 'Inferred without a model from the description',
  },
  nouns: [
    'digit|digits',
    'capital letter|capital letters',
    'lower-case letter|lower-case letters',
    'letter|letters',
    'capital letter or digit|capital letters or digits',
    'letter or digit|letters or digits',
    'character of|characters of',
  ],
  or: 'or',
  to: 'to',
  orMore: 'or more',
  optional: 'optionally',
  times: 'times',
};

const SPANISH: Wording = {
  sources: {
    regex: 'Se comprobó la expresión regular de la descripción',
    mask: 'Deducido sin modelo a partir de la máscara',
    examples: 'Deducido sin modelo a partir de los ejemplos',
    description: 'Deducido sin modelo a partir de la descripción',
  },
  nouns: [
    'dígito|dígitos',
    'mayúscula|mayúsculas',
    'minúscula|minúsculas',
    'letra|letras',
    'mayúscula o dígito|mayúsculas o dígitos',
    'letra o dígito|letras o dígitos',
    'carácter de|caracteres de',
  ],
  or: 'o',
  to: 'a',
  orMore: 'o más',
  optional: 'opcionalmente',
  times: 'veces',
};

const PORTUGUESE: Wording = {
  sources: {
    regex: 'A expressão regular da descrição foi verificada',
    mask: 'Deduzido sem modelo a partir da máscara',
    examples: 'Deduzido sem modelo a partir dos exemplos',
    description: 'Deduzido sem modelo a partir da descrição',
  },
  nouns: [
    'dígito|dígitos',
    'maiúscula|maiúsculas',
    'minúscula|minúsculas',
    'letra|letras',
    'maiúscula ou dígito|maiúsculas ou dígitos',
    'letra ou dígito|letras ou dígitos',
    'caractere de|caracteres de',
  ],
  or: 'ou',
  to: 'a',
  orMore: 'ou mais',
  optional: 'opcionalmente',
  times: 'vezes',
};

export function wordingFor({ language, data_type_description, context }: GenerationRequest): Wording {
  if (language) {
    if (/^(?:es\b|es_|esp|spa|cast)/.test(fold(language))) return SPANISH;
    return /^(?:pt|por)/.test(fold(language)) ? PORTUGUESE : ENGLISH;
  }
  const text = `${data_type_description} ${context ?? ''}`;
  if (/[ãõç]|(?:^| )(?:com|das?|uma?|ou|projetos?|exemplos?|funcionários?)\b/i.test(text)) return PORTUGUESE;
  return /[ñ¿áéíóú]|\b(?:de|del|con|formato|letras)\b/.test(text) ? SPANISH : ENGLISH;
}
