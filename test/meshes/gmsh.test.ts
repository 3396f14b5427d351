import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { signedMeasure } from '../../meshes/geometry.ts';
import { readGmsh } from '../../meshes/gmsh/read-gmsh.ts';
import { cellCount, MeshError, nodeCount } from '../../meshes/mesh.ts';
import { gmshText, scratchFolder } from '../cases.ts';

const SQUARE = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
];
const VERSION_2 = gmshText(
  SQUARE,
  [
    [1, 1, 1, 2],
    [2, 2, 1, 2, 3],
    [2, 2, 1, 3, 4],
  ],
  ['1 1 "lower edge"', '2 2 "plate"'],
);
const VERSION_4 = `$MeshFormat
4.1 0 8
$EndMeshFormat
$PhysicalNames
2
1 1 "lower edge"
2 2 "plate"
$EndPhysicalNames
$Entities
0 1 1 0
5 0 0 0 1 0 0 1 1 0
9 0 0 0 1 1 0 1 2 1 5
$EndEntities
$Nodes
2 4 10 4000000000000
1 5 1 2
10
20
0 0 0 0
1 0 0 1
2 9 0 2
30
4000000000000
1 1 0
0 1 0
$EndNodes
$Elements
2 3 1 3
1 5 1 1
1 10 20
2 9 2 2
2 10 20 30
3 10 30 4000000000000
$EndElements
`;

const measure = (mesh, list) =>
  list.shapes.reduce((sum, _, cell) => sum + Math.abs(signedMeasure(mesh.points, list, cell)), 0);
const outline = (mesh) => ({
  nodes: nodeCount(mesh),
  cells: cellCount(mesh),
  groups: Object.fromEntries(
    [...mesh.groups].map(([name, { nodes, facets, cells }]) => [
      name,
      [nodes.length, facets.shapes.length, cells.length],
    ]),
  ),
});

describe.each([
  ['2.2', VERSION_2],
  ['4.1', VERSION_4],
])('format %s', (_, text) => {
  test.each([
    ['as Gmsh writes it', text],
    ['with CRLF', text.replaceAll('\n', '\r\n')],
    ['with CR', text.replaceAll('\n', '\r')],
    [
      'with blank lines, tabs and no last line end',
      text.replaceAll('\n', ' \n\n').replaceAll(' 0 ', '\t0\t').trim(),
    ],
    ['with keywords in capitals', text.replace(/\$\w+/g, (keyword) => keyword.toUpperCase())],
    ['with a section that is not ours', `${text}$NodeData\n1\n"view"\n$EndNodeData\n`],
  ])('reads %s', (_, variant) => {
    expect(outline(readGmsh(variant))).toEqual({
      nodes: 4,
      cells: 2,
      groups: { 'lower edge': [2, 1, 0], plate: [4, 0, 2] },
    });
  });

  test('cut short anywhere, it is refused as truncated', () => {
    for (let length = '$MeshFormat'.length; length < text.trim().length; length++) {
      expect(() => readGmsh(text.slice(0, length)), `after ${length} characters`).toThrow(/truncated/);
    }
  });

  test('with any word replaced, it reads or gives a mesh error', () => {
    const words = text.split(/(\s+)/);
    const junk = fc.constantFrom(
      '',
      '-1',
      '0',
      '7',
      '999999999999',
      '1e400',
      'x',
      '$Nodes',
      '1,5',
      '"',
      '__proto__',
    );
    fc.assert(
      fc.property(fc.nat(words.length - 1), junk, (index, word) => {
        try {
          expect(cellCount(readGmsh(words.with(index, word).join('')))).toBeGreaterThan(0);
        } catch (error) {
          expect(error).toBeInstanceOf(MeshError);
        }
      }),
      { numRuns: 1500 },
    );
  });
});

