import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { check } from '../../app/index.ts';
import { PLATE, simulate, writeCase } from '../cases.ts';

const caseFile = (name) => parse(readFileSync(`test/fem/cases/${name}.yaml`, 'utf8'));

// Step, top.force_y, elastic_energy and fracture_energy from FEniCSx 0.5.2, by
// bench/peers/dolfinx_run.py test/fem/cases/NAME.yaml OUT
const FENICSX = {
  quadrilaterals: [
    [3, 526.1294, 1.704057, 1.062668],
    [9, 183.2214, 0.6408323, 1.217958],
    [12, 477.4334, 2.55527, 1.657384],
    [14, 251.8396, 3.173108, 2.882612],
    [24, -248.9946, 2.408297, 4.246682],
  ],
  hexahedra: [
    [3, 5.333612, 0.01285556, 0.05060366],
    [7, 11.06659, 0.06104271, 0.05688628],
    [9, 9.356107, 0.06269346, 0.08777962],
    [11, 3.566391, 0.02769195, 0.1416416],
  ],
};

test.each([
  ['quadrilaterals', 1e-6],
  // Each program ends its staggered passes at its own distance from their limit.
  ['hexahedra', 1e-4],
])('a crack through %s agrees with FEniCSx to %f', async (name, tolerance) => {
  const { history } = await simulate(caseFile(name));
  for (const [step, ...expected] of FENICSX[name]) {
    ['top.force_y', 'elastic_energy', 'fracture_energy'].forEach((column, k) =>
      expect(Math.abs(history[step - 1][column] / expected[k] - 1)).toBeLessThan(tolerance),
    );
  }
});

test.each([
  ['quadrilaterals', { rectangle: { from: [0, 0], to: [1, 1], divisions: [40, 40], cells: 'tensor' } }],
  ['hexahedra', { box: { from: [0, 0, 0], to: [1, 1, 0.5], divisions: [12, 12, 8], cells: 'tensor' } }],
])('on %s, threads and solvers agree', async (name, mesh) => {
  const content = {
    ...caseFile(name),
    mesh,
    time: [{ to: 0.009, step: 0.003 }],
    coupling: { scheme: 'single-pass' },
  };
  const [one, several] = [
    await simulate({ ...content, solver: { displacement: 'ic0' } }),
    await simulate({ ...content, solver: { displacement: 'cholesky', damage: 'cholesky' } }, { threads: 3 }),
  ];
  expect(several.summary.threads).toBeGreaterThan(1);
  for (const column of ['top.force_y', 'elastic_energy', 'fracture_energy'])
    expect(several.last[column] / one.last[column]).toBeCloseTo(1, 6);
});

describe.each([
  ['rectangle', 'plane-strain', 2],
  ['box', '3d', 3],
])('across a %s of tensor cells', (grid, kinematics, dimension) => {
  const [length, width] = [0.1, 0.02];
  const cut = (list) => list.slice(0, dimension);
  const strip = (damage, changes) => ({
    ...PLATE,
    mesh: {
      [grid]: { from: cut([-1, 0, 0]), to: cut([1, width, 1]), divisions: cut([400, 1, 1]), cells: 'tensor' },
    },
    model: { kinematics, length, damage },
    materials: [{ E: 1, nu: 0, Gc: 1, ...(damage === 'PF-CZM' && { strength: 1 }) }],
    boundaries: [{ group: 'left', displacement: { x: 0, y: 0, ...(dimension === 3 && { z: 0 }) } }],
    ...changes,
  });

  test.each([
    ['AT2', (s) => Math.exp(-s)],
    ['AT1', (s) => Math.max(0, 1 - s / 2) ** 2],
  ])('a crack has the profile of %s, and the size of its section', async (law, profile) => {
    const { nodes, last } = await simulate(strip(law, { initialDamage: 'abs(x) < 1e-9' }));
    for (const { x, damage } of nodes) expect(damage).toBeCloseTo(profile(Math.abs(x) / length), 3);
    expect(last.crack_size / width).toBeCloseTo(1, 3);
  });

  test('a drawn crack carries no load', async () => {
    const points = dimension === 2 ? [[0, -1], [0.5, 1]] : [[0, -1, -1], [0.5, 1, -1], [0.5, 1, 2], [0, -1, 2]]; // prettier-ignore
    const content = strip('AT2', { cracks: [{ points }] });
    content.boundaries.push({
      group: 'right',
      displacement: { ...content.boundaries[0].displacement, x: 1 },
    });
    expect((await simulate(content)).last['right.force_x'] / (width / 2)).toBeLessThan(1e-4);
  });

  test.each([
    ['AT1', Math.sqrt(3 / (8 * length))],
    ['PF-CZM', 1],
  ])('check foretells the strength of %s, and knows h', async (law, strength) => {
    const content = strip(law, { solver: { displacement: 'cholesky' } });
    content.boundaries.push({ group: 'right', displacement: { x: 't' } });
    const { onset, cellSizeRatio } = await check(writeCase(content));
    expect(onset.force / width / strength).toBeCloseTo(1, 5);
    // The cells' size across the crack, however wide they are along it.
    expect(cellSizeRatio * length).toBeCloseTo(0.005, 9);
  });
});

test('a PF-CZM bar of quadrilaterals softens along its cohesive law', async () => {
  const [E, Gc, strength] = [30000, 0.12, 3];
  const { history, summary } = await simulate({
    mesh: { rectangle: { from: [0, 0], to: [100, 1], divisions: [200, 1], cells: 'tensor' } },
    groups: { weak: 'abs(x - 50) < 5' },
    model: { kinematics: 'plane-stress', damage: 'PF-CZM', length: 10 },
    materials: [
      { E, nu: 0, Gc, strength: 1.002 * strength },
      { group: 'weak', strength },
    ],
    boundaries: PLATE.boundaries.with(2, { group: 'right', displacement: { x: 't' } }),
    time: [{ to: 0.05, step: 0.002 }],
    coupling: { tolerance: 1e-7 },
    output: { every: 0 },
  });
  expect(summary.peakForce / strength).toBeCloseTo(1, 2);
  // Linear softening: the opening is (1 − σ/strength) · 2 Gc/strength.
  const { t, 'right.force_x': stress } = history.at(-1);
  expect((t - (100 * stress) / E) / (((1 - stress / strength) * 2 * Gc) / strength)).toBeCloseTo(1, 1);
});
