import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { describeMesh } from '../../app/formats/meshes/describe-mesh.ts';
import { readGmsh } from '../../meshes/gmsh/read-gmsh.ts';
import { writeGmsh } from '../../meshes/gmsh/write-gmsh.ts';
import { CAE_DECK, measure, outline, readFiles } from './mesh-files.ts';

const read = (deck, files = {}) => readFiles({ 'deck.inp': deck, ...files });
const extentOf = (mesh, name) => {
  const { from, to } = (name ? describeMesh(mesh).groups[name] : describeMesh(mesh)).extent;
  return [...from, ...to].map((value) => Number(value.toFixed(9)) + 0);
};
const nodeCard = (points, first = 1) =>
  `*NODE\n${points.map((point, index) => [first + index, ...point].join(', ')).join('\n')}\n`;
const upTo = (count) => Array.from({ length: count }, (_, index) => index + 1);

const SQUARE = [[0, 0], [1, 0], [1, 1], [0, 1]]; // prettier-ignore
const CUBE = [0, 1].flatMap((z) => SQUARE.map(([x, y]) => [x, y, z]));
const CORNERS = {
  triangle: SQUARE.slice(0, 3),
  quadrilateral: SQUARE,
  tetrahedron: [0, 1, 3, 4].map((corner) => CUBE[corner]),
  wedge: [0, 1, 3, 4, 5, 7].map((corner) => CUBE[corner]),
  pyramid: CUBE.slice(0, 5),
  hexahedron: CUBE,
};
const ONE_SQUARE = `${nodeCard(SQUARE)}*ELEMENT, TYPE=CPS4, ELSET=all\n1, 1, 2, 3, 4\n`;
const PLATE = {
  nodes: 6,
  cells: 2,
  groups: {
    left: [2, 1, 1],
    bottom: [3, 2, 0],
    right: [2, 1, 0],
    Soft: [4, 0, 1],
    'Plate-1.Soft': [4, 0, 1],
  },
};

test.each([
  ['as CAE writes it', CAE_DECK],
  ['with CRLF', CAE_DECK.replaceAll('\n', '\r\n')],
  ['with CR', CAE_DECK.replaceAll('\n', '\r')],
  ['in UTF-16', iconv.encode(CAE_DECK, 'utf-16')],
  ['with a byte-order mark', `\uFEFF${CAE_DECK}`],
  ['in Windows-1252', iconv.encode(CAE_DECK.replace('plate', 'Träger'), 'windows-1252')],
  [
    'with tabs, blank lines and comments',
    CAE_DECK.replaceAll(', ', '\t,\t').replaceAll('\n', ' \n\n** *Node\n  '),
  ],
  [
    'with other letter case',
    CAE_DECK.replace(/^\*[\w ]+|\w+=|CPE4|generate/gm, (word) => word.toUpperCase())
      .replace('part=Plate', 'part=PLATE')
      .replace('CPE4', 'cpe4'),
  ],
  ['with continued lines', CAE_DECK.replaceAll(', instance', ',\n instance').replace('2, 5, 4', '2,\n5, 4')],
  ['with Fortran numbers', CAE_DECK.replaceAll(' 1.', ' 0.1D+01')],
])('a deck %s has its sets, and reports the rest', async (_, deck) => {
  const { mesh, warnings } = await read(deck);
  expect(outline(mesh)).toEqual(PLATE);
  expect(extentOf(mesh, 'right')).toEqual([2, 0, 2, 1]);
  expect(warnings).toMatch(/^.*skipped .*: \*SOLID SECTION, \*MATERIAL, \*ELASTIC, \*STEP, \*NODE OUTPUT$/);
});

test('a deck becomes a .msh that reads back the same', async () => {
  const { mesh } = await read(CAE_DECK);
  expect(readGmsh(writeGmsh(mesh))).toEqual(mesh);
});

