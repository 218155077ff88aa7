import { nameLikelihood } from '../../../engine/names/index.js';
import { givenLevel, isBrand, isOrdinaryWord, placeLevel, surnameLevel } from '../../../engine/names/lexicon.js';
import { shippedModel } from '../../../engine/names/model.js';
import { Tokens } from '../../../engine/names/tokens.js';

const LONGEST_NAME = 60;
const MOST_WORDS = 6;
const PARTICLES =
  /(?<![\p{L}'’])(?:de|del|la|las|los|da|das|do|dos|di|van|von|der|den|bin|al|el|y|jr|sr|ii|iii|md|phd)(?![\p{L}'’])\.?/giu;
const TITLE = /^(?:mr|mrs|ms|miss|dr|dra|prof|sra|srta)\.? /i;
const SAINT = /^(?:san|santa|santo|s[aã]o|st\.?|saint|fort|port|lake|mount|new|north|south|east|west) /i;

let tokens: Tokens | undefined;

interface Word {
  given: number;
  surname: number;
  ordinary: boolean;
  /** A well-known place, company or product. */
  famous: boolean;
}

function lookUp(text: string): Word[] {
  const read = (tokens ??= new Tokens(shippedModel().lexicon)).read(text);
  return Array.from({ length: read.count }, (_, at) => at)
    .filter((at) => read.ends[at]! - read.starts[at]! > 1)
    .map((at) => read.entry(at))
    .map((entry) => ({
      given: givenLevel(entry),
      surname: surnameLevel(entry),
      ordinary: isOrdinaryWord(entry),
      famous: placeLevel(entry) >= 2 || isBrand(entry),
    }));
}

function ofOneWord({ given, surname, ordinary, famous }: Word): number {
  if (ordinary || famous) return given >= 2 ? 0.5 : surname >= 2 ? 0.25 : 0;
  if (given > 0) return given >= 2 ? 0.85 : 0.55;
  return surname >= 2 ? 0.6 : surname > 0 ? 0.35 : 0.1;
}

function ofSeveralWords(words: Word[]): number {
  if (words.some(({ given, surname, ordinary }) => ordinary && given === 0 && surname === 0)) return 0;
  const plain = words.filter(({ ordinary, famous }) => !ordinary && !famous);
  const weak = words.some(({ given, surname, ordinary }) => ordinary && given < 2 && surname < 2);
  if (words.some(({ given, ordinary }) => given >= (ordinary ? 2 : 1))) return weak ? 0.5 : plain.length > 0 ? 1 : 0.8;
  return plain.length < words.length ? 0.1 : plain.some(({ surname }) => surname > 0) ? 0.6 : 0.3;
}

/**
 * How much a cell looks like a person's name, from 0 to 1. The engine's model wants a sentence and capitals in their
 * usual places, which `SMITH, JOHN` and `maria` lack, so its lexicon is asked too.
 */
export function nameLikeness(cell: string): number {
  // Of a list of people, the first stands for all.
  const [first = ''] = cell.slice(0, 200).split(/[;|/(<&\n]| and |(?<=\S \S+),(?= ?\S+ \S)/, 1);
  const name = first.trim();
  if (name.length > LONGEST_NAME || /[^\p{L}\p{M} .,'’"-]/u.test(name) || SAINT.test(name)) return 0;
  if (TITLE.test(name)) return 1;
  const words = lookUp(name.replace(PARTICLES, ' '));
  if (words.length === 0 || words.length > MOST_WORDS) return 0;
  if (words.length === 1)
    return /(?:^|\s)\p{Lu}\.?(?:\s|$)/u.test(name) && words[0]!.given + words[0]!.surname >= 2
      ? 0.85
      : ofOneWord(words[0]!);
  const listed = ofSeveralWords(words);
  return listed > 0 && listed < 0.8 && nameLikelihood(name) >= 0.6 ? 0.8 : listed;
}
