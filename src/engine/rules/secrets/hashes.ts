import type { RegexRule } from '../rule.js';
import { around, sample } from './samples.js';

const passwordHash = (
  id: string,
  description: string,
  gate: string,
  regex: RegExp,
  ...templates: string[]
): RegexRule => ({
  id: `password-hash-${id}`,
  type: 'PASSWORD_HASH',
  category: 'authentication_secret',
  severity: 'high',
  confidence: 0.95,
  description,
  gate,
  regex,
  finds: () => templates.flatMap((template) => around(sample(template), 'ines:%:19000:0', '"stored": "%"')),
  ignores: () => templates.map((template) => sample(template.replace(/:\d+\}/g, ':3}'))),
});

export const bcrypt = passwordHash(
  'bcrypt',
  'A bcrypt hash',
  String.raw`\$2[abxy]?\$`,
  /\$2[abxy]?\$\d\d\$[./A-Za-z\d]{50,}/g,
  '$2b$12${alnum:53}',
);

export const phc = passwordHash(
  'phc',
  'An Argon2, scrypt or PBKDF2 hash in the PHC string format',
  String.raw`\$(?:argon2|scrypt\$|pbkdf2)`,
  /\$(?:argon2(?:id|i|d)|scrypt|pbkdf2(?:-sha\d{1,3})?)(?:\$[\w=,]{1,40}){1,2}\$[\w+/.]{8,90}={0,2}\$[\w+/.]{16,}={0,2}/g,
  '$argon2id$v=19$m=65536,t=3,p=4${base64:22}${base64:43}',
);

export const crypt = passwordHash(
  'crypt',
  'A hash from /etc/shadow, htpasswd or WordPress',
  String.raw`\$(?:[1567PH]|g?y|apr1)\$`,
  /\$(?:[156]|apr1|g?y\$[\w./]{1,12}|7)\$(?:rounds=\d{1,9}\$)?[\w./]{1,86}\$[./A-Za-z\d]{22,}|\$[PH]\$[./A-Za-z\d]{31}/g,
  '$6${alnum:16}${alnum:86}',
  '$y$j9T${alnum:22}${alnum:43}',
  '$P${alnum:31}',
);

export const framework = passwordHash(
  'framework',
  'A password hash of Django, Werkzeug, LDAP or PostgreSQL',
  String.raw`pbkdf2[_:]sha|scrypt:\d|\{S?(?:SHA|MD5)|SCRAM-SHA-256\$`,
  /(?:pbkdf2[_:]sha\d{1,3}[$:]\d{1,9}|scrypt(?::\d{1,9}){3})\$[\w./+]{4,64}\$[\w+/]{27,}=*|\{S?(?:SHA(?:256|512)?|MD5)\}[A-Za-z\d+/]{22,}=*|SCRAM-SHA-256\$\d{1,9}:[\w+/=]{16,44}\$[\w+/=]{44}:[\w+/=]{44}/g,
  'pbkdf2_sha256$600000${alnum:22}${base64:43}=',
  '{SSHA}{base64:32}',
  'SCRAM-SHA-256$4096:{base64:22}==${base64:43}=:{base64:43}=',
);

export const ntlm = passwordHash(
  'ntlm',
  'The LM and NT hashes of a Windows account',
  'aad3b435b51404ee',
  /(?:aad3b435b51404ee){2}:[a-f\d]{32}/g,
  `${'aad3b435b51404ee'.repeat(2)}:{hex:32}`,
);
