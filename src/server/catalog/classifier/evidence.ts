import { read } from './context.js';
import { type ParsedName, parseName } from './name.js';
import { type Profile, profileOf } from './profile.js';
import type { ColumnSample, Subject } from './types.js';
import { type Scanner, scanValues, timeLeft, type ValueHit } from './values.js';

/** What was observed in one column. Judging it waits until the whole table has been seen. */
export interface Evidence {
  column: ColumnSample;
  name: ParsedName;
  profile: Profile;
  hits: ValueHit[];
}

const TRUSTED = 0.8;

export function observe(column: ColumnSample, subject: Subject, scanner: Scanner): Evidence {
  const { rules, deadline } = scanner;
  timeLeft(deadline);
  const name = parseName(column.name, rules);
  const profile = profileOf(column.values, column.data_type, (value) => {
    timeLeft(deadline);
    return !rules.valueNegatives.some(({ regex }) => regex.test(value));
  });
  const trusted = name.mentions.some((mention) => {
    const { belief, type } = read(mention, name, profile, subject);
    return belief >= TRUSTED && type !== 'PERSON';
  });
  return { column, name, profile, hits: scanValues(profile, column.name, trusted, scanner) };
}
