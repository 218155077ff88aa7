const setOf = (words: string): Set<string> => new Set(words.trim().split(/\s+/));

const GRAMMAR = setOf(`
  a an the this that these those is are was were be been not no nor of to for from in on at by with without and or but
  if as it its you your we our my his her their they he she i me us must should can cannot could will would may might
  has have had do does did please when which what who how than then there here all any some each only also too very
  el la los las un una es son de del en con sin por para y o que se su tu mi debe puede al
  os um uma do da dos das em com sem e ou não deve pode sua seu é
  le les une est du et pas der die das ist nicht und il di non`);

const CODE = setOf(`
  null nil none undefined true false yes off nan void string str text varchar char int integer number boolean bool
  object array bytes buffer unknown never function async await new typeof require import return const let var self
  optional option symbol date value val data input arg args param params opts options config key name type result
  user username login pass passwd pwd token auth credentials env default item node list map set get ref`);

const STATES = setOf(`
  incomplete required invalid valid incorrect correct wrong empty blank missing weak strong short long secure insecure safe unsafe
  same different similar mandatory necessary present absent unset reset sent lost stolen forgotten known shown given
  good bad fine okay ready easy hard simple complex private public confidential important old now still always
  error failure success mismatch match change update see use enter check unique sensitive case plain plaintext
  random automatic auto temporary true n/a na tbd todo below above later again gone out over down right include omit
  same-origin anonymous available free taken active inactive enough nothing something everything mine yours
  obligatoria obligatorio incorrecta incorrecto correcta correcto débil fuerte segura seguro corta larga vacía nueva
  diferente igual importante personal necesaria obrigatória obrigatório incorreta correta errada fraca forte curta
  vazia nova pessoal necessária falsch erforderlich requis obligatoire`);

/** Participles, adverbs and the like: what a sentence says about a password, not what people choose for one. */
const INFLECTED = /^\p{Ll}{3,}(?:ed|ing|ly|able|ible|tion|ment|less|[aá]d[ao]|[ií]d[ao]|ción|ção|mente)$/u;

export const isGrammarWord = (word: string): boolean => GRAMMAR.has(word.toLowerCase());

export function isKeyword(word: string): boolean {
  const lower = word.toLowerCase();
  return GRAMMAR.has(lower) || CODE.has(lower) || STATES.has(lower);
}

export const isOrdinaryWord = (word: string): boolean => isKeyword(word) || INFLECTED.test(word.toLowerCase());
