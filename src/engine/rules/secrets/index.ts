import type { Rule } from '../rule.js';
import * as http from './http.js';
import * as keys from './labelled/keys.js';
import * as passwords from './labelled/passwords.js';
import * as usernames from './labelled/usernames.js';
import * as privateKeys from './private-keys.js';
import * as urls from './urls.js';

const FAMILIES: readonly Record<string, Rule>[] = [privateKeys, urls, http, passwords, keys, usernames];

export const secretRules: readonly Rule[] = FAMILIES.flatMap((family) => Object.values(family));
