import type { Rule } from '../../rule.js';
import * as ai from './ai.js';
import * as aiTools from './ai-tools.js';
import * as aws from './aws.js';
import * as azure from './azure.js';
import * as buildServices from './build-services.js';
import * as chat from './chat.js';
import * as clouds from './clouds.js';
import * as codeHosts from './code-hosts.js';
import * as commerce from './commerce.js';
import * as dataServices from './data-services.js';
import * as google from './google.js';
import * as hosting from './hosting.js';
import * as mail from './mail.js';
import * as monitoring from './monitoring.js';
import * as payments from './payments.js';
import * as registries from './registries.js';
import * as secretStores from './secret-stores.js';
import * as social from './social.js';
import * as unbranded from './unbranded.js';
import * as workplace from './workplace.js';

const FAMILIES: readonly Record<string, Rule>[] = [
  aws,
  google,
  azure,
  clouds,
  hosting,
  secretStores,
  ai,
  aiTools,
  codeHosts,
  registries,
  buildServices,
  payments,
  commerce,
  chat,
  social,
  mail,
  monitoring,
  dataServices,
  workplace,
  unbranded,
];

export const vendorRules: readonly Rule[] = FAMILIES.flatMap((family) => Object.values(family));
