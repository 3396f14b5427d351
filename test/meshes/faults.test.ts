import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { connectedPieces } from '../../meshes/facets.ts';
import { findFaults } from '../../meshes/faults/faults.ts';
import { canJoin, joinSeams } from '../../meshes/faults/join.ts';
import { nodeCount } from '../../meshes/mesh.ts';
import { DIMENSIONS, shapedMesh } from '../fem/shaped-meshes.ts';
import { assemble, bent, block, layers } from './faulty-meshes.ts';

function verdict(mesh) {
  const { seams, overlaps, hinges } = findFaults(mesh);
  const kinds = [
    ...seams.map(({ kind }) => kind),
    overlaps.length > 0 && 'overlap',
    hinges.length > 0 && 'hinge',
  ];
  return [...new Set(kinds.filter(Boolean))].sort().join(' ');
}

const all = () => true;
const names = ['lower', 'upper'];
/** The upper layer lifts off towards x = 0. */
const lifted = ([lower, upper], slope = 1e-4) => [
  lower,
  {
    ...upper,
    points: upper.points.map((value, at, p) =>
      at % 3 === 1 ? value + slope * Math.max(0, 2 - p[at - 1]) : value,
    ),
  },
];

/** Each gives the parts and how to assemble them, for a dimension and a kind of cell. */
const SITUATIONS = [
  ['bonded layers', '', (d, c) => [layers(d, c), { shares: all }]],
  ['layers well apart', '', (d, c) => [layers(d, c, [8, 8], 0.05)]],
  ['matching layers', 'unjoined', (d, c) => [layers(d, c)]],
  ['layers that do not match', 'unjoined', (d, c) => [layers(d, c, [8, 11])]],
  ['layers that nearly touch', 'unjoined', (d, c) => [layers(d, c, [8, 11], 1e-3)]],
  ['layers that just cross', 'unjoined', (d, c) => [layers(d, c, [8, 11], -1e-3)]],
  ['curved layers', 'unjoined', (d, c) => [layers(d, c, [5, 17]), { move: bent }]],
  [
    'layers that share their ends',
    'unjoined',
    (d, c) => [layers(d, c), { shares: ([x]) => x === 0 || x === 4 }],
  ],
  ['a fine layer on a coarse one', 'hanging', (d, c) => [layers(d, c, [4, 8]), { shares: all }]],
  ['the same, curved', 'hanging', (d, c) => [layers(d, c, [4, 8]), { shares: all, move: bent }]],
  ['layers that overlap', 'overlap', (d, c) => [layers(d, c, [8, 8], -0.3)]],
  ['a layer given twice', 'overlap', (d, c) => [layers(d, c, [8, 8], -1)]],
  ['a stitched interface', 'twice', (d, c) => [layers(d, c), { shares: ([x]) => x >= 3 || x === 1.5 }]],
  ['an edge slit', 'slit', (d, c) => [layers(d, c), { shares: ([x]) => x >= 2 }]],
  ['a curved slit', 'slit', (d, c) => [layers(d, c), { shares: ([x]) => x >= 2, move: bent }]],
  ['a centre slit', 'slit', (d, c) => [layers(d, c), { shares: ([x]) => Math.abs(x - 2) >= 1 }]],
  ['an interface crack', 'slit', (d, c) => [layers(d, c), { shares: ([x]) => x >= 2, names }]],
  ['a thin V notch', 'slit', (d, c) => [lifted(layers(d, c)), { shares: ([x]) => x >= 2 }]],
];

describe.each([2, 3])('in %dD', (dimension) => {
  const placement = fc.record({
    cells: fc.constantFrom('simplex', 'tensor'),
    angle: fc.integer({ min: 0, max: 6 }),
    scale: fc.constantFrom(1, 1e-6, 1e3),
    shift: fc.constantFrom(0, 1000),
  });

  test.each(SITUATIONS)('%s: "%s", in any place and unit', (_, expected, make) => {
    const property = fc.property(placement, ({ cells, angle, scale, shift }) => {
      const turn = (a, b) => [
        a * Math.cos(angle) - b * Math.sin(angle),
        a * Math.sin(angle) + b * Math.cos(angle),
      ];
      const [parts, options = {}] = make(dimension, cells);
      const move = (point) => {
        const [x, y, z] = options.move?.(point) ?? point;
        const [a, b] = turn(x, y);
        return [a + shift, ...(dimension === 3 ? turn(b, z) : [b, 0])].map((value) => scale * value);
      };
      expect(verdict(assemble(parts, { ...options, move }))).toBe(expected);
    });
    fc.assert(property, { numRuns: 6 });
  });

  test('joining gives the nodes of the bonded mesh, and keeps the groups', () => {
    const apart = assemble(layers(dimension, 'simplex', [8, 8], 1e-4), { names });
    const joined = joinSeams(apart, findFaults(apart).seams);
    expect([nodeCount(joined), connectedPieces(joined).count, verdict(joined)]).toEqual([
      9 * 5 * (dimension === 3 ? 3 : 1),
      1,
      '',
    ]);
    expect(joined.groups.get('upper').nodes.length).toBe(apart.groups.get('upper').nodes.length);
  });

  test('joining leaves a notch open where the interface runs into one', () => {
    const apart = assemble(lifted(layers(dimension, 'tensor'), 3e-3));
    expect(findFaults(apart).seams.every(canJoin)).toBe(true);
    expect(verdict(joinSeams(apart, findFaults(apart).seams))).toBe('slit');
  });
});

test.each(Object.keys(DIMENSIONS))('a shaken mesh of %s is sound', (kind) => {
  expect(verdict(shapedMesh(kind, 4))).toBe('');
});

test('a quadrilateral face against two triangles is found, however the nodes are numbered', () => {
  const cube = (x, cells) => block([x, 0, 0], [x + 1, 1, 1], [1, 2, 2], cells);
  for (const parts of [
    [cube(0, 'tensor'), cube(1, 'simplex')],
    [cube(0, 'simplex'), cube(1, 'tensor')],
  ])
    expect(verdict(assemble(parts, { shares: all }))).toBe('hanging');
});

test('a node that is moved past its neighbours folds cells over others', () => {
  const move = ([x, y, z]) => (x === 2 && y === 2 ? [3.4, 2.1, 0] : [x, y, z]);
  expect(verdict(assemble([block([0, 0], [4, 4], [4, 4])], { move }))).toBe('overlap');
});

test('squares that share a corner make a hinge', () => {
  expect(
    verdict(assemble([block([0, 0], [1, 1], [2, 2]), block([1, 1], [2, 2], [2, 2])], { shares: all })),
  ).toBe('hinge');
});

test('a ring whose ends were not merged has no tip, and so is no slit', () => {
  const move = ([x, y]) => bent([(x * Math.PI) / 0.3, y, 0]);
  expect(verdict(assemble([block([0, 0], [1, 1], [24, 2])], { move }))).toBe('twice');
});

test('an inclusion with one side meshed twice is a fault, and the same seam in one region is a slit', () => {
  const parts = [0, 1, 2].flatMap((y) => [0, 1, 2].map((x) => block([x, y], [x + 1, y + 1], [4, 4])));
  const shares = ([x, y], part) => part !== 4 || y !== 1 || x === 1 || x === 2;
  const names = parts.map((_, part) => (part === 4 ? 'inclusion' : 'matrix'));
  expect(verdict(assemble(parts, { shares, names }))).toBe('twice');
  expect(verdict(assemble(parts, { shares }))).toBe('slit');
});