test.each([
  ['triangle', { CPS3: 3, CPE6M: 6, CAX3T: 3, S3R: 3, STRI65: 6, DC2D3: 3 }],
  [
    'quadrilateral',
    { CPE4: 4, CPS8R: 8, CAX4P: 4, CPE4RHT: 4, S4R5: 4, S9R5: 9, M3D4R: 4, CPEG4: 4, COH2D4: 4, U1: 4 },
  ],
  ['tetrahedron', { C3D4: 4, C3D10HS: 10, DC3D4: 4, U2: 4 }],
  ['wedge', { C3D6: 6, C3D15: 15, SC6R: 6 }],
  ['pyramid', { C3D5: 5 }],
  ['hexahedron', { C3D8I: 8, C3D20RT: 20, C3D27: 27, SC8R: 8, U3: 20 }],
])('these types are a %s: %j', async (shape, types) => {
  for (const [type, count] of Object.entries(types)) {
    const points = upTo(count).map((node) => CORNERS[shape][node - 1] ?? [0.5, 0.5]);
    const line = [1, ...upTo(count)].join(', ').replace(' 15, ', ' 15,\n');
    const { mesh, warnings } = await read(`${nodeCard(points)}*ELEMENT, TYPE=${type}\n${line}\n`);
    expect(describeMesh(mesh).shapes, type).toEqual({ [shape]: 1 });
    expect(warnings.includes('corner nodes'), type).toBe(count > CORNERS[shape].length);
  }
});

test.each([
  ['C3D8', 'hexahedron', ['1234', '5876', '1562', '2673', '3784', '4851']],
  ['C3D6', 'wedge', ['123', '465', '1452', '2563', '3641']],
  ['C3D4', 'tetrahedron', ['123', '142', '243', '341']],
  ['CPE4', 'quadrilateral', ['12', '23', '34', '41']],
])("the faces of %s are those of Abaqus's manual", async (type, shape, faces) => {
  const cards = faces.map(
    (nodes, face) => `*SURFACE, NAME=s${face}\n1, S${face + 1}\n*NSET, NSET=n${face}\n${[...nodes]}\n`,
  );
  const { mesh } = await read(
    `${nodeCard(CORNERS[shape])}*ELEMENT, TYPE=${type}\n1, ${upTo(CORNERS[shape].length)}\n${cards.join('')}`,
  );
  for (const face of faces.keys())
    expect(mesh.groups.get(`s${face}`).nodes).toEqual(mesh.groups.get(`n${face}`).nodes);
});

test.each([
  ['_right_S2,', 3],
  [',', 6],
])('the surface "%s" is an outside of length %i', async (line, length) => {
  const { mesh } = await read(CAE_DECK.replace('_right_S2, S2', line));
  expect(measure(mesh, mesh.groups.get('right').facets)).toBe(length);
});

test('instances are moved and then turned, and their sets go by either name', async () => {
  const { mesh, warnings } = await read(`*Part, name="A plate"\n${ONE_SQUARE}*Nset, nset=edge\n1, 2\n*End Part
*Part, name=Spare\n*End Part\n*Assembly
*Instance, name=A, part="A plate"\n*End Instance
*Instance, name="B, turned", part="A plate"\n 3., 0., 0.\n 1., 0., 0., 1., 0., 1., 90.\n*End Instance
*Node\n 1, 9., 9.\n*Nset, nset=RP\n 1
*Nset, nset=mixed\n a.EDGE, "B, turned".3, nowhere\n*Tie, name=glue\nA.edge, B.edge\n*End Assembly\n`);
  expect(extentOf(mesh, 'B, turned.all')).toEqual([0, 2, 1, 3]);
  expect(extentOf(mesh, 'B, turned.edge')).toEqual([1, 2, 1, 3]);
  expect(outline(mesh).groups).toMatchObject({
    edge: [4, 2, 0],
    'A.edge': [2, 1, 0],
    mixed: [3, 1, 0],
    all: [8, 0, 2],
  });
  for (const report of [/stays apart: \*TIE/, /no instance: Spare/, /nowhere in mixed/, /empty.*"RP"/])
    expect(warnings).toMatch(report);
});

