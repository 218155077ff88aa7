import { type Hit, type RegexRule, rule } from '../rule.js';
import { isKnownExample } from './known-examples.js';
import { around } from './samples.js';
import { isStandIn } from './stand-ins.js';

const facts = {
  type: 'PASSWORD',
  category: 'authentication_secret',
  severity: 'high',
  confidence: 0.88,
  isExample: isKnownExample,
} as const;

/** A shell word: quoted, or up to the next space. */
const WORD = String.raw`(?<value>'[^'\r\n]{1,120}'|"[^"\r\n]{1,120}"|[^\s"'\x60-](?:[^\s"'\x60\\<]|<(?!/)|\\(?!["n]))*)`;
const ARGUMENTS = String.raw`(?: (?:[^\r\n|;&]|(?<=\\\r?)\n|(?<=\\)\r){0,160}?)?`;

function unquoted(hit: Hit, text: string): Hit | undefined {
  const quotes = /["']/.test(text[hit.start] ?? '') ? 1 : 0;
  const [start, end] = [hit.start + quotes, hit.end - quotes];
  const value = text.slice(start, Math.min(end, start + 120));
  return isStandIn(value) || /^[A-Z_]+$|<\*+>/.test(value) ? undefined : { ...hit, start, end };
}

const option = (commands: string, flag: string): Pick<RegexRule, 'gate' | 'regex' | 'refine'> => ({
  gate: [`(?:${commands}) `, ' -'],
  regex: new RegExp(String.raw`\b(?:${commands})${ARGUMENTS} ${flag}${WORD}`, 'g'),
  refine: unquoted,
});

export const mysql = rule({
  ...facts,
  ...option('mysql(?:dump|admin|import|sh)?|mariadb(?:-dump)?|7za?|unrar', '-p'),
  id: 'command-attached-password',
  description: 'The password joined to -p in a MySQL or archive command',
  finds: around('Vq7!mzR2', 'mysql -u app -p% shop', "mysqldump -p'%' shop"),
  ignores: ['mysql -u app -p shop', 'mysql -p$DB_PASSWORD', 'mysql --port 3306'],
});

export const shortOption = rule({
  ...facts,
  ...option('(?:docker|podman|az|oc|cf|helm registry) login|mongo(?:sh|dump|restore|export|import)?|cqlsh', '-p '),
  id: 'command-password',
  description: 'The password after -p in a registry, cloud or database login',
  finds: around('Vq7!mzR2', 'docker login -u ci -p % registry', 'mongosh -u app -p "%"'),
  ignores: ['docker run -p 8080:80 web', 'docker login -p "$TOKEN"'],
});

export const otherOptions = rule({
  ...facts,
  id: 'command-password-option',
  description:
    'The password given to sshpass, redis-cli, sqlcmd, LDAP tools, zip, htpasswd, keytool, smbclient, net user or OpenSSL',
  gate: 'sshpass |redis-cli |sqlcmd |ldap[a-z]|zip -|htpasswd -|-pass[a-z]* pass:|SecureString |-(?:src|dest)?(?:store|key)pass |smbclient |net user ',
  regex: new RegExp(
    String.raw`(?:\bsshpass -p ?|\bredis-cli${ARGUMENTS} -a |\bsqlcmd${ARGUMENTS} -P ?|\bldap[a-z]{3,8}${ARGUMENTS} -w |zip(?: -\w{1,4})? -P |\bhtpasswd -[a-zA-Z]{0,3}b[a-zA-Z]{0,3}(?: \S{1,80}){2} |-pass(?:in|out|word)? pass:|-(?:src|dest)?(?:store|key)pass |\bsmbclient${ARGUMENTS} -U ?[\w.\\/-]{1,64}%|\bnet user [\w.$-]{1,32} (?=[^\s/]{4,64} /(?:add|domain))|ConvertTo-SecureString (?:-String )?)${WORD}`,
    'g',
  ),
  refine: unquoted,
  finds: around(
    'Vq7!mzR2',
    'sshpass -p % ssh -p 2222 box',
    'redis-cli -h cache -a % ping',
    'keytool -list -storepass % -v',
    'net user ines % /add',
    'sqlcmd -S db -U sa -P %',
    'htpasswd -bc users ines %',
    'openssl rsa -passin pass:% -in a',
    "ConvertTo-SecureString '%' -AsPlainText",
  ),
  ignores: ['redis-cli -p 6379 ping', 'ConvertTo-SecureString $plain -AsPlainText'],
});

export const curlUser = rule({
  ...facts,
  ...option('curl', String.raw`(?:-[uU] ?|--(?:proxy-)?user[ =])(?=["']?[^\s:"']{0,80}:)`),
  id: 'command-basic-auth',
  type: 'BASIC_AUTH',
  category: 'auth_token',
  description: "The user name and password given to curl's -u",
  refine(hit, text) {
    const pair = unquoted(hit, text);
    const password = pair && text.slice(text.indexOf(':', pair.start) + 1, pair.end);
    return password && !isStandIn(password.slice(0, 120)) ? pair : undefined;
  },
  finds: around('ines:Vq7!mzR2', 'curl -s -u % https://intranet', 'curl https://intranet \\\n  --user "%"'),
  ignores: ['curl -u ines https://intranet', 'curl -u ines:$PASS https://intranet'],
});

export const chpasswd = rule({
  ...facts,
  id: 'command-chpasswd',
  description: 'The password piped to chpasswd',
  gate: 'chpasswd',
  regex: /\becho ["']?[\w.$-]{1,32}:(?<value>[^\s"']{1,64})["']? ?\| ?(?:sudo )?chpasswd/g,
  refine: unquoted,
  finds: around('sunshine', 'RUN echo "root:%" | chpasswd'),
  ignores: ['echo "root:$PASS" | chpasswd'],
});

export const pipedPassword = rule({
  ...facts,
  id: 'command-piped-password',
  description: 'The password piped to sudo -S, passwd --stdin or --password-stdin',
  gate: ['echo ', 'sudo -S|-stdin'],
  regex: new RegExp(
    String.raw`\becho (?:-n )?(?=[^\r\n|]{3,64}\| ?(?:sudo -S\b|(?:sudo )?passwd --stdin|[^\r\n|;&]{1,40}--password-stdin))(?<value>'[^'\r\n]{3,60}'|"[^"\r\n]{3,60}"|[^\s"'|]{3,60}) ?\|`,
    'g',
  ),
  refine: unquoted,
  finds: around('Vq7!mzR2', 'echo "%" | sudo -S apt update', 'echo % | docker login -u ci --password-stdin'),
  ignores: ['echo "$TOKEN" | docker login --password-stdin', 'echo hello | sudo tee note'],
});

export const netrc = rule({
  ...facts,
  id: 'netrc-password',
  description: 'The password of a .netrc entry',
  gate: ['machine ', String.raw`password\s`],
  regex: new RegExp(String.raw`\bmachine \S{1,100}\s{1,12}login \S{1,80}\s{1,12}password {1,8}${WORD}`, 'g'),
  refine: unquoted,
  finds: around('sunshine', 'machine files login ines password %', 'machine files\n  login ines\n  password %\n'),
  ignores: ['the machine asks for a password twice'],
});

export const networkDevice = rule({
  ...facts,
  id: 'network-device-secret',
  description: "A password, secret or SNMP community in a router's configuration",
  gate: String.raw`(?:password|secret|key) [05789] |enable (?:secret|password) |snmp-server community |r[ow]community `,
  regex: new RegExp(
    String.raw`(?:(?:password|secret|server key) [05789] (?=\S{4,120} ?$)|^enable (?:secret|password) (?!\d |level)|snmp-server community |^r[ow]community )${WORD}`,
    'gm',
  ),
  refine: unquoted,
  finds: around('Vq7mzR2x', 'enable secret %', 'username ops password 7 %', 'snmp-server community % RO'),
  ignores: ['You typed the password 5 times in a row'],
});
