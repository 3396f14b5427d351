import { execFileSync } from 'node:child_process';
import { readdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import * as library from '../../app/index.ts';
import { scratchFolder } from '../cases.ts';

test('the library exports only what it promises', () => {
  expect(Object.keys(library).sort()).toEqual(['InputError', 'NumericalError', 'check', 'run']);
});

test('the library refuses a case that is not a name', async () => {
  await expect(library.run({ mesh: {} })).rejects.toThrow(library.InputError);
  await expect(library.check()).rejects.toThrow(/Give the path of a case file/);
});

const USER_PROGRAM = `import { check, InputError, run, type Summary } from 'crackfield';
const summary: Summary = await run('mode3-panel', { steps: 2, out: 'from-library' });
const refused: boolean = await check('nothing').then(() => false, (error) => error instanceof InputError);
console.log(summary.status, summary.iterations.damage > 0, refused);
`;

if (!process.env.CI)
  console.warn('Installing the package needs the network, so it is tried only with CI=true.');

describe.runIf(process.env.CI)('outside the checkout', { timeout: 400_000 }, () => {
  // The variables that npm gave this test would point the inner npm back at the checkout.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^npm_(config_(local_|global_)?prefix|package|lifecycle)/.test(name),
    ),
  );
  const shell = (cwd, program, ...args) =>
    execFileSync(program, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });
  const tarball = (folder) =>
    join(folder, shell('.', 'npm', 'pack', '--pack-destination', folder).trim().split('\n').at(-1));

  test.each([
    ['a tarball', tarball],
    ['the git repository', () => `git+${pathToFileURL('.')}`],
  ])('%s installs a working command and a typed library', (_, source) => {
    const folder = scratchFolder();
    writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
    writeFileSync(join(folder, 'user.ts'), USER_PROGRAM);
    shell(folder, 'npm', 'install', '--no-audit', '--no-fund', source(folder));
    shell(
      folder,
      join(folder, 'node_modules/.bin/crackfield'),
      'run',
      'block',
      '--steps',
      '2',
      '--threads',
      '2',
    );
    expect(readdirSync(join(folder, 'block-results'))).toEqual(
      expect.arrayContaining(['damage.png', 'history.csv']),
    );
    shell(
      folder,
      resolve('node_modules/.bin/tsc'),
      'user.ts',
      '--strict',
      '--module',
      'nodenext',
      '--target',
      'es2022',
    );
    expect(shell(folder, process.execPath, 'user.js')).toBe('completed true true\n');
  });

  test('the git repository installs globally too', () => {
    const folder = scratchFolder();
    shell(folder, 'npm', 'install', '--global', '--prefix', folder, `git+${pathToFileURL('.')}`);
    expect(shell(folder, join(folder, 'bin/crackfield'), 'run', 'block', '--steps', '1')).toMatch(
      /Finished 1 step/,
    );
    expect(readdirSync(join(folder, 'block-results'))).toContain('damage.png');
  });
});