test('a part needs no assembly, and sets after it may use its numbers', async () => {
  const { mesh } = await read(
    `*Part, name=A\n${ONE_SQUARE}*End Part\n*Nset, nset=low\n1, 2\n*Surface, name=top\nall, S3`,
  );
  expect(outline(mesh).groups).toMatchObject({ low: [2, 1, 0], top: [2, 1, 0] });
});

test('instances at one place stay two bodies, with a warning', async () => {
  const { mesh, warnings } = await read(
    CAE_DECK.replace('*End Instance', '$&\n*Instance, name=Twin, part=Plate\n$&'),
  );
  expect(outline(mesh).cells).toBe(4);
  expect(warnings).toMatch(/Twin on Plate-1/);
});

test('includes are followed, as written on Windows too', async () => {
  const { mesh } = await read('*NODE\n*INCLUDE, INPUT=Mesh\\NODES.inp\n*Include, input="mesh/rest.inp"\n', {
    'Mesh/nodes.inp': nodeCard(SQUARE).replace('*NODE', ''),
    'mesh/rest.inp': '*ELEMENT, TYPE=CPS4, INPUT=cells.txt',
    'mesh/cells.txt': iconv.encode('1, 1, 2, 3, 4', 'utf-16'),
  });
  expect(outline(mesh).cells).toBe(1);
  await expect(read('*INCLUDE, INPUT=a.inp', { 'a.inp': '*NODE\n1, x' })).rejects.toThrow(
    /a\.inp:2: expected a number/,
  );
});

test.each([
  ['share their nodes', '*ELEMENT, TYPE=CPS4, ELSET=dummy\n3, 1, 2, 3, 4\n'],
  ['have nodes of their own', `${nodeCard(SQUARE, 11)}*ELEMENT, TYPE=CPS4, ELSET=dummy\n3, 11, 12, 13, 14\n`],
  ['are copied', '*ELCOPY, OLD SET=phase, NEW SET=dummy, ELEMENT SHIFT=2, SHIFT NODES=0\n'],
])('the layers of a user-element deck that %s are one', async (_, dummy) => {
  const { mesh, warnings } =
    await read(`${nodeCard(SQUARE)}*User element, nodes=4, type=U1, coordinates=3, var=8\n3
*Element, type=U1, elset=phase\n1, 1, 2, 3, 4\n*User element, nodes=4, type=U2, coordinates=2\n1, 2
*Element, type=U2\n2, 1, 2, 3, 4\n${dummy}*Nset, nset=seen, elset=dummy\n*Surface, name=top\nphase, S3\ndummy, S3\n`);
  expect(outline(mesh)).toEqual({
    nodes: 4,
    cells: 1,
    groups: { phase: [4, 0, 1], dummy: [4, 0, 1], seen: [4, 4, 0], top: [2, 1, 0] },
  });
  expect(warnings).toMatch(/3 elements lie in stacked layers/);
});

test('elements that are not cells are reported by type', async () => {
  const { mesh, warnings } = await read(`${ONE_SQUARE}${nodeCard(
    [
      [1, 1],
      [0, 1],
    ],
    5,
  )}*ELEMENT, TYPE=COH2D4\n2, 4, 3, 5, 6
*ELEMENT, TYPE=SPRINGA, ELSET=all\n3, 1, 3\n4, 2, 4\n*ELEMENT, TYPE=T2D3, ELSET=bar\n5, 1, 6, 2\n`);
  expect(outline(mesh)).toEqual({ nodes: 4, cells: 1, groups: { all: [4, 0, 1], bar: [2, 1, 0] } });
  for (const report of [/SPRINGA \(2\)/, /no thickness.*COH2D4/, /bars.*T2D3/])
    expect(warnings).toMatch(report);
});

