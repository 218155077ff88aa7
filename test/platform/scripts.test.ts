import * as fs from 'node:fs';
import { delimiter, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { ROOT, startNode, tempFolder } from '../support/index.js';

describe.skipIf(process.platform === 'win32')('the build script, in a small project of the same shape', () => {
  const project = join(tempFolder(), 'my project');
  const at = (path: string) => join(project, path);

  function write(path: string, content: string | object) {
    fs.mkdirSync(join(at(path), '..'), { recursive: true });
    fs.writeFileSync(at(path), typeof content === 'string' ? content : JSON.stringify(content));
  }

  const lock = (version: string) => ({ packages: { 'node_modules/re2': { version } } });
  const build = () =>
    startNode([at('scripts/build.mjs')], { env: { PATH: `${at('bin')}${delimiter}${process.env.PATH}` } }).exited;

  test('builds once, and not again while nothing has changed', async () => {
    fs.cpSync(join(ROOT, 'scripts'), at('scripts'), { recursive: true });
    const { compilerOptions } = JSON.parse(fs.readFileSync(join(ROOT, 'tsconfig.json'), 'utf8'));
    write('tsconfig.json', { compilerOptions: { ...compilerOptions, types: [] }, include: ['src'] });
    write('package.json', { type: 'module' });
    for (const path of ['package-lock.json', 'node_modules/.package-lock.json']) write(path, lock('1'));
    for (const name of ['re2', 'typescript'])
      fs.symlinkSync(join(ROOT, 'node_modules', name), at(`node_modules/${name}`));
    // The tests use no network, so this npm only says how it was called and runs the `prepare` step.
    write('bin/npm', `#!/bin/sh\necho "npm $*"\n"${process.execPath}" scripts/build.mjs\n`);
    fs.chmodSync(at('bin/npm'), 0o755);
    write('src/cli/main.ts', 'export const answer = 1;');
    write('src/old.ts', 'export {};');

    expect(await build()).toMatchObject({ code: 0, stderr: 'Building the server.\n' });
    fs.utimesSync(at('src/old.ts'), 0, 0);
    expect(await build()).toMatchObject({ code: 0, stderr: '' });
  });

  test('follows a changed source, a deleted source and deleted output', async () => {
    write('src/cli/main.ts', 'export const answer = 2;');
    fs.rmSync(at('src/old.ts'));
    await build();
    expect(fs.existsSync(at('dist/old.js'))).toBe(false);
    fs.rmSync(at('dist/cli/main.js'));
    await build();
    expect(fs.readFileSync(at('dist/cli/main.js'), 'utf8')).toContain('answer = 2');
  });

  test('keeps failing for as long as there is a type error', async () => {
    write('src/cli/main.ts', 'export const answer: string = 3;');
    for (let run = 0; run < 2; run++)
      expect(await build()).toMatchObject({ code: 1, stderr: expect.stringContaining('TS2322') });
    write('src/cli/main.ts', 'export const answer = 3;');
  });

  test('updates stale dependencies in place, and installs missing ones from the lock file', async () => {
    write('package-lock.json', lock('2'));
    expect((await build()).stderr).toContain('npm install --no-save --include=dev');
    fs.rmSync(at('node_modules/.package-lock.json'));
    expect((await build()).stderr).toContain('npm ci --include=dev');
  });
});
