// The manual's cases and programs run, and its links lead somewhere.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { PLATE, scratchFolder, simulate } from '../cases.ts';
import { lacksGmsh } from '../meshes/mesh-files.ts';
import { blocksOf, captures, PAGES, proseOf, shellLines, snippets } from './manual.ts';

const CASES = PAGES.flatMap((page) => snippets(page, 'yaml').map((text) => [page, text]));
const isWhole = ([, text]) =>
  ['mesh', 'materials'].every((key) => key in parse(text)) &&
  ('time' in parse(text) || 'version' in parse(text));

const SHEARED = [
  { group: 'left', displacement: { z: 0 } },
  { group: 'right', displacement: { z: 0.01 } },
];
const PLATE_GEO = `SetFactory("OpenCASCADE"); Rectangle(1) = {0, 0, 0, radius, 1}; Physical Surface("body") = {1};
Physical Curve("bottom") = {1}; Physical Curve("right") = {2}; Physical Curve("left") = {4};`;

test.each(CASES.filter(isWhole))('the case in %s runs without a warning', async (_, text) => {
  const { summary, last } = await simulate(text, { steps: 1 });
  expect(summary).toMatchObject({ status: 'completed', warnings: [] });
  expect(last.elastic_energy).toBeGreaterThan(0);
});

test.for(CASES.filter((snippet) => !isWhole(snippet)))(
  'a part of a case in %s runs in a plate',
  async ([page, text], { skip }) => {
    skip(text.includes('.geo') && lacksGmsh());
    const part = parse(text);
    const isDrawing = 'outline' in part || 'refine' in part;
    const polygon = { outline: { from: [0, 0], to: [60, 100] }, ...part };
    const boundaries = part.model?.kinematics === 'anti-plane' ? SHEARED : PLATE.boundaries;
    const time = part.control ? undefined : PLATE.time;
    // The page of specimens changes its first case.
    const specimen = { ...parse(snippets('docs/specimens.md', 'yaml')[0]), ...part };
    const study =
      page === 'docs/specimens.md'
        ? specimen
        : { ...PLATE, boundaries, time, ...(isDrawing ? { mesh: { polygon } } : part) };
    const { last } = await simulate(study, { steps: 1 }, { 'plate.geo': PLATE_GEO });
    expect(last.elastic_energy).toBeGreaterThan(0);
  },
);

test.each(PAGES.flatMap((page) => snippets(page, 'js').map((text) => [page, text])))(
  'the program in %s runs on the built library',
  (_, text) => {
    const program = text.replace("'crackfield'", `'${pathToFileURL('dist/index.js')}'`);
    const { status, stdout } = spawnSync(process.execPath, ['--input-type=module', '-e', program], {
      cwd: scratchFolder(),
      encoding: 'utf8',
    });
    expect([status, stdout]).toEqual([0, expect.stringMatching(/^([-\d.e]+ [-\d.e]+\n)+$/)]);
  },
);

test.each(PAGES)('no snippet of %s escapes the tests', (page) => {
  // `text` is for output and formulas, and `ts` for excerpts of the source.
  for (const { language, text } of blocksOf(page)) {
    expect(['sh', 'yaml', 'js', 'csv', 'text', 'ts']).toContain(language);
    if (language !== 'sh') expect(text).not.toMatch(/^crackfield /m);
  }
  expect(proseOf(page)).not.toMatch(/^ {4,}crackfield |^ *~~~/m);
  expect(shellLines(page).filter((line) => !/^(crackfield|npm|npx) /.test(line))).toEqual([]);
});

// adding-a-material.test.ts builds and runs the two that are about fibres.
test.each(
  PAGES.flatMap((page) =>
    snippets(page, 'ts')
      .filter((text) => !text.includes('fibres'))
      .map((text) => [page, text]),
  ),
)('the excerpt in %s is in a source file that the page names', (page, text) => {
  const named = captures(proseOf(page), /`(\w+\/[\w/-]+\.ts)`/g).filter((file) => existsSync(file));
  expect(named.some((file) => readFileSync(file, 'utf8').includes(text))).toBe(true);
});

const LINKS = PAGES.flatMap((page) =>
  [...proseOf(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].map(([, file, anchor]) => ({
    page,
    target: file ? resolve(dirname(page), file) : resolve(page),
    anchor,
  })),
);

test('every link leads to a file, and to a heading in it', () => {
  const anchorsOf = (page) =>
    captures(proseOf(page), /^#+ (.*)/gm).map((heading) =>
      heading
        .toLowerCase()
        .replace(/[^\p{L}\d _-]/gu, '')
        .replaceAll(' ', '-'),
    );
  const isBroken = ({ target, anchor }) =>
    !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor));
  expect(LINKS.filter(isBroken)).toEqual([]);
});

test('the README leads to every page, and some page shows every picture', () => {
  const missedBy = (links) => (file) => !links.some(({ target }) => target === resolve(file));
  const pictures = readdirSync('docs/images').map((name) => `docs/images/${name}`);
  expect(PAGES.slice(1).filter(missedBy(LINKS.filter(({ page }) => page === 'README.md')))).toEqual([]);
  expect(pictures.filter(missedBy(LINKS))).toEqual([]);
});
