import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { exampleNames, examplePath } from '../../../app/case/examples.ts';
import { check, run } from '../../../app/index.ts';
import { crackfield, readTable, scratchFolder } from '../../cases.ts';

test.each(exampleNames())('%s passes its check, with no warning but what it announces', async (name) => {
  const text = readFileSync(examplePath(name), 'utf8');
  // A case of the paper is too coarse for its length on any grid, so a small one will do.
  const isCoarse = text.includes('so crackfield warns');
  const grid = text.includes('box:')
    ? { 'mesh.box.divisions': [4, 4, 4] }
    : { 'mesh.rectangle.divisions': [8, 8] };
  const { warnings } = await check(name, { threads: 1, set: isCoarse ? grid : {} });
  expect(warnings).toEqual(isCoarse ? [expect.stringMatching(/too coarse/)] : []);
});

test.for(['three-point-bending', 'twisting-crack', 'cooled-coating'])(
  '%s cracks with no warning',
  { timeout: 300_000 },
  async (name, { skip }) => {
    skip(!process.env.CI, 'slow: set CI=1 to run it');
    const out = scratchFolder();
    expect(await run(name, { out })).toMatchObject({ status: 'completed', warnings: [] });
    expect(readdirSync(out).filter((file) => file.startsWith('crack.'))).toHaveLength(1);
  },
);

async function runInCi(name, skip, options = {}) {
  skip(!process.env.CI, 'slow: set CI=1 to run it');
  const out = scratchFolder();
  expect(await run(name, { out, ...options })).toMatchObject({ warnings: [] });
  return (table) => readTable(join(out, table));
}

const SLOW = { timeout: 300_000 };

test("l-shaped-panel peaks within the range of Winkler's tests", SLOW, async ({ skip }) => {
  const read = await runInCi('l-shaped-panel', skip, { steps: 18 });
  const forces = read('history.csv').map((row) => row['load.force_y']);
  expect(Math.max(...forces)).toSatisfy((peak) => peak > 6700 && peak < 7600 && peak > forces.at(-1));
});

test('the crack of plate-with-hole ends in the hole, and another leaves it', SLOW, async ({ skip }) => {
  const path = (await runInCi('plate-with-hole', skip))('crack.csv');
  const atHole = path.filter(({ x, y }) => Math.hypot(x - 36.5, y - 51) < 11.5);
  expect([atHole.some(({ y }) => y > 58), atHole.some(({ x }) => x > 45)]).toEqual([true, true]);
  expect(Math.max(...path.map(({ x }) => x))).toBeGreaterThan(63);
});

test('the crack of tough-layers climbs the first weak layer, and gets through', SLOW, async ({ skip }) => {
  const path = (await runInCi('tough-layers', skip))('crack.csv');
  expect(path.some(({ x, y }) => y > 2 && x - y > 16 && x - y < 19)).toBe(true);
  expect(Math.max(...path.map(({ x }) => x))).toBeGreaterThan(50);
});

test('init copies an example with its mesh, and a run begins with what the numbers imply', () => {
  const folder = scratchFolder();
  expect(crackfield(['init', 'three-point-bending', 'beam'], folder).status).toBe(0);
  expect(readdirSync(join(folder, 'beam')).map((file) => file.split('.')[1])).toEqual(['geo', 'msh', 'yaml']);
  const { status, stderr } = crackfield(['run', 'beam/three-point-bending.yaml', '--steps', '1'], folder);
  expect([status, stderr]).toEqual([
    0,
    expect.stringMatching(/strength +2.4 N\/mm²[^]*effective Gc.*h\/ℓ[^]*onset.*punch.force_y/),
  ]);
});
