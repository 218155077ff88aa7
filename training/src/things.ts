import { capitalise, titleCase } from './passage.js';
import type { People } from './people.js';
import type { Random } from './random.js';
import * as sources from './sources.js';

const { faker } = sources;
const EVERYDAY = sources.englishWords(10, 20).filter((word) => /^[a-z]{3,}$/.test(word));
const LESS_COMMON = sources.englishWords(35, 40, 50, 55, 60).filter((word) => /^[a-z]{4,}$/.test(word));
const LARGE_CITIES = sources.CITIES.filter(({ population }) => population > 300_000).map(({ name }) => name);
const TOWNS = sources.CITIES.filter(
  ({ population, country }) => population > 15_000 && /US|GB|ES|MX|BR|PT|AR|CA|AU|DE|FR/.test(country),
).map(({ name }) => name);
const NAMES = new Set(sources.NAMES_BY_LOCALE.flatMap(({ given, surnames }) => [...given, ...surnames]));
const BRANDS = sources.COMPANIES.filter((name) => !NAMES.has(name)).map(capitalise);
const TOOLS = sources.SOFTWARE.filter((term) => !NAMES.has(capitalise(term)));
const NAMELIKE_BRANDS = sources.SOFTWARE.map(capitalise).filter((name) => NAMES.has(name));
const OTHER_WORDS = ['de', 'de', 'fr', 'da'].flatMap((locale) => faker(locale, 'word'));
/** Words that are also names: `will`, `rose`, `page`. */
const NAME_LIKE = EVERYDAY.filter((word) => NAMES.has(capitalise(word)));
const GOODS = [
  ...faker('en', 'commerce', 'product_name'),
  ...faker('en', 'food', 'dish'),
  ...faker('en', 'food', 'ingredient'),
  ...faker('en', 'color'),
  ...faker('en', 'animal', 'dog'),
  ...faker('en', 'music', 'genre'),
];
const [MAKES, MODELS] = [faker('en', 'vehicle', 'manufacturer'), faker('en', 'vehicle', 'model')];
const PORTUGUESE = faker('pt_BR', 'word');
const LOREM = faker('en', 'lorem');
const LANGUAGES = faker('en', 'food', 'ethnic_category');

/** Makes up what looks like a name and is none: places, brands, products and words in Title Case. */
export class Things {
  constructor(
    private readonly random: Random,
    private readonly people: People,
  ) {}

  word(language: string): string {
    const { random } = this;
    if (language !== 'en' && random.chance(0.12))
      return this.coinage(language === 'pt' ? PORTUGUESE : sources.SPANISH_WORDS);
    if (language === 'es') return random.pick(sources.SPANISH_WORDS);
    if (language === 'other') return random.chance(0.5) ? random.pick(OTHER_WORDS) : this.coinage(OTHER_WORDS);
    if (language === 'pt')
      return random.pick(
        random.chance(0.5) ? PORTUGUESE : random.pick([sources.SPANISH_WORDS, sources.PORTUGUESE_COGNATES]),
      );
    return random.weighted(
      [72, () => random.pick(EVERYDAY)],
      [20, () => random.pick(LESS_COMMON)],
      [9, () => random.pick(NAME_LIKE)],
      [3, () => random.pick(TOOLS)],
      [2, () => this.coinage()],
    );
  }

  /** A word in no list, made of the halves of two. */
  coinage(words: readonly string[] = this.random.pick([EVERYDAY, LESS_COMMON, TOOLS])): string {
    const [head, tail] = [this.random.pick(words), this.random.pick(words)];
    return (head.slice(0, 3 + this.random.below(3)) + tail.slice(-2 - this.random.below(4))).toLowerCase();
  }

  nameLikeWord(): string {
    return this.random.pick(NAME_LIKE);
  }

  heading(language: string): string {
    return titleCase(Array.from({ length: 1 + this.random.below(3) }, () => this.word(language)).join(' '));
  }

  place(): string {
    const { random } = this;
    return random.pick(random.weighted([4, () => LARGE_CITIES], [3, () => TOWNS], [4, () => sources.REGIONS]));
  }

  brand(): string {
    const { random } = this;
    return random.weighted(
      [6, () => random.pick(BRANDS)],
      [1.2, () => capitalise(this.coinage())],
      [0.5, () => random.pick(NAMELIKE_BRANDS)],
      [3, () => capitalise(random.pick(TOOLS))],
      [
        2,
        () =>
          capitalise(random.pick(EVERYDAY).slice(0, 5)) +
          random.pick([
            'ify',
            'ly',
            'tech',
            'soft',
            'corp',
            'ix',
            'io',
            'ex',
            'hub',
            'net',
            'base',
            'ware',
            'tron',
            'gen',
            'flow',
          ]),
      ],
    );
  }

  product(): string {
    const { random } = this;
    return random.weighted(
      [4, () => titleCase(`${random.pick(GOODS)}${random.chance(0.5) ? ` ${random.pick(GOODS)}` : ''}`)],
      [1, () => `${random.pick(MAKES)} ${random.pick(MODELS)}`],
      [4, () => `${this.brand()} ${this.heading('en')}`],
      [3, () => this.brand()],
      [0.5, () => random.pick(LANGUAGES)],
    );
  }

  tool(): string {
    return this.random.chance(0.2) ? this.coinage() : this.random.pick(TOOLS);
  }

  filler(): string {
    const { random } = this;
    const noise = (): string =>
      Array.from({ length: 2 + random.below(8) }, () =>
        String.fromCharCode(random.pick([65, 97, 97, 97]) + random.below(26)),
      ).join('');
    return Array.from({ length: 1 + random.below(3) }, random.chance(0.5) ? noise : () => random.pick(LOREM)).join(' ');
  }

  /** What an organisation or a street is named after. */
  namesake(): string {
    const { random } = this;
    return random.weighted(
      [4, () => this.people.surname()],
      [2, () => this.place()],
      [3, () => this.heading('en')],
      [2, () => this.brand()],
    );
  }
}
