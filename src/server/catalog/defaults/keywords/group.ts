import { snakeCase } from '../../classifier/tokens.js';
import { ENTRY_DEFAULTS, type KeywordContext, type KeywordEntry } from '../../config/types.js';

type Group = (type: string, context: KeywordContext, weight: number, list: string) => KeywordEntry[];

/** Reads comma-separated lists of one category's keywords. A leading `~` makes a keyword FUZZY. */
export function groupsOf(category: string): Group {
  return (type, context, weight, list) =>
    list.split(',').map((item) => {
      const keyword = item.replace('~', '').trim().replace(/\s+/g, ' ');
      return {
        ...ENTRY_DEFAULTS,
        id: snakeCase(keyword),
        keyword,
        category,
        detected_type: type,
        match_type: item.includes('~') ? 'FUZZY' : 'EXACT',
        context,
        weight,
      };
    });
}
