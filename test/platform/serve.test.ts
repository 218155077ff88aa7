import { execSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import {
  afterFile,
  createClient,
  createDatabase,
  type Env,
  LISTENING,
  runVeil,
  startNode,
  tempFolder,
  VEIL,
} from '../support/index.js';
import { isAlive, postgresPid } from './postgres-process.js';

describe.skipIf(process.platform === 'win32')('veil serve, on the embedded database', () => {
  const cwd = tempFolder();
  const dataDir = join(cwd, '.veil');
  writeFileSync(join(cwd, '.env'), 'PORT=0\n');
  let server: ReturnType<typeof startNode>;
  let url: string;
  let key: string;
  let vault: string;

  async function serve(env?: Env) {
    // Its own process group, as in a terminal.
    server = startNode([VEIL, 'serve'], { cwd, env, detached: true });
    url = (await server.waitFor(LISTENING))[1]!;
  }

  test('the first start prints an admin key and a curl line that works', async () => {
    await serve();
    const [line] = await server.waitFor(/curl .*\n/);
    key = (await server.waitFor(/Admin key +(\S+)/))[1]!;
    const reply = execSync(`${line.trim()} --silent --noproxy '*'`, { encoding: 'utf8' });
    expect(JSON.parse(reply).text).toBe('Mail <EMAIL_REDACTED> or call <PHONE_REDACTED>');
    vault = (await createClient(url, key).post('/pii/redact', { text: 'ana@acme.io', strategy: 'TOKEN' })).body.vault;
  });

  test('the generated keys are in the data folder, and not in the output', async () => {
    const [operatorKey, encryptionKey] = ['operator-key', 'encryption-key'].map((name) =>
      readFileSync(join(dataDir, name), 'utf8').trim(),
    );
    expect((await createClient(url, operatorKey).get('/tenants')).body.items).toHaveLength(1);
    for (const secret of [operatorKey, encryptionKey]) expect(server.output()).not.toContain(secret);
  });

  test('a second server on the same folder is told so', async () => {
    const { code, stderr } = await runVeil(['serve'], { cwd });
    expect(code).toBe(2);
    expect(stderr).toContain(`The data folder ${dataDir} is in use by another Veil (process ${server.child.pid})`);
  });

  test('a lost admin key is replaced while the server runs, and the audit log says so', async () => {
    const { stdout } = await runVeil(['admin-key'], { cwd });
    const { body } = await createClient(url, stdout.trim()).get('/pii/audit?limit=1');
    expect(body.items).toMatchObject([{ action: 'api_key_created', after: { name: 'issued with veil admin-key' } }]);
    expect((await runVeil(['admin-key', 'Nobody'], { cwd })).stderr).toMatch(/no such tenant:\n.*"Default"/);
  });

  test('after kill -9 it comes back with its data and its keys, and makes no second tenant', async () => {
    await server.stop('SIGKILL');
    await serve({ VEIL_ENCRYPTION_KEY: 'a key that the operator chose later on' });
    const admin = createClient(url, key);
    expect((await admin.get('/pii/activity')).body.items).toHaveLength(2);
    expect((await admin.post('/pii/restore', { text: '<EMAIL_1>', vault })).body.text).toBe('ana@acme.io');
    expect(server.output()).not.toContain('Admin key');
  });

  test('Ctrl-C leaves no PostgreSQL behind', async () => {
    const postgres = postgresPid(dataDir);
    process.kill(-server.child.pid!, 'SIGINT');
    expect((await server.exited).code).toBe(0);
    expect(isAlive(postgres)).toBe(false);
    expect(readFileSync(join(dataDir, 'postgres.log'), 'utf8')).toContain('database system is shut down');
  });

  test('veil migrate starts the database for the while', async () => {
    expect(await runVeil(['migrate'], { cwd })).toMatchObject({ code: 0, stdout: 'The database is up to date.\n' });
    expect(existsSync(join(dataDir, 'postgres/data/postmaster.pid'))).toBe(false);
  });

  test('when its database dies it ends too, and says where to look', async () => {
    await serve();
    process.kill(postgresPid(dataDir), 'SIGQUIT');
    expect(await server.exited).toMatchObject({ code: 2, stderr: expect.stringContaining('postgres.log') });
  });
});

describe('a start that cannot work says why, and creates nothing', () => {
  async function refusal(args: string[], env: Env) {
    const cwd = tempFolder();
    const { code, stderr } = await runVeil(args, { cwd, env });
    expect([code, existsSync(join(cwd, '.veil'))]).toEqual([2, false]);
    return stderr;
  }

  test('a port in use', async () => {
    const other = createServer();
    await once(other.listen(0, '127.0.0.1'), 'listening');
    afterFile(() => other.close());
    const { port } = other.address() as AddressInfo;
    expect(await refusal(['serve', '--port', `${port}`], {})).toBe(
      `veil: Port ${port} is in use on 127.0.0.1. Stop what uses it, or set PORT to another port.\n`,
    );
  });

  test('a bad setting', async () => {
    expect(await refusal(['serve'], { VEIL_RATE_LIMIT: 'many' })).toMatch(/^veil: VEIL_RATE_LIMIT must be [^\n]+\n$/);
  });

  test('a wrong database password, which is not repeated', async () => {
    const url = new URL((await createDatabase({ migrated: false })).url);
    url.password = 'not-the-password';
    const stderr = await refusal(['migrate'], { DATABASE_URL: url.href });
    expect(stderr).toContain('DATABASE_URL cannot be used: password authentication failed');
    expect(stderr).not.toContain(url.password);
  });

  test('an admin key for a database that is not there', async () => {
    expect(await refusal(['admin-key'], {})).toContain('There is no database in');
  });
});

test.each(['redact', 'scan', 'review', 'activity'])('veil %s loads neither Nest nor pg', async (command) => {
  const hook = `export function resolve(name, context, next) {
    if (/^(@nestjs\\/|pg$|kysely$)/.test(name)) throw new Error('loaded ' + name);
    return next(name, context);
  }`;
  const asUrl = (source: string) => `data:text/javascript,${encodeURIComponent(source)}`;
  const register = asUrl(`import { register } from 'node:module'; register(${JSON.stringify(asUrl(hook))});`);
  const help = (name: string) => startNode(['--import', register, VEIL, name, '--help']).exited;
  expect(await help(command)).toMatchObject({ code: 0, stdout: expect.stringContaining(`Usage: veil ${command}`) });
  if (command === 'redact') expect((await help('migrate')).stderr).toContain('loaded pg');
});
