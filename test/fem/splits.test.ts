import { describe, expect, test } from 'vitest';
import { Study } from '../../app/run/study.ts';
import { PLATE, readFields, simulate, writeCase } from '../cases.ts';

const [LAMBDA, MU] = [3, 2];
const SPLITS = ['volumetric-deviatoric', 'spectral', 'star-convex'];
const BOX = { box: { from: [0, 0, 0], to: [1, 1, 1], divisions: [2, 2, 2] } };
const RING = { rectangle: { from: [1, 0], to: [2, 1], divisions: [3, 3] } };

/** A body with every node held at a displacement, and too tough to take more damage. */
const held = (kinematics, model, displacement, initialDamage = 0.5) => ({
  mesh: kinematics === '3d' ? BOX : RING,
  groups: { all: 1 },
  model: { kinematics, length: 1, residualStiffness: 0, ...model },
  materials: [{ lambda: LAMBDA, mu: MU, Gc: 1e9, ...(model.damage === 'PF-CZM' && { strength: 1e4 }) }],
  initialDamage,
  boundaries: [{ group: 'all', displacement }],
  time: PLATE.time,
});

/** Lends the energy, the forces and the tangent of a model, as functions of u. */
function withDerivatives(kinematics, model, work) {
  const file = writeCase(
    held(kinematics, model, { x: 0, y: 0, ...(kinematics === '3d' && { z: 0 }) }, '0.3*x + 0.2*y'),
  );
  return Study.with(file, [], { threads: 1 }, async ({ simulation: { body, fields } }) => {
    const matrix = body.stiffnessMatrix;
    const [u, v, out] = [0, 1, 2].map(() => matrix.vectors.create());
    const at = (values) => (
      u.set(values),
      { displacement: u, damage: fields.damage, temperature: 0, materialState: 0, residualStiffness: 0 }
    );
    work({
      mesh: fields.mesh,
      size: u.length,
      energy: (x) => body.form('storedEnergy')(at(x))[0],
      forces(x) {
        body.form('internalForces')({ ...at(x), forces: out, cells: 0, count: 0, increment: 0 });
        return [...out];
      },
      tangent(x, direction) {
        body.form('assembleTangent')({ ...at(x), matrix: matrix.record, forces: 0, lagged: 0 });
        v.set(direction);
        matrix.multiply(v, out);
        return [...out];
      },
    });
  });
}
const scattered = (size, seed) => Array.from({ length: size }, (_, i) => Math.sin(seed * (i + 1) ** 2));
const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);

function expectConsistent({ size, energy, forces, tangent }, u) {
  const [h, v] = [1e-6, scattered(size, 2.3)];
  const [ahead, behind] = [h, -h].map((step) => u.map((value, i) => value + step * v[i]));
  expect((energy(ahead) - energy(behind)) / (2 * h)).toBeCloseTo(dot(forces(u), v), 5);
  const [plus, minus] = [forces(ahead), forces(behind)];
  tangent(u, v).forEach((value, i) => expect((plus[i] - minus[i]) / (2 * h)).toBeCloseTo(value, 5));
}

describe.each(['plane-strain', 'plane-stress', 'axisymmetric', '3d'])('in %s', (kinematics) => {
  const laws = [
    ...['none', ...SPLITS].map((split) => ({ split })),
    { split: 'spectral', hybrid: true },
    { split: 'spectral', damage: 'PF-CZM' },
  ];
  test.each(laws)('the forces and the tangent of %j match finite differences', (model) =>
    withDerivatives(kinematics, model, (law) => expectConsistent(law, scattered(law.size, 1.1))),
  );

  test.each(SPLITS)('the %s tangent is exact at repeated principal strains, and positive at zero', (split) =>
    withDerivatives(kinematics, { split }, (law) => {
      const { points, dimension } = law.mesh;
      for (const swell of [0.1, -0.1])
        expectConsistent(
          law,
          [...points].filter((_, i) => i % 3 < dimension).map((x) => swell * x),
        );
      const v = scattered(law.size, 2.3);
      expect(
        dot(
          v,
          law.tangent(
            v.map(() => 0),
            v,
          ),
        ),
      ).toBeGreaterThan(0);
    }),
  );
});

describe('under principal strains of 0.1, −0.2 and −0.05, along skew axes', () => {
  const strains = [0.1, -0.05, -0.2];
  const [trace, g, bulk] = [-0.15, 0.25, LAMBDA + (2 * MU) / 3];
  // ε = Σ εᵢ nᵢ⊗nᵢ
  const axes = [
    [1, 2, 2],
    [2, 1, -2],
    [2, -2, 1],
  ];
  const entry = (i, j) => axes.reduce((sum, n, k) => sum + (strains[k] * n[i] * n[j]) / 9, 0);
  const displacement = Object.fromEntries(
    [...'xyz'].map((axis, i) => [axis, `(${entry(i, 0)})*x + (${entry(i, 1)})*y + (${entry(i, 2)})*z`]),
  );
  test.each([
    [{ split: 'spectral' }, (e) => LAMBDA * trace + 2 * MU * Math.min(e, 0)],
    [{ split: 'volumetric-deviatoric' }, () => bulk * trace],
    [{ split: 'star-convex', gammaStar: 2 }, () => 3 * bulk * trace],
    [{ split: 'spectral', hybrid: true }, () => 0],
  ])('%j has the stresses of its closed form', async (model, spared) => {
    const { out, last } = await simulate(held('3d', model, displacement));
    const stresses = strains.map((e) => g * (LAMBDA * trace + 2 * MU * e) + (1 - g) * spared(e));
    const fields = readFields(out);
    stresses.forEach((stress, k) => expect(fields.principal_stress[k]).toBeCloseTo(stress, 6));
    const vonMises = Math.hypot(...stresses.map((stress, k) => stress - stresses.at(k - 1))) / Math.SQRT2;
    expect(fields.von_mises_stress[0]).toBeCloseTo(vonMises, 6);
    expect(last.elastic_energy).toBeCloseTo(dot(stresses, strains) / 2, 9);
  });
});

describe('a plate that is pressed', () => {
  const pressed = (model, more) => ({
    ...PLATE,
    model: { kinematics: 'plane-strain', length: 1, ...model },
    materials: [{ E: 200, nu: 0, Gc: 1 }],
    boundaries: PLATE.boundaries.with(2, { group: 'right', displacement: { x: '-0.1*t' } }),
    time: [{ to: 2, step: 0.5 }],
    ...more,
  });

  test('is warned of when it breaks with no split, and stays sound with the spectral', async () => {
    expect((await simulate(pressed({}))).summary.warnings).toEqual([
      expect.stringMatching(/growing in compression.*model.split/),
    ]);
    const { summary, last } = await simulate(pressed({ split: 'spectral' }));
    expect(summary.warnings).toEqual([]);
    expect(last.max_damage).toBeLessThan(1e-9);
  });

  test('carries its load across a closed crack, and none once that opens', async () => {
    const { history } = await simulate(
      pressed(
        { split: 'spectral' },
        {
          cracks: [
            {
              points: [
                [1, 0],
                [1, 1],
              ],
            },
          ],
          boundaries: PLATE.boundaries.with(2, { group: 'right', displacement: { x: '0.01*(t - 1)' } }),
        },
      ),
    );
    history.forEach((row) => expect(row['right.force_x']).toBeCloseTo(Math.min(row.t - 1, 0), 4));
  });
});
