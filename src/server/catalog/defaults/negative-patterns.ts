import type { PatternEntry } from '../config/types.js';
import { PATTERN_DEFAULTS } from './patterns.js';

const onName = (id: string, silences: PatternEntry['silences'], regex: string): PatternEntry => ({
  ...PATTERN_DEFAULTS,
  id,
  regex,
  silences,
  target: 'name',
  is_negative: true,
});

const choice = (words: string): string => `(?:${words.trim().split(/\s+/).join('|')})`;
const anyWord = (words: string): string => `(?:^|_)${choice(words)}(?:_|$)`;

/** Names that speak about personal data without holding any. */
export const negativePatterns = [
  onName(
    'aggregate',
    'name',
    anyWord(`counts? cnt qty quantity avg average mean median percent percentage pct proportion ratio population prevalence incidence distribution
    births nacimientos nascimentos per_capita gap cantidad conteo promedio porcentaje tasa quantidade qtd qtde percentual taxa`),
  ),
  onName('tally', 'name', `(?:^|_)(?:(?:number|num|no|nr)_of|how_many)_|^(?:num|n|nb)_[a-z]+s$`),
  onName(
    'age_of_a_thing',
    'name',
    `(?:^|_)age_(?:in_)?${choice('seconds? minutes? hours? days? ms ma ka myr gyr bp')}(?:_|$)`,
  ),
  onName('limit', 'name', anyWord(`min max minimum maximum threshold minim[oa] maxim[oa]`)),
  onName(
    'setting',
    'name',
    anyWord(`verified confirmed validated enabled required visible visibility hidden allowed reminder template format regex placeholder settings? config
    verificad[oa] confirmad[oa] validad[oa] habilitad[oa] formato plantilla`),
  ),
  onName(
    'yes_or_no',
    'identifiers',
    `^${choice('is has have can should show use allow send do_not same tiene tem possui')}_|${anyWord(`flag ind valid invalid exists present provided available
    opt_?in opt_?out opted consent subscribed unsubscribed bounced? sent opened clicked changed disabled locked match matches check checked enviad[oa]`)}`,
  ),
  onName(
    'kind',
    'identifiers',
    anyWord(`type kind status category class method mode preferences? frequency provider carrier domain brand model version plan policy strength length len size
    attempts? score rating rate usage used limit quota cost price fee charges? minutes calls duration subject body campaign notifications? scopes? ttl algorithm
    tipo estatus categoria marca modelo proveedor operadora dominio asunto assunto intentos tentativas`),
  ),
  onName(
    'moment',
    'identifiers',
    `_${choice('at on date dt time timestamp ts since expiry expires expires_in expiration')}$|^${choice('date fecha')}_`,
  ),
  onName(
    'reference',
    'identifiers',
    `(?:^|_)${choice('address addr phone card token password secret credential photo image')}_(?:id|uuid|fk)$`,
  ),
  {
    ...PATTERN_DEFAULTS,
    id: 'no_reply_address',
    regex: String.raw`(?i)^(?:no-?reply|do-?not-?reply|mailer-daemon)@\S+$`,
    is_negative: true,
  },
];
