import { type Hit, rule } from '../rule.js';
import { isKnownExample } from './known-examples.js';
import { around, sample } from './samples.js';
import { isRandom, isWordy } from './shapes.js';
import { isStandIn } from './stand-ins.js';

const facts = { category: 'auth_token', severity: 'high', isExample: isKnownExample } as const;
const HEADER = String.raw`authorization["'\\\]]{0,4}[ \t]{0,8}(?:[:=,]|=>)[ \t]{0,8}["'\\[]{0,4}`;
const TOKEN68 = String.raw`[\w~+/|:!%-](?:[\w.~+/|:!%-]*[\w~+/-])?=*`;
const AFTER_HEADER = new RegExp(`${HEADER}$`, 'i');

const encode = (text: string, as: BufferEncoding = 'base64'): string => Buffer.from(text).toString(as);
const followsHeader = (text: string, at: number): boolean => AFTER_HEADER.test(text.slice(Math.max(0, at - 40), at));

export const bearer = rule({
  ...facts,
  id: 'bearer-token',
  type: 'BEARER_TOKEN',
  confidence: 0.9,
  description: 'The token of the Bearer scheme (RFC 6750)',
  gate: '(?i)bearer',
  regex: new RegExp(String.raw`\bbearer(?::? {1,4}|%20)["']?(?<value>${TOKEN68})`, 'gi'),
  refine(hit, text, match) {
    const value = text.slice(hit.start, hit.end);
    if (isStandIn(value) || /^(?:realm|error|scope)=|^(?:[A-Z_]+|[a-z_-]{0,8}token)$|^[a-z]+Token$/.test(value))
      return undefined;
    if (followsHeader(text, match.index)) return value.length >= 4 ? hit : undefined;
    return value.length >= 8 && (/\d/.test(value) ? /[a-z]/i.test(value) : !isWordy(value)) ? hit : undefined;
  },
  finds: () => [
    ...around(
      sample('{alnum:20}'),
      'Authorization: Bearer %',
      'curl -H "authorization: bearer %" /v1',
      'Send Bearer %.',
    ),
    ['Authorization: Bearer opensesame', 'opensesame'],
  ],
  ignores: [
    'the bearer of this letter',
    'Bearer authentication',
    'Authorization: Bearer $TOKEN',
    'Authorization: Bearer <******>',
  ],
});

export const basic = rule({
  ...facts,
  id: 'basic-auth',
  type: 'BASIC_AUTH',
  confidence: 0.95,
  description: 'The encoded user name and password of the Basic scheme (RFC 7617)',
  gate: '(?i)basic ',
  regex: /\bbasic {1,4}(?<value>[A-Za-z\d+/]{6,}={0,2})/gi,
  refine(hit, text, match) {
    const value = text.slice(hit.start, hit.end);
    const isPair = /^[ -~]*:[ -~]*$/.test(Buffer.from(value.slice(0, 200), 'base64').toString('latin1'));
    return isPair || (followsHeader(text, match.index) && !isWordy(value)) ? hit : undefined;
  },
  finds: () => around(encode('ines:Vq7!mzR2'), 'Authorization: Basic %', 'headers.set(name, "Basic %")'),
  ignores: ['Basic authentication is off', 'Authorization: Basic credentials'],
});

export const authorization = rule({
  ...facts,
  id: 'authorization-header',
  type: 'ACCESS_TOKEN',
  confidence: 0.86,
  description: 'The credential in an Authorization header of another scheme, or of none',
  gate: '(?i)authorization',
  regex: new RegExp(
    String.raw`${HEADER}(?:(?:token|api-?key|key|bot|oauth|ssws|ntlm|negotiate|splunk|jwt|dpop|sharedkey|[a-z]{2,12}-(?:api|auth)-(?:key|token)) )?(?<value>${TOKEN68})`,
    'gi',
  ),
  validate: (value) => value.length >= 12 && isRandom(value) && !value.startsWith('AWS4-'),
  finds: () => around(sample('{hex:40}'), 'Authorization: Token %', '{"authorization": "%"}', 'Authorization: SSWS %'),
  ignores: ['Authorization: required', 'authorization: request.headers.authorization'],
});

