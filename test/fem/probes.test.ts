import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { check, run } from '../../app/index.ts';
import { locate, valueAt } from '../../meshes/locate.ts';
import { randomNumbers } from '../solver/matrices.ts';
import { PLATE, readTable, scratchFolder, simulate, writeCase } from '../cases.ts';
import { DIMENSIONS, shapedMesh } from './shaped-meshes.ts';

test.each(Object.keys(DIMENSIONS))(
  'a point has one place in %s, which gives its coordinates back',
  (kind) => {
    const mesh = shapedMesh(kind, 3);
    const random = randomNumbers(7);
    const inner = Array.from({ length: 30 }, () =>
      [0, 1, 2].map((axis) => (axis < mesh.dimension ? random() : 0)),
    );
    const nodes = Array.from({ length: mesh.points.length / 3 }, (_, node) => [
      ...mesh.points.subarray(3 * node, 3 * node + 3),
    ]);
    const points = [...inner, ...nodes];
    locate(mesh, points).forEach((places, index) => {
      expect(places).toHaveLength(1);
      points[index].forEach((x, axis) => expect(valueAt(places[0], mesh.points, 3, axis)).toBeCloseTo(x, 9));
    });
  },
);

test('a stretched plate reads its uniform strain and stress between the nodes', async () => {
  const probes = {
    spot: { at: [0.77, 0.31] },
    gauge: { between: [[0.1, 0.1], [0.9, 0.7]] },
    line: { along: [[0, 0.4], [2, 0.9]] },
  }; // prettier-ignore
  const { last, out } = await simulate({ ...PLATE, output: { probes } });
  const [xx, yy] = [0.005, -0.005 / 3];
  expect(last['spot.displacement_x']).toBeCloseTo(0.77 * xx, 11);
  expect(last['spot.stress_xx']).toBeCloseTo((200 * xx) / (1 - 0.25 ** 2), 9);
  expect(last['gauge.opening']).toBeCloseTo(0.64 * xx + 0.36 * yy, 11);
  const rows = readTable(join(out, 'probes/line.csv'));
  expect(rows).toHaveLength(101);
  for (const { y, displacement_y: v } of rows) expect(v).toBeCloseTo(y * yy, 11);
});

/** A slit of half-length 1 under a unit pressure, and a hole, in a wide plate. */
const slitted = (probes, size = 0.2, growth = 1.5) => ({
  version: 2,
  mesh: {
    polygon: {
      outline: { from: [-20, -20], to: [20, 20] },
      holes: [{ center: [0, 12], radius: 1 }],
      slits: [{ from: [-1, 0], to: [1, 0], name: 'slit', size }],
      size: 4,
      growth,
    },
  },
  groups: { rim: 'y == -20' },
  model: { kinematics: 'plane-stress', damage: 'none' },
  materials: [{ E: 100, nu: 0.3 }],
  boundaries: [
    { group: 'rim', displacement: { x: 0, y: 0 } },
    { group: 'slit', pressure: 1 },
  ],
  time: [{ to: 1, step: 1 }],
  output: { probes },
});

describe('at a slit', () => {
  test("a gauge reads Sneddon's opening, and a point the face that it is nearer to", async () => {
    const probes = {
      jump: { between: [[0.31, 0], [0.31, 0]] },
      upper: { at: [0.31, 1e-7] },
      lower: { at: [0.31, -1e-7] },
      bore: { at: [0.6, 12.8] },
      line: { along: [[0, -20], [0, 20]] },
    }; // prettier-ignore
    const { last, out } = await simulate(slitted(probes, 0.02, 1.15));
    expect(Math.abs(last['jump.opening'] / (0.04 * Math.sqrt(1 - 0.31 ** 2)) - 1)).toBeLessThan(0.02);
    expect(last['upper.displacement_y'] - last['lower.displacement_y']).toBeCloseTo(last['jump.opening'], 7);
    const empty = readTable(join(out, 'probes/line.csv')).filter((row) => Number.isNaN(row.damage));
    expect(empty.map(({ y }) => Math.round(10 * y) / 10 + 0)).toEqual([0, 11.2, 11.6, 12, 12.4, 12.8]);
  });

  test.each([
    [{ at: [0.31, 0] }, /output.probes.p.at: the probe "p" has the point \(0.31, 0\) on a slit/],
    [{ at: [0, 12] }, /the probe "p" has the point \(0, 12\) outside the body/],
    [
      {
        between: [
          [0, 5],
          [0, 25],
        ],
      },
      /the probe "p" has the point \(0, 25\) outside the body/,
    ],
    [
      {
        between: [
          [0, 5],
          [0, 5],
        ],
      },
      /no slit to open/,
    ],
    [
      {
        along: [
          [-0.5, 0],
          [0.5, 0],
        ],
      },
      /runs along a slit/,
    ],
    [{ at: [0, 5, 0] }, /does not fit a 2D mesh/],
    [{}, /needs exactly one of at, between, along/],
  ])('%j is refused', async (p, message) => {
    // prettier-ignore
    await expect(check(writeCase(slitted({ p })), { threads: 1 })).rejects.toThrow(message);
  });
});

test('probes follow an adapting mesh, and a resumed run writes the same files', async () => {
  const probes = { gauge: { between: [[1, 0.5], [0, 0.5]] }, line: { along: [[0, 0.3], [1, 0.3]] } }; // prettier-ignore
  const path = writeCase({
    ...PLATE,
    mesh: { rectangle: { from: [0, 0], to: [1, 1], divisions: [4, 4] }, adapt: true },
    model: { kinematics: 'plane-strain', damage: 'AT1', length: 0.25 },
    materials: [{ E: 200, nu: 0.25, Gc: '0.02*(1 + x)' }],
    time: [{ to: 2, step: 0.4 }],
    output: { probes, every: 2 },
  });
  const [whole, parts] = [scratchFolder(), scratchFolder()];
  await run(path, { out: whole, threads: 1 });
  await run(path, { out: parts, threads: 1, steps: 3 });
  await run(path, { out: parts, threads: 1, resume: true });
  for (const file of ['history.csv', 'probes/line.csv'])
    expect(readFileSync(join(parts, file), 'utf8')).toBe(readFileSync(join(whole, file), 'utf8'));
  const sizes = readTable(join(whole, 'solver.csv')).map(({ nodes }) => nodes);
  expect(sizes.at(-1)).toBeGreaterThan(sizes[0]);
  for (const row of readTable(join(whole, 'history.csv')))
    expect(row['gauge.opening']).toBeCloseTo(0.01 * row.t, 12);
});

test("a new run removes the lines of an earlier one, but not the user's files", async () => {
  const out = scratchFolder();
  const line = { along: [[0, 0], [2, 1]] }; // prettier-ignore
  mkdirSync(join(out, 'probes'));
  writeFileSync(join(out, 'probes/mine.csv'), 'x,y\n');
  await run(writeCase({ ...PLATE, output: { probes: { line } } }), { out, threads: 1 });
  await run(writeCase(PLATE), { out, threads: 1, overwrite: true });
  expect(['line', 'mine'].map((name) => existsSync(join(out, `probes/${name}.csv`)))).toEqual([false, true]);
});
