import type { Rule } from '../rule.js';

export const personalRules: readonly Rule[] = [];
