import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { type AddressInfo, connect, createServer } from 'node:net';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { itemsOf } from '../activity/support.js';
import { afterFile, runVeil, startVeil, tempFolder } from '../support/index.js';

const LOG = 'from ana@acme.io\nvia 10.20.30.40\ncc bo@acme.io\nproject falcon, falcon\n';

function saved(content: string | Buffer) {
  const folder = tempFolder();
  writeFileSync(join(folder, 'app.log'), content);
  return folder;
}

const review = (answers: string[], args: string[] = [], cwd = saved(LOG), env = {}) =>
  runVeil(['review', 'app.log', ...args], { cwd, env, input: answers.map((answer) => `${answer}\n`).join('') });

test.each([
  [['y', 'n', ''], 'EMAIL 10.20.30.40 EMAIL'],
  [['n', 'a'], 'ana@acme.io IP_ADDRESS EMAIL'],
  [['t', 'n'], 'EMAIL 10.20.30.40 EMAIL'],
  [['t', 'b', 'n', 'what', 'y', 'n'], 'ana@acme.io IP_ADDRESS bo@acme.io'],
])('the answers %j leave %s', async (answers, expected) => {
  const { code, stdout } = await review(answers);
  const words = stdout.split('\n', 3).map((line) => line.replace(/^\w+ |<|_REDACTED>/g, ''));
  expect([code, words.join(' ')]).toEqual([0, expected]);
});

test('what was missed can be added, and the hash is that of the file written', async () => {
  const folder = saved(Buffer.from(`\ufeff${LOG}`, 'utf16le'));
  const { stderr } = await review(['a', 'eagle', 'falcon', 'codename', ''], ['-o', 'out.log'], folder);
  const written = readFileSync(join(folder, 'out.log'));
  expect(written.toString()).toContain('project <CODENAME_REDACTED>, <CODENAME_REDACTED>\n');
  expect(stderr).toContain('That is not in the file.');
  expect(stderr).toContain(`3 hidden, 0 kept, 2 added. SHA-256 ${createHash('sha256').update(written).digest('hex')}`);
});

test.each([[['y', 'q']], [['y']]])('a review that is left (%j) writes nothing', async (answers) => {
  const folder = saved(LOG);
  expect(await review(answers, ['-o', 'out.log'], folder)).toMatchObject({ code: 2, stdout: '' });
  expect(readdirSync(folder)).toEqual(['app.log']);
});

test("the file's control characters never reach the terminal", async () => {
  const { stderr } = await review(['y'], [], saved('a long enough line of plain text \x1b[2K\u202e ana@acme.io'));
  expect(stderr).toContain('\\u001b[2K\\u202e «ana@acme.io»');
});

test("with a server it follows the tenant's locks and is audited, and none of the file crosses the wire", async () => {
  const veil = await startVeil();
  const tenant = await veil.createTenant();
  const member = await tenant.createUser();
  await tenant.admin.create('/pii/patterns', {
    pattern_name: 'Birds',
    pattern_type: 'BIRD',
    regex_pattern: 'f[a-z]+n',
    locked: true,
  });
  let sent = '';
  const tap = createServer((client) => {
    const server = connect(Number(new URL(veil.url).port), '127.0.0.1');
    client.on('data', (bytes) => (sent += bytes.toString())).on('error', () => server.destroy());
    client
      .pipe(server)
      .on('error', () => client.destroy())
      .pipe(client);
  });
  await once(tap.listen(0, '127.0.0.1'), 'listening');
  afterFile(() => tap.close());

  const env = { VEIL_URL: `http://127.0.0.1:${(tap.address() as AddressInfo).port}`, VEIL_API_KEY: member.key };
  const { stdout } = await review(['n', 'n', 'n', 'project', 'project'], ['--sent-to', 'openai'], saved(LOG), env);
  expect(stdout).toBe(LOG.replaceAll('falcon', '<BIRD_REDACTED>').replace('project', '<PROJECT_REDACTED>'));
  expect(sent).toContain('POST /pii/activity');
  expect(sent).not.toMatch(/acme|10\.20\.30|falcon|project|app\.log/i);
  const hash = createHash('sha256').update(stdout).digest('hex');
  expect(await itemsOf(tenant.admin, `/pii/audit?redacted_hash=${hash}`)).toMatchObject([
    { action: 'ai_send', actor_user_id: member.id, details: { provider: 'openai' } },
    { action: 'review_applied', details: { approved: [{ type: 'BIRD', count: 2 }], added: [{ type: 'CUSTOM' }] } },
  ]);
  expect((await tenant.admin.get('/pii/stats')).body.most_rejected[0]).toMatchObject({ type: 'EMAIL', rejected: 2 });
});
