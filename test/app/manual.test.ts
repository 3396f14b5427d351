import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { scratchFolder, simulate } from '../cases.ts';

const snippet = (page, language) =>
  new RegExp(`\`\`\`${language}\n([^]*?)\`\`\``).exec(readFileSync(page, 'utf8'))[1];

test("the manual's case runs without a warning", async () => {
  const { summary, last } = await simulate(snippet('docs/case-file.md', 'yaml'), { steps: 1 });
  expect(summary).toMatchObject({ status: 'completed', warnings: [] });
  expect(last.crack_size).toBeGreaterThan(0.25);
});

test("the manual's program runs on the built library", () => {
  const program = snippet('docs/command-line.md', 'js').replace(
    "'crackfield'",
    `'${pathToFileURL('dist/index.js')}'`,
  );
  const { status, stdout } = spawnSync(process.execPath, ['--input-type=module', '-e', program], {
    cwd: scratchFolder(),
    encoding: 'utf8',
  });
  expect([status, stdout.trim().split('\n').length]).toEqual([0, 121]);
});

test('every link in the manual leads to a file', () => {
  const pages = [
    'README.md',
    ...readdirSync('docs')
      .filter((name) => name.endsWith('.md'))
      .map((name) => join('docs', name)),
  ];
  const targets = pages.flatMap((page) =>
    [...readFileSync(page, 'utf8').matchAll(/\]\((?!https?:)([^)#]+)/g)].map(([, target]) =>
      resolve(dirname(page), target),
    ),
  );
  expect(targets.length).toBeGreaterThan(10);
  expect(targets.filter((target) => !existsSync(target))).toEqual([]);
});
