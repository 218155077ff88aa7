import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { runVeil, tempFolder } from '../support/index.js';

const folder = tempFolder();
function file(name: string, content: string) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}
const customers = file('customers.csv', 'qty,col_7,"\x1b[2Jref"\n2,ana.ruiz@correo.es,PROJ-A1\n');

it('prints a table of the columns, without their values or control characters', async () => {
  const { code, stdout } = await runVeil(['classify', customers]);
  expect(stdout.split('\n').slice(0, 4)).toEqual([
    'customers: 1 of 3 columns sensitive (mean score 33, highest 100)',
    '  COLUMN        LEVEL  SCORE  CATEGORY  TYPE   WHY',
    '  qty           LOW        0  -         -',
    '  col_7         HIGH     100  PII       EMAIL  1 of 1 values match EMAIL.',
  ]);
  expect(stdout).not.toMatch(/correo|\x1b/);
  expect(code).toBe(0);
});

it('applies a policy and a configuration, and exits with 1 under --check', async () => {
  const policy = file('policy.json', JSON.stringify([{ pattern_type: 'PROJECT', regex_pattern: 'PROJ-\\w+' }]));
  const config = file('config.json', JSON.stringify({ keywords: [{ keyword: 'qty', category: 'Financial' }] }));
  const { code, stdout } = await runVeil([
    'classify',
    customers,
    '--json',
    '--check',
    '--policy',
    policy,
    '--config',
    config,
  ]);
  expect(JSON.parse(stdout).tables[0].columns.map(({ dominant_category }) => dominant_category)).toEqual([
    'Financial',
    'PII',
    'Confidential',
  ]);
  expect(code).toBe(1);
});

it('names a file that is missing', async () => {
  const { code, stderr } = await runVeil(['classify', 'absent.csv']);
  expect([code, stderr]).toEqual([2, 'veil: absent.csv: no such file or directory\n']);
});

it('loads neither Nest nor a database driver for a file', async () => {
  const hooks = file(
    'hooks.mjs',
    `export const resolve = (name, context, next) => /^(@nestjs|pg$|mysql2|kysely|openai)/.test(name) ? Promise.reject(new Error(name)) : next(name, context);`,
  );
  const register = file(
    'register.mjs',
    `import { register } from 'node:module'; register(${JSON.stringify(`file://${hooks}`)});`,
  );
  const env = { NODE_OPTIONS: `--import ${register}` };
  expect(await runVeil(['classify', customers], { env })).toMatchObject({ code: 0, stderr: '' });
});
