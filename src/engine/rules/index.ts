import { personalRules } from './personal/index.js';
import type { Rule } from './rule.js';
import { secretRules } from './secrets/index.js';

export const RULES: readonly Rule[] = [...secretRules, ...personalRules];