test('nodes and elements are generated', async () => {
  const { mesh } =
    await read(`*NODE\n1, 0, 0\n5, 4, 0\n21, 0, 3\n25, 4, 3\n*NGEN, NSET=low\n1, 5\n*NGEN, NSET=high\n21, 25, 1
*NFILL, BIAS=0.5\nlow, high, 2, 10\n*ELEMENT, TYPE=CPE4\n1, 1, 2, 12, 11\n*ELGEN, ELSET=all\n1, 4, 1, 1, 2, 10, 10
*ELSET, ELSET=row, GENERATE\n11, 999999999\n`);
  expect(outline(mesh).groups).toMatchObject({ all: [15, 0, 8], low: [5, 4, 0] });
  expect(extentOf(mesh, 'row')).toEqual([0, 1, 4, 3]);
});

test.each([
  ['moved', `*SYSTEM\n5, 0, 0\n${ONE_SQUARE}`, [5, 0, 6, 1]],
  ['turned', `*SYSTEM\n5, 0, 0, 5, 1, 0\n${ONE_SQUARE}`, [4, 0, 5, 1]],
  ['mirrored', `*SYSTEM\n0, 0, 0, 1, 0, 0\n0, -1, 0\n${ONE_SQUARE}`, [0, -1, 1, 0]],
  ['reset', `*SYSTEM\n5, 0, 0\n*SYSTEM\n${ONE_SQUARE}`, [0, 0, 1, 1]],
  ['cylindrical', '*ELEMENT, TYPE=CPS3\n1, 1, 2, 3\n*NODE, SYSTEM=C\n1\n2, 2, 90\n3, 3, 180', [-3, 0, 0, 2]],
])('nodes in a system that is %s find their place', async (_, deck, extent) => {
  expect(extentOf((await read(deck)).mesh)).toEqual(extent);
});

const doubling = upTo(40)
  .map((k) => `*ELCOPY, OLD SET=all, NEW SET=all, ELEMENT SHIFT=${2 ** (k - 1)}\n`)
  .join('');

test.each([
  ['a missing node', ONE_SQUARE.replace('3, 4\n', '3, 9\n'), /:7: element 1 uses node 9/],
  ['too few nodes', ONE_SQUARE.replace('3, 4\n', '3\n'), /has 3 nodes, but the type CPS4 has 4/],
  ['an element twice', `${ONE_SQUARE}1, 1, 2, 3, 4`, /element 1 is defined twice/],
  ['decimal commas', ONE_SQUARE.replace('2, 1, 0', '2, 1,0, 0,0'), /decimal point/],
  ['semicolons', ONE_SQUARE.replace('2, 1, 0', '2; 1; 0'), /Put commas/],
  ['a parameter', ONE_SQUARE.replace('2, 1, 0', '2, <width>, 0'), /\*PARAMETER is not evaluated/],
  ['*NMAP', `${ONE_SQUARE}*Nmap, nset=a`, /:8: \*NMAP is not supported/],
  ['an arc', `${ONE_SQUARE}*Ngen, line=C`, /\*NGEN along an arc/],
  ['no end', CAE_DECK.slice(0, CAE_DECK.indexOf('2, 2, 3')), /truncated/],
  ['half an assembly', CAE_DECK.slice(0, CAE_DECK.indexOf('*Instance')), /no \*END ASSEMBLY/],
  ['a missing include', '*INCLUDE, INPUT=none.inp', /"none.inp" does not exist/],
  ['an include of itself', '*INCLUDE, INPUT=deck.inp', /include itself/],
  ['a vast count', `${ONE_SQUARE}*ELGEN\n1, 2000000000`, /generated nodes and elements/],
  ...(process.env.CI ? [['copies of copies', ONE_SQUARE + doubling, /generated nodes and elements/]] : []),
  ['only beams', `${nodeCard(SQUARE)}*ELEMENT, TYPE=B21\n1, 1, 2`, /no solid or plane cells, only B21/],
  ['other content', 'solid cube', /not an Abaqus mesh/],
])('a deck with %s is refused', async (_, deck, message) => {
  await expect(read(deck)).rejects.toThrow(message);
});
