import { describe, expect, test } from 'vitest';
import { PLATE, simulate } from '../cases.ts';

const [MU, GC, LENGTH] = [2, 0.5, 0.25];

/** A unit square in uniform anti-plane shear of `strain`, held at every node so that it stays uniform. */
function sheared(strain, model, scheme) {
  return {
    mesh: { rectangle: { from: [0, 0], to: [1, 1], divisions: [3, 3] } },
    groups: { all: 1 },
    model: { kinematics: 'anti-plane', length: LENGTH, residualStiffness: 0, ...model },
    materials: [{ mu: MU, Gc: GC }],
    boundaries: [
      { group: 'all', displacement: { z: `(${strain})*y` } },
      { group: 'top', displacement: { z: strain } },
    ],
    time: [{ to: 2, step: 0.25 }],
    coupling: { scheme },
  };
}
const uniformDamage = (strain) => (MU * strain ** 2) / (MU * strain ** 2 + GC / LENGTH);

describe.each(['bounds', 'history', 'clamp'])('with %s', (irreversibility) => {
  test('uniform damage is 2ψ / (2ψ + Gc/ℓ), and stays when the load eases', async () => {
    const { history } = await simulate(sheared('1 - abs(t - 1)', { irreversibility }, 'staggered'));
    for (const row of history) {
      const [d, strain] = [uniformDamage(Math.min(row.t, 1)), 1 - Math.abs(row.t - 1)];
      expect(row.max_damage).toBeCloseTo(d, 8);
      expect(row['top.force_z']).toBeCloseTo((1 - d) ** 2 * MU * strain, 8);
      expect(row.crack_size).toBeCloseTo(d ** 2 / (2 * LENGTH), 8);
      expect(row.fracture_energy).toBeCloseTo(GC * row.crack_size, 12);
    }
  });

  test('an initial crack does not heal at zero load, and damage never passes 1', async () => {
    const base = {
      ...PLATE,
      model: { kinematics: 'plane-strain', length: 0.01, irreversibility },
      initialDamage: 'x == 1',
    };
    for (const pull of [0, '100*t']) {
      const boundaries = PLATE.boundaries.with(2, { group: 'right', displacement: { x: pull } });
      const { nodes } = await simulate({
        ...base,
        boundaries,
        materials: [{ E: 200, nu: 0.25, Gc: 1 }],
        time: [{ to: 2, step: 1 }],
      });
      for (const { x, damage } of nodes)
        expect(x === 1 ? damage === 1 : damage >= 0 && damage <= 1).toBe(true);
    }
  });
});

test('lagged takes damage from the last displacement, single-pass from the new, and both take forces from the old damage', async () => {
  for (const [scheme, delay] of [
    ['lagged', 0.25],
    ['single-pass', 0],
  ]) {
    const { history } = await simulate(sheared('t', { irreversibility: 'clamp' }, scheme));
    history.forEach((row, index) => {
      expect(row.max_damage).toBeCloseTo(uniformDamage(row.t - delay), 8);
      expect(row['top.force_z']).toBeCloseTo(
        (1 - (history[index - 1]?.max_damage ?? 0)) ** 2 * MU * row.t,
        8,
      );
      expect(row.elastic_energy).toBeCloseTo(((1 - row.max_damage) ** 2 * MU * row.t ** 2) / 2, 8);
    });
  }
});

test('viscosity closes the gap to the uniform damage by a fixed ratio each step', async () => {
  const { history } = await simulate(sheared('1', { viscosity: 3 }, 'single-pass'));
  const ratio = 3 / 0.25 / (3 / 0.25 + MU + GC / LENGTH);
  for (const row of history)
    expect(row.max_damage).toBeCloseTo(uniformDamage(1) * (1 - ratio ** row.step), 8);
});

test('around a line of full damage the profile is exp(−|x|/ℓ), and the crack size is its length', async () => {
  const { nodes, last } = await simulate({
    ...PLATE,
    mesh: { rectangle: { from: [-1, 0], to: [1, 0.02], divisions: [400, 4] } },
    model: { kinematics: 'plane-strain', length: 0.1 },
    materials: [{ E: 1, nu: 0, Gc: 1 }],
    initialDamage: 'abs(x) < 1e-9',
    boundaries: PLATE.boundaries.slice(0, 2),
  });
  for (const { x, damage } of nodes) expect(damage).toBeCloseTo(Math.exp(-Math.abs(x) / 0.1), 3);
  expect(last.crack_size / 0.02).toBeCloseTo(1, 3);
});