test('clockwise cells are turned over, repeated ones merged, and unused nodes dropped', () => {
  const mesh = readGmsh(
    gmshText(
      [...SQUARE, [9, 9]],
      [
        [2, 1, 3, 2, 1],
        [2, 1, 1, 3, 4],
        [2, 2, 4, 1, 3],
      ],
    ),
  );
  expect(outline(mesh)).toEqual({ nodes: 4, cells: 2, groups: { 1: [4, 0, 2], 2: [3, 0, 1] } });
  expect([0, 1].map((cell) => signedMeasure(mesh.points, mesh.cells, cell))).toEqual([0.5, 0.5]);
});

test('coincident nodes stay apart, since they may be a notch', () => {
  expect(
    nodeCount(
      readGmsh(
        gmshText(
          [...SQUARE, [0, 0]],
          [
            [2, 0, 1, 2, 3],
            [2, 0, 5, 3, 4],
          ],
        ),
      ),
    ),
  ).toBe(5);
});

test.each([
  ['no cells', gmshText(SQUARE, [[1, 1, 1, 2]]), /Physical Surface\("body"\)/],
  [
    'a flat cell',
    gmshText(
      [...SQUARE, [2, 0]],
      [
        [2, 0, 1, 2, 3],
        [2, 0, 1, 2, 5],
      ],
    ),
    /element 2, at \(1, 0\), has no area/,
  ],
  ['a missing node', gmshText(SQUARE, [[2, 0, 1, 2, 8]]), /element 1 uses node 8/],
  ['quadrilaterals', gmshText(SQUARE, [[3, 0, 1, 2, 3, 4]]), /quadrilaterals.*Recombine/],
  [
    'a surface in space',
    gmshText(
      [
        [0, 0, 0],
        [1, 0, 0],
        [0, 1, 1],
      ],
      [[2, 0, 1, 2, 3]],
    ),
    /only surface cells/,
  ],
  ['binary data', VERSION_4.replace('4.1 0', '4.1 1'), /binary/],
  ['format 4.0', VERSION_4.replace('4.1', '4'), /format 4, and/],
  ['a decimal comma', VERSION_2.replace('2 1 0 0', '2 1,0 0 0'), /decimal point/],
  ['a count beyond belief', VERSION_2.replace('$Nodes\n4', '$Nodes\n400000000000'), /count is wrong/],
  ['another kind of content', 'solid cube', /not a Gmsh mesh/],
])('a file with %s is refused', (_, text, message) => {
  expect(() => readGmsh(text)).toThrow(message);
});

test('a fault names its line', () => {
  expect(() => readGmsh(VERSION_4.replace('1 1 0\n0 1 0', '1 one 0\n0 1 0'))).toThrow(
    expect.objectContaining({ line: 24 }),
  );
});

const hasGmsh = spawnSync('gmsh', ['--version']).status === 0;
if (!hasGmsh) console.warn('Gmsh is not installed, so meshes that it saves are not tried.');

test
  .skipIf(!hasGmsh && !process.env.CI)
  .each([['msh22'], ['msh41'], ['msh41', '-save_all'], ['msh41', '-save_parametric']])(
  'a block that Gmsh saves as %s %s has its volume and its faces',
  (...format) => {
    const folder = scratchFolder();
    const geometry = 'SetFactory("OpenCASCADE"); Box(1) = {0, 0, 0, 1, 2, 3}; Physical Surface("end") = {6};';
    writeFileSync(
      join(folder, 'block.geo'),
      `${geometry}\nPhysical Volume("all") = {1}; Physical Volume("steel") = {1};\n`,
    );
    expect(spawnSync('gmsh', ['block.geo', '-3', '-format', ...format], { cwd: folder }).status).toBe(0);
    const mesh = readGmsh(readFileSync(join(folder, 'block.msh'), 'utf8'));
    expect(measure(mesh, mesh.cells)).toBeCloseTo(6, 10);
    expect(measure(mesh, mesh.groups.get('end').facets)).toBeCloseTo(2, 10);
    expect(mesh.groups.get('steel').cells).toHaveLength(cellCount(mesh));
  },
);
