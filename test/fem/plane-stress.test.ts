import { describe, expect, test } from 'vitest';
import { PLATE, simulate } from '../cases.ts';

const [E, NU, GC, LENGTH] = [200, 0.3, 0.01, 1];
const [LAMBDA, MU] = [(E * NU) / ((1 + NU) * (1 - 2 * NU)), E / (2 * (1 + NU))];
const BULK = LAMBDA + (2 * MU) / 3;
const STRENGTH = Math.sqrt((3 * E * GC) / (8 * LENGTH));

const sheet = (model, boundaries, more = {}) => ({
  ...PLATE,
  groups: { all: 1 },
  model: { kinematics: 'plane-stress', damage: 'AT1', length: LENGTH, residualStiffness: 0, ...model },
  materials: [{ E, nu: NU, Gc: GC }],
  boundaries,
  ...more,
});

/** At t = 1 the stress is this multiple of the strength. */
const LOADS = {
  tension: (ratio) =>
    PLATE.boundaries.with(2, { group: 'right', displacement: { x: `${(2 * ratio * STRENGTH) / E}*t` } }),
  compression: (ratio) => LOADS.tension(-ratio),
  shear: (ratio) => [{ group: 'all', displacement: { x: `${(ratio * STRENGTH) / MU}*y*t`, y: 0 } }],
};

// From ψ⁺ = 3Gc/16ℓ at the elastic strain. With γ* = 1, compression has ψ⁺ = (1 − 2(1 − 2ν)/3) σ²/2E.
const ONSETS = {
  'volumetric-deviatoric': { tension: 1, compression: 1.074, shear: 0.62 },
  spectral: { tension: 1.077, compression: 2.687, shear: 0.877 },
  'star-convex': { tension: 1, compression: 1 / Math.sqrt(1 - (2 * (1 - 2 * NU)) / 3), shear: 0.62 },
};

describe.each(Object.entries(ONSETS))('AT1 with the split %s', (split, onsets) => {
  test.each(Object.entries(onsets))(
    'starts in %s at %f times the strength, hybrid or not',
    async (load, ratio) => {
      for (const hybrid of [false, true]) {
        const time = [
          { to: 0.999, step: 0.999 },
          { to: 1.001, step: 0.002 },
        ];
        const { history } = await simulate(
          sheet({ split, hybrid }, LOADS[load](ratio), { time, coupling: { scheme: 'single-pass' } }),
        );
        expect(history.map((row) => row.max_damage > 1e-9)).toEqual([false, true]);
      }
    },
  );
});

describe.each(['simplex', 'tensor'])('a damaged sheet of %s cells', (cells) => {
  const g = 0.04;
  const [negative, volumetric] = [(e) => Math.min(e, 0), (s) => Math.min(s, 0) * BULK];
  const LAWS = {
    'volumetric-deviatoric': {
      across: (s) =>
        s >= 0 ? (-NU * s) / (1 - NU) : (-s * (BULK - (2 * g * MU) / 3)) / (BULK + (4 * g * MU) / 3),
      inactive: (_, trace) => volumetric(trace),
    },
    spectral: {
      across: (s) =>
        s >= 0 ? (-g * LAMBDA * s) / (g * LAMBDA + 2 * MU) : (-LAMBDA * s) / (LAMBDA + 2 * g * MU),
      inactive: (e, trace) => LAMBDA * negative(trace) + 2 * MU * negative(e),
    },
  };
  const states = Object.keys(LAWS).flatMap((split) => [
    [split, 0.003, -0.001],
    [split, -0.003, 0.001],
  ]);

  test.each(states)(
    'has the stresses of the condensed %s split at the strains %f and %f',
    async (split, xx, yy) => {
      const { nodes, last } = await simulate(
        sheet({ split }, [{ group: 'all', displacement: { x: `${xx}*x`, y: `${yy}*y` } }], {
          mesh: { rectangle: { ...PLATE.mesh.rectangle, cells } },
          initialDamage: 0.8,
        }),
      );
      const { across, inactive } = LAWS[split];
      const trace = xx + yy + across(xx + yy);
      const stresses = [xx, yy].map((e) => g * (LAMBDA * trace + 2 * MU * e) + (1 - g) * inactive(e, trace));
      [...stresses, 0].forEach((stress, k) => expect(nodes[10].stress[k]).toBeCloseTo(stress, 6));
      expect(last.elastic_energy).toBeCloseTo(stresses[0] * xx + stresses[1] * yy, 10);
    },
  );
});

test.each(Object.keys(ONSETS))(
  'a pressed sheet softens with the split %s as a free 3D slab does',
  async (split) => {
    const settings = { time: [{ to: 0.8, step: 0.2 }], coupling: { tolerance: 1e-9 } };
    const pressed = LOADS.compression(ONSETS[split].compression);
    const flat = await simulate(sheet({ split, damage: 'AT2' }, pressed, settings));
    const slab = await simulate(
      sheet(
        { split, damage: 'AT2', kinematics: '3d' },
        [...pressed, { group: 'back', displacement: { z: 0 } }],
        {
          ...settings,
          mesh: { box: { from: [0, 0, 0], to: [2, 1, 1], divisions: [2, 1, 1] } },
        },
      ),
    );
    expect(flat.last.max_damage).toBeGreaterThan(0.15);
    for (const column of ['right.force_x', 'max_damage', 'elastic_energy'])
      flat.history.forEach((row, step) => expect(row[column] / slab.history[step][column]).toBeCloseTo(1, 6));
  },
);
