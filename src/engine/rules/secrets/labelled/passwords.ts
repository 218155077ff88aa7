import { rule } from '../../rule.js';
import { around } from '../samples.js';
import { type Demand, judgeSecret, standsAlone, withSuffix } from './judge.js';
import { type Candidate, labelledValues } from './search.js';

const PLAIN = [
  'pass(?:wor[dt]|wd|[ _-]?phrase|code)',
  'contrase(?:ñ|n|ny)a',
  'senha',
  'palavra[ -]passe',
  'mot[ _]de[ _]passe',
  'kennwort',
  'wachtwoord',
  'l[öo]senord',
  'has[łl]o',
  'пароль',
  '密码',
  'パスワード',
].join('|');
/** Short or everyday words, which name a password only as a word of their own. */
const LOOSE = 'pass|pwd|pswd?|psk|pw|mdp|clave';
const IS_LOOSE = new RegExp(`^(?:${LOOSE})$`, 'i');

function demandOf({ label, link }: Candidate): Demand | undefined {
  if (/(?:has|is|show|hide|use|no|ask|prompt|forgot|require[sd]?|allow|need[s]?)[_-]?$/i.test(label.prefix))
    return 'random';
  if (!IS_LOOSE.test(label.word)) return /^NO$/.test(label.prefix) ? undefined : 'literal';
  const isAccount = /^(?:db|my|pg|ftp|smtp|ssh|user|admin|root|store|key|require|master|bind)$/i.test(label.prefix);
  if (!isAccount && !standsAlone(label)) return undefined;
  if (/(?:proxy|first|second|render|boarding|low|high|one|multi)[_-]?$/i.test(label.prefix)) return 'random';
  const isSentence = link.kind === 'stated' || link.kind === 'adjacent';
  if (/^clave$/i.test(label.word))
    return isSentence && !/\b(?:mi|tu|su|la|nueva|con|y) $/i.test(label.lead) ? 'mixed' : 'literal';
  // Test runners print `PASS name` and `pass: 1204`.
  if (/^pass$/i.test(label.word) && !label.prefix && (link.kind === 'adjacent' || label.word === 'PASS')) {
    return label.word === 'PASS' && !link.text.includes('=') ? undefined : 'mixed';
  }
  return 'literal';
}

export const password = rule({
  id: 'password',
  type: 'PASSWORD',
  category: 'authentication_secret',
  severity: 'high',
  confidence: 0.85,
  description: 'A password or passphrase after its label, in settings, code, markup or a sentence',
  gate: String.raw`(?i)${PLAIN}|pwd|pswd?|psk|mdp|pw\b|clave[^l]|pass(?:\d|["'\\\]]*[ \t]*[:=>]| is | [^ ]*[0-9])|[_-]pass\b|(?:require|store|key)pass`,
  search: labelledValues(new RegExp(`${PLAIN}|(?:${LOOSE})(?![a-z]{2})`, 'gi'), (candidate) => {
    const base = demandOf(candidate);
    const demand = base && withSuffix(base, candidate.label);
    return demand !== undefined && judgeSecret(candidate, demand);
  }),
  finds: () => [
    ...around(
      'Vq7!mzR2-kd',
      'DB_PASSWORD=%',
      'password: %\nport: 5432',
      '{"current_password": "%", "n": 1}',
      '{"body":"{\\"password\\":\\"%\\"}"}',
      '<password type="str">%</password>',
      '<tr><th>current password</th><td>%</td></tr>',
      '<add key="SmtpPassword" value="%" />',
      '- name: DB_PASSWORD\n  value: %',
      "const password: string = '%';",
      "define('DB_PASSWORD', '%');",
      'client.setPassword("%");',
      "'password' => '%',",
      'GET /login?pwd=%&next=home',
      'Server=db7;Pwd=%;Encrypt=True',
      'deploy --password % --force',
      '**Password:** %',
      '| Password | % |',
      'Password:\n%\n',
      'The password for the staging box is %.',
      'Sign in with password %; then change it',
      'I changed my password to "%" today',
      'Mi contraseña es %, no la compartas',
      'la clave del wifi es %',
      'Minha senha é %',
      'Mot de passe : %',
      'Das Passwort lautet %',
    ),
    ['password: $r9&Lq#v!2pZ%w', '$r9&Lq#v!2pZ%w'],
    ['Reset password O(0ylk(gT5 now', 'O(0ylk(gT5'],
    ['POSTGRES_PASSWORD: postgres', 'postgres'],
    ['password=sunshine retries=3', 'sunshine'],
    ['My password is sunshine.', 'sunshine'],
    ['passphrase: purple otter piano lamp', 'purple otter piano lamp'],
    ['"password": "two words \\"and\\" 9"', 'two words \\"and\\" 9'],
  ],
  ignores: [
    'Your password expires tomorrow, please renew.',
    'The password is incorrect.',
    'Password: must be at least 8 characters',
    'La contraseña es obligatoria.',
    'password=${DB_PASSWORD} pwd=$DB_PASS passwd={{ vault.pw }} pass=%s',
    'password: <******>',
    'password=******** or password=[REDACTED]',
    'password: your_password_here',
    'function login(password: string, salt: Buffer) {}',
    'const password = options.password;',
    'password = getPassword()',
    'connect(password=password)',
    'print("Password: " + value + "!")',
    '"password": "Enter your password"',
    "fields = ['password', 'email']",
    'password_file=/run/secrets/db password_length=12',
    'PWD=/home/build/app',
    'bypass=enabled1 passport=X1234567',
    'PASS test/login2.test.ts',
    'deploy ALL=(ALL) NOPASSWD: ALL',
  ],
});