function isJoseHeader(token: string): boolean {
  const header = Buffer.from(token.slice(0, Math.min(token.indexOf('.'), 200)), 'base64url').toString('latin1');
  return /^\{\s*"[\w#$-]+"\s*:/.test(header);
}

export const jwt = rule({
  ...facts,
  id: 'jwt',
  type: 'JWT',
  confidence: 0.97,
  description: 'A JSON Web Token, signed, unsigned or encrypted (RFC 7519)',
  gate: 'eyJ|eyAi|ewo',
  regex: /(?<![\w-])(?:eyJ|eyAi|ewo)[\w-]{7,}={0,2}\.[\w-]*={0,2}(?:\.[\w-]+={0,2}){0,3}/g,
  validate: (value) => value.length > value.indexOf('.') + 3 && isJoseHeader(value),
  // The subject of the token that every tutorial prints.
  isExample: (value) => value.includes(encode('{"sub":"1234567890"', 'base64url').slice(0, 24)),
  finds: () => {
    const claims = `${encode('{"alg":"HS256"}', 'base64url')}.${encode('{"sub":"u-17"}', 'base64url')}`;
    return [
      ...around(`${claims}.${sample('{url:43}')}`, 'got %.', 'Authorization: Bearer %'),
      [`cut off: ${claims}`, claims],
    ];
  },
  ignores: ['eyJust.a.name', 'ewoks_of_endor.tar.gz'],
});

const SESSION_NAMES =
  'phpsessid|jsessionid|aspsessionid[a-z]{0,8}|sess(?:ion)?[_-]?id|connect\\.sid|_session|\\.aspxauth|\\.aspnetcore\\.[a-z.]{1,24}|remember_(?:me|token)';
const SESSION_VALUE = String.raw`[\w%+/.:|~!*-]{8,}={0,2}`;

export const sessionId = rule({
  ...facts,
  id: 'session-id',
  type: 'SESSION_COOKIE',
  confidence: 0.88,
  description: 'A session id under the name that a web framework gives it',
  gate: `(?i)sess(?:ion)?[_-]?id|connect\\.sid|_session|\\.asp(?:xauth|netcore)|remember_(?:me|token)`,
  regex: new RegExp(String.raw`(?:${SESSION_NAMES})["'\\]{0,3} ?[=:] ?["'\\]{0,3}(?<value>${SESSION_VALUE})`, 'gi'),
  validate: (value) => value.length >= 12 && /\d/.test(value) && !/^0x[\da-f]{1,16}$/.test(value) && isRandom(value),
  finds: () => around(sample('{HEX:32}'), '/cart;jsessionid=%?step=2', 'PHPSESSID=%; path=/', '{"session_id": "%"}'),
  ignores: ['sessionId: request.sessionID', 'session_id=42', 'Closed sessionid: 0x14ed93111f20027'],
});

const COOKIE_HEADER = /cookie["'\\\]]{0,4} ?[:=] ?["'\\[]{0,4}|--cookie[ =]["']/gi;
const COOKIE = /([\w.$%[\]-]{1,64})=("?)([^\s;"'\\]*)\2(?:; ?)?/y;
const CREDENTIAL_NAME = /sess|sid$|auth|token|jwt|login|remember|identity|csrf|xsrf|^__(?:host|secure)-/i;

function cookieValues(text: string): Hit[] {
  const hits: Hit[] = [];
  COOKIE_HEADER.lastIndex = 0;
  for (let header = COOKIE_HEADER.exec(text); header; header = COOKIE_HEADER.exec(text)) {
    COOKIE.lastIndex = COOKIE_HEADER.lastIndex;
    // Rules are local, so a cookie far from its header is left to the rules that know it by name or by entropy.
    while (COOKIE.lastIndex < header.index + 180) {
      const cookie = COOKIE.exec(text);
      if (!cookie) break;
      const [, name = '', quote = '', value = ''] = cookie;
      const start = cookie.index + name.length + 1 + quote.length;
      COOKIE_HEADER.lastIndex = COOKIE.lastIndex;
      const isCredential = CREDENTIAL_NAME.test(name) ? value.length >= 6 : value.length >= 24 && isRandom(value);
      if (isCredential && !isStandIn(value.slice(0, 120))) hits.push({ start, end: start + value.length });
    }
  }
  return hits;
}

export const cookie = rule({
  id: 'session-cookie',
  type: 'SESSION_COOKIE',
  category: 'auth_token',
  severity: 'high',
  confidence: 0.87,
  description: 'A session or random value in a Cookie or Set-Cookie header',
  gate: '(?i)cookie',
  search: cookieValues,
  finds: () =>
    around(sample('{alnum:18}'), 'Cookie: theme=dark; sid=%; lang=en', 'Set-Cookie: session=%; Path=/; HttpOnly'),
  ignores: ['Cookie: theme=dark; lang=en-GB', 'Set-Cookie: session=<******>; Path=/', 'a cookie: chocolate'],
});
