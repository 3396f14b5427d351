import { join } from 'node:path';
import { expect, test } from 'vitest';
import { check } from '../../app/index.ts';
import { PLATE, readTable, simulate, writeCase } from '../cases.ts';
import { ADAPTING, CRACKED_PLATE } from '../app/run/checkpoint/cases.ts';

test('a body that stays far from breaking keeps its mesh', async () => {
  const { summary } = await simulate(PLATE, { set: { 'mesh.adapt': true, 'model.length': 0.01 } });
  expect(summary).toMatchObject({ nodes: 45, warnings: [] });
});

test.each([
  ['history', 'staggered'],
  ['bounds', 'single-pass'],
  ['clamp', 'lagged'],
])(
  'a bar keeps its damage through a refinement and an unloading: %s, %s',
  async (irreversibility, scheme) => {
    const bar = {
      ...PLATE,
      mesh: { rectangle: { from: [0, 0], to: [2, 1], divisions: [2, 1] } },
      model: { kinematics: 'plane-stress', length: 1, residualStiffness: 0, irreversibility },
      materials: [{ E: 1, nu: 0, Gc: 1 }],
      boundaries: PLATE.boundaries.with(2, { group: 'right', displacement: { x: '2*strain(t)' } }),
      tables: {
        strain: [
          [0, 0],
          [1, 0.1],
          [2, 0.5],
          [3, 0.5],
          [4, 0.1],
        ],
      },
      time: [{ to: 4, step: 1 }],
      coupling: { scheme },
    };
    const { out, last } = await simulate(bar, { set: { 'mesh.adapt': true } });
    const nodes = readTable(join(out, 'solver.csv')).map((row) => row.nodes);
    expect(nodes[0]).toBe(6);
    expect(nodes[3]).toBe(5 * 3); // cells of ℓ/2
    // In a uniform bar d = E ε² / (E ε² + Gc/ℓ), at the largest strain so far.
    expect(last.max_damage).toBeCloseTo(0.2, 8);
    expect(last['right.force_x']).toBeCloseTo(0.8 ** 2 * 0.1, 8);
  },
);

test.each([2, 3])('an initial crack in %iD gets the width of the finest cells', async (dimension) => {
  const [length, ratio] = dimension === 2 ? [0.02, 0.25] : [0.08, 0.5];
  const corners =
    dimension === 2
      ? [
          [0, 0.52],
          [1, 0.52],
        ]
      : [
          [0, 0.52, 0],
          [1, 0.52, 0],
          [1, 0.52, 0.2],
          [0, 0.52, 0.2],
        ];
  const grid =
    dimension === 2
      ? { rectangle: { from: [0, 0], to: [1, 1], divisions: [3, 3] } }
      : { box: { from: [0, 0, 0], to: [1, 1, 0.2], divisions: [5, 5, 1] } };
  const { last, summary } = await simulate({
    mesh: { ...grid, adapt: { ratio } },
    model: { kinematics: dimension === 2 ? 'plane-strain' : '3d', length },
    materials: PLATE.materials,
    cracks: [{ points: corners }],
    boundaries: [{ group: 'bottom', displacement: { x: 0, y: 0, ...(dimension === 3 && { z: 0 }) } }],
    time: PLATE.time,
  });
  // A broken band of width h adds h/(2ℓ) to the crack's size, and a band is one or two cells wide.
  const excess = last.crack_size / (dimension === 2 ? 1 : 0.2) - 1;
  expect(excess).toBeGreaterThan(0);
  expect(excess).toBeLessThan(ratio);
  expect(summary.warnings).toEqual([]);
});

test.each([
  ['AT2', {}],
  ['AT1', { 'model.damage': 'AT1', 'model.irreversibility': 'bounds' }],
  ['PF-CZM', { 'model.damage': 'PF-CZM', 'model.irreversibility': 'bounds', 'materials.0.strength': 15 }],
])('with %s, a mesh that adapts gives the peak of one that is fine everywhere', async (_, law) => {
  const set = { ...ADAPTING, ...law, 'output.every': 0, 'stop.forceFraction': 0.9 };
  const adapted = await simulate(CRACKED_PLATE, { set });
  const fine = await simulate(CRACKED_PLATE, {
    set: { ...set, 'mesh.adapt': false, 'mesh.rectangle.divisions': [40, 40] },
  });
  expect(adapted.summary.peakForce / fine.summary.peakForce).toBeCloseTo(1, 1);
  expect(adapted.summary.nodes).toBeLessThan(fine.summary.nodes);
  const sizes = adapted.history.map((row) => row.crack_size);
  expect(sizes).toEqual(sizes.toSorted((a, b) => a - b));
});

test.each([
  [{ 'mesh.rectangle.cells': 'tensor' }, /mesh.adapt: only triangles and tetrahedra.*quadrilateral/],
  [{ 'mesh.adapt': { ratio: 0 } }, /ratio: 0 is too small/],
  [{ 'solver.damage': 'inv' }, /inv needs a regular grid/],
])('adapting with %j is refused', async (set, message) => {
  await expect(check(writeCase(PLATE), { set: { 'mesh.adapt': true, ...set } })).rejects.toThrow(message);
});

test('a crack stops at an unbreakable region whose border cuts through cells', async () => {
  const { nodes, summary } = await simulate({
    mesh: { rectangle: { from: [0, 0], to: [2, 1], divisions: [7, 5] }, adapt: { ratio: 0.5 } },
    groups: { wall: 'x + 0.2*y > 1.17' },
    model: { kinematics: 'anti-plane', damage: 'AT2', length: 0.08 },
    materials: [
      { mu: 100, Gc: 0.01 },
      { group: 'wall', unbreakable: true },
    ],
    cracks: [
      {
        points: [
          [0, 0.51],
          [0.6, 0.51],
        ],
      },
    ],
    boundaries: [
      { group: 'bottom', displacement: { z: 0 } },
      { group: 'top', displacement: { z: '0.015*t*exp(-x)' } },
    ],
    time: [{ to: 2.25, step: 0.25 }],
  });
  expect(summary.warnings.join()).not.toMatch(/failed at its full size/);
  expect(Math.max(...nodes.filter(({ damage }) => damage > 0.9).map(({ x }) => x))).toBeGreaterThan(0.65);
  expect(nodes.filter(({ x, y, damage }) => x + 0.2 * y > 1.25 && damage > 0)).toEqual([]);
});
