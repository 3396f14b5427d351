import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { stiffCentre, writeProblem } from '../../../bench/meurant-problem.ts';
import { crackfield, PLATE, scratchFolder, simulate, writeCase } from '../../cases.ts';

/** Two layers of equal depth, sheared across them. It is too tough to take damage. */
const LAYERS = {
  mesh: { rectangle: { from: [0, 0], to: [3, 2], divisions: [21, 16] } },
  model: { kinematics: 'anti-plane', damage: 'AT1', length: 0.4, residualStiffness: 0 },
  groups: { upper: 'y >= 1' },
  materials: [
    { mu: 1e3, Gc: 1e15 },
    { group: 'upper', mu: 3e3 },
  ],
  boundaries: [
    { group: 'bottom', displacement: { z: 0 } },
    { group: 'top', displacement: { z: 't' } },
  ],
  time: [{ to: 1, step: 1 }],
};

const TORN = {
  ...LAYERS,
  model: { kinematics: 'anti-plane', length: 0.4 },
  materials: [{ mu: 1, Gc: 0.2 }],
  cracks: [{ points: [[0, 1], [1, 1]] }], // prettier-ignore
  time: [{ to: 1.5, step: 0.3 }],
  coupling: { scheme: 'single-pass' },
};

test('fast-poisson solves layers in one iteration', async () => {
  const { summary, last } = await simulate({ ...LAYERS, solver: { displacement: 'fast-poisson' } });
  expect(last['top.force_z']).toBeCloseTo(3 / (1 / 1e3 + 1 / 3e3), 6);
  expect(summary).toMatchObject({ iterations: { displacement: 1 }, warnings: [] });
});

test.each(['inv', 'inv-parallel', 'dd1', 'dd2', 'fast-poisson'])(
  '%s, for both systems, grows the crack that cholesky does',
  async (method) => {
    const run = (choice) => simulate({ ...TORN, solver: { displacement: choice, damage: choice } });
    const exact = await run('cholesky');
    const { history, summary } = await run(method === 'inv' ? method : { method, domains: 5 });
    expect(exact.last.crack_size).toBeGreaterThan(1.5 * exact.history[0].crack_size);
    for (const column of ['top.force_z', 'crack_size'])
      expect(history.map((row) => row[column])).toEqual(
        exact.history.map((row) => expect.closeTo(row[column], 6)),
      );
    const gaveWay = summary.warnings.some((warning) => warning.includes('went on as inv-parallel'));
    expect(gaveWay).toBe(method === 'fast-poisson');
    expect(summary.methods.displacement.method).toBe(gaveWay ? 'inv-parallel' : method);
  },
);

test('on quadrilaterals, the folded matrix serves nearly as well as that of triangles', async () => {
  const [triangles, quadrilaterals] = await Promise.all(
    ['simplex', 'tensor'].map(async (cells) => {
      const mesh = { rectangle: { ...TORN.mesh.rectangle, cells } };
      const { summary } = await simulate({ ...TORN, mesh, solver: { displacement: 'inv' } }, { steps: 1 });
      return summary.iterations.displacement;
    }),
  );
  // The two Laplacians are within a factor of 3 in energy.
  expect(quadrilaterals).toBeLessThan(Math.sqrt(3) * triangles);
});

test('a model that is not block-tridiagonal is bad input, at its key', () => {
  const out = join(scratchFolder(), 'out');
  const file = writeCase({ ...PLATE, solver: { displacement: 'dd1' } });
  const { status, stderr } = crackfield(['run', file, '--out', out]);
  expect(stderr).toMatch(/study\.yaml:\d+.*solver\.displacement.*2 unknowns at each node.*Use auto/s);
  expect([status, existsSync(join(out, 'history.csv'))]).toEqual([2, false]);
});

test('crackfield solve refuses fast-poisson an inclusion', () => {
  const folder = scratchFolder();
  writeProblem(folder, 12, stiffCentre);
  const { status, stderr } = crackfield(['solve', 'A.mtx', '--method', 'fast-poisson'], folder);
  expect(stderr).toMatch(/A\.mtx: fast-poisson does not apply.*not separable.*Use inv-parallel or dd1/s);
  expect(status).toBe(2);
});
