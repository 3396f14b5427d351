import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { stringify } from 'yaml';
import { describeMesh } from '../../../app/formats/meshes/describe-mesh.ts';
import { run } from '../../../app/index.ts';
import { readGmsh } from '../../../meshes/gmsh/read-gmsh.ts';
import { crackfield, gmshText, PLATE, scratchFolder, simulate } from '../../cases.ts';
import { CAE_DECK, writeFiles } from '../../meshes/mesh-files.ts';

const folder = () =>
  writeFiles({ 'a.inp': CAE_DECK, 'a.yaml': stringify({ ...PLATE, groups: { 'a<b': 'x < 0.3' } }) });

test('a mesh file is described, converted and drawn', () => {
  const cwd = folder();
  const { status, stdout } = crackfield(['mesh', 'a.inp', '--out', 'new/a.msh', '--picture', 'a.png'], cwd);
  expect(status).toBe(0);
  expect(stdout).toMatch(/2 quadrilaterals[^]*\(0, 0\) to \(2, 1\); area 2[^]*bottom +3 nodes, 2 edges/);
  expect(readFileSync(join(cwd, 'a.png')).toString('latin1', 1, 4)).toBe('PNG');
  expect(JSON.parse(crackfield(['mesh', 'new/a.msh', '--json'], cwd).stdout)).toMatchObject({
    dimension: 2,
    nodes: 6,
    cells: 2,
    groups: { left: { nodes: 2, facets: 1, cells: 1 } },
  });
});

test("a case's mesh has its settings and its groups", () => {
  const cwd = folder();
  const { stdout } = crackfield(
    ['mesh', 'a.yaml', '--set', 'mesh.rectangle.divisions=[4, 1]', '--json', '--out', 'a.vtu'],
    cwd,
  );
  expect(JSON.parse(stdout)).toMatchObject({ nodes: 10, cells: 8, groups: { 'a<b': { nodes: 2 } } });
  expect(readFileSync(join(cwd, 'a.vtu'), 'latin1')).toContain('Name="a&#60;b"');
});

test.runIf(process.env.CI).each([
  [['a.inp', '--out', 'a.stl'], /End the name with .msh or .vtu/],
  [['a.inp', '--set', 'mesh.size=1'], /only mesh.scale to set/],
  [['a.yaml', '--set', 'mesh.size=1'], /only for a .geo or CAD file/],
  [['none.msh'], /does not exist/],
])('mesh %j is bad input', (args, message) => {
  expect(crackfield(['mesh', ...args], folder())).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
});

test('a file in the way is kept, unless it is to be overwritten', () => {
  const cwd = writeFiles({ 'a.inp': CAE_DECK, 'a.msh': 'mine' });
  expect(crackfield(['mesh', 'a.inp', '--out', 'a.msh'], cwd).status).toBe(2);
  expect(readFileSync(join(cwd, 'a.msh'), 'utf8')).toBe('mine');
  expect(crackfield(['mesh', 'a.inp', '--out', 'a.msh', '--overwrite'], cwd).status).toBe(0);
});

const H = Math.sqrt(3) / 2;
const TRIANGLE = [[0, 0, 0], [1, 0, 0], [0.5, H, 0]]; // prettier-ignore

// prettier-ignore
test.each([
  ['an equilateral triangle', 2, TRIANGLE, 1],
  ['a right triangle', 2, [[0, 0], [1, 0], [0, 1]], Math.SQRT1_2 / H],
  ['a rhombus of 60°', 3, [[0, 0], [1, 0], [1.5, H], [0.5, H]], H],
  ['a regular tetrahedron', 4, [...TRIANGLE, [0.5, H / 3, Math.sqrt(2 / 3)]], 1],
  ['a regular wedge', 6, [...TRIANGLE, ...TRIANGLE.map(([x, y]) => [x, y, 1])], 1],
  ['half an octahedron', 7, [[1, 0, 0], [0, 1, 0], [-1, 0, 0], [0, -1, 0], [0, 0, 1]], 1],
])('the quality of %s', (_, type, points, quality) => {
  const mesh = readGmsh(gmshText(points, [[type, 0, ...points.map((_, node) => node + 1)]]));
  expect(describeMesh(mesh).quality.worst).toBeCloseTo(quality, 12);
});

test('a deck passes a patch test, and its result folder runs again to the same history', async () => {
  const boundaries = [...PLATE.boundaries.slice(0, 2), { group: 'right', traction: { x: 3 } }];
  const deck = CAE_DECK.replace('5,           1.', '5,           1.3');
  const { out, nodes } = await simulate(
    { ...PLATE, mesh: { file: 'a.inp' }, boundaries },
    {},
    { 'a.inp': deck },
  );
  for (const { x, u } of nodes) expect(u[0]).toBeCloseTo((3 * x * (1 - 0.25 ** 2)) / 200, 7);
  const again = scratchFolder();
  await run(out, { out: again, threads: 1 });
  expect(readFileSync(join(again, 'history.csv'), 'utf8')).toBe(
    readFileSync(join(out, 'history.csv'), 'utf8'),
  );
});
