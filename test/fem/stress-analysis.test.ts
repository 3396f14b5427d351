import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { check, run } from '../../app/index.ts';
import { crackfield, scratchFolder, simulate, writeCase } from '../cases.ts';

const E = 200_000;
const PULLED = {
  version: 2,
  model: { kinematics: 'plane-stress', damage: 'none' },
  materials: [{ E, nu: 0.3 }],
  mesh: { rectangle: { from: [0, 0], to: [2, 1], divisions: [16, 8] } },
  boundaries: [
    { group: 'left', displacement: { x: 0 } },
    { group: 'bottom', displacement: { y: 0 } },
    { group: 'right', traction: { x: '100*t' } },
  ],
};

/** A quarter of a wide plate, with a hole of radius 1 in cells of this size. */
const hole = (size) => ({
  ...PULLED,
  mesh: {
    polygon: {
      outline: [
        [1, 0],
        [30, 0],
        [30, 30],
        [0, 30],
        [0, 1],
        { to: [1, 0], through: [Math.SQRT1_2, Math.SQRT1_2] },
      ],
      size: 3,
      refine: [{ at: [0, 0], within: 1.5, size }],
    },
  },
});

describe('against closed forms', () => {
  test.each(['simplex', 'tensor'])("Lamé's cylinder in %s cells", async (cells) => {
    const { summary, history, out } = await simulate({
      ...PULLED,
      model: { kinematics: 'axisymmetric', damage: 'none' },
      mesh: { rectangle: { from: [1, 0], to: [2, 0.05], divisions: [80, 4], cells } },
      boundaries: [PULLED.boundaries[1], { group: 'left', pressure: 30 }],
    });
    // With open ends, the bore has a hoop stress of 5p/3 and a radial one of −p.
    const { vonMises, principal } = summary.peakStress;
    expect(principal.value / 50).toBeCloseTo(1, 1.4);
    expect(vonMises.value / 70).toBeCloseTo(1, 1.4);
    expect([vonMises.point[0], history.length, history[0].t, summary.warnings]).toEqual([1, 1, 1, []]);
    const files = ['stress.png', 'damage.png', 'force.png', 'crack.csv'];
    expect(files.filter((name) => existsSync(join(out, name)))).toEqual(['stress.png']);
  });

  test.each([0.04, 0.08, 0.15, 0.3])(
    "Kirsch's hole in cells of %s is within 6%, or warned of",
    async (size) => {
      const { peakStress, warnings } = (await simulate(hole(size))).summary;

      expect(Math.abs(peakStress.principal.extrapolated / 300 - 1)).toBeLessThan(0.03);
      const error = Math.abs(peakStress.principal.value / 300 - 1);
      if (size > 0.1 || error > 0.06)
        expect(warnings).toEqual([expect.stringMatching(/too coarse for the largest/)]);
      if (size > 0.04) return;
      expect([error < 0.025, warnings]).toEqual([true, []]);
      expect(peakStress.principal.point[0]).toBeLessThan(0.05);
    },
  );

  test('J at the tip of an edge slit', async () => {
    const slit = {
      ...PULLED,
      mesh: {
        polygon: {
          outline: { from: [0, -2], to: [1, 2] },
          slits: [
            [
              [0, 0],
              [0.5, 0],
            ],
          ],
          size: 0.05,
          refine: [{ at: [0.5, 0], within: 0.03, size: 0.003 }],
        },
      },
      groups: { pin: 'x < 1e-6 and y < -1.999999' },
      boundaries: [
        PULLED.boundaries[1],
        { group: 'pin', displacement: { x: 0 } },
        { group: 'top', traction: { y: 10 } },
      ],
    };
    const { last, summary } = await simulate({ ...slit, output: { jRadius: 0.3 } });
    // Tada's K = 2.83 σ √(πa) at a/W = 0.5.
    expect(Math.abs(last.j_integral / ((28.3 ** 2 * Math.PI * 0.5) / E) - 1)).toBeLessThan(0.03);
    expect([summary.peakStress.vonMises.singular, summary.warnings]).toEqual(["a slit's tip", []]);
    expect((await check(writeCase(slit))).warnings).toEqual([
      expect.stringMatching(/at a slit's tip.*intensityFactors/),
    ]);
  });

  test('each of two bonded layers has its own stress, even in one row of cells', async () => {
    const { summary } = await simulate({
      ...PULLED,
      groups: { skin: 'y >= 0.875' },
      materials: [
        { E, nu: 0.3 },
        { group: 'skin', E: 3 * E },
      ],
      boundaries: [...PULLED.boundaries.slice(0, 2), { group: 'right', displacement: { x: 0.002 } }],
    });
    expect(summary.peakStress.vonMises.value).toBeCloseTo(600, 2);
    expect(summary.warnings).toEqual([]);
  });
});

test.each([
  [
    'the edge of the support "left"',
    { boundaries: [{ group: 'left', displacement: { x: 0, y: 0 } }, PULLED.boundaries[2]] },
  ],
  [
    'the point load "spot"',
    {
      groups: { spot: 'x > 1.999 and abs(y - 0.5) < 0.001' },
      boundaries: [...PULLED.boundaries.slice(0, 2), { group: 'spot', force: { x: 5 } }],
    },
  ],
  [
    'a re-entrant corner',
    {
      mesh: {
        polygon: {
          outline: [
            [0, 0],
            [2, 0],
            [2, 0.5],
            [1, 0.5],
            [1, 1],
            [0, 1],
          ],
          size: 0.05,
        },
      },
    },
  ],
])('a peak at %s is said to be singular', async (what, changes) => {
  const { summary } = await simulate({ ...PULLED, ...changes });
  expect(summary.warnings).toEqual([expect.stringContaining(`is at ${what}, where it grows without bound`)]);
});

test.each([
  [
    {
      cracks: [
        {
          points: [
            [0, 0.5],
            [1, 0.5],
          ],
        },
      ],
    },
    /cracks: these are made of damage/,
  ],
  [{ initialDamage: 0.5 }, /initialDamage: model.damage is none/],
  [{ mesh: { ...PULLED.mesh, adapt: true } }, /adapt: this refines where damage grows/],
  [{ model: { kinematics: 'plane-stress' } }, /length: a value is required.*set model.damage to none/],
])('%j is refused', async (changes, message) => {
  await expect(check(writeCase({ ...PULLED, ...changes }))).rejects.toThrow(message);
});

test('the peak of an early step outlasts a resumption', async () => {
  const file = writeCase({
    ...PULLED,
    boundaries: [...PULLED.boundaries.slice(0, 2), { group: 'right', traction: { x: '100*(3 - t)' } }],
    time: [{ to: 2, step: 1 }],
  });
  const out = scratchFolder();
  await run(file, { out, steps: 1, threads: 1 });
  const { peakStress, steps, warnings } = await run(file, { out, resume: true, threads: 1 });
  expect([steps, peakStress.vonMises.t, warnings]).toEqual([2, 1, []]);
  expect(peakStress.vonMises.value).toBeCloseTo(200, 3);
});

test.runIf(process.env.CI)('the commands speak of stresses, and not of cracks', { timeout: 120_000 }, () => {
  const [file, folder] = [writeCase(PULLED), scratchFolder()];
  const said = (...args) => crackfield(args, folder).stdout;
  for (const text of [said('check', file), said('run', file, '--out', 'a')]) {
    expect(text).toMatch(/von Mises stress +100 at/);
    expect(text).not.toMatch(/damage|the crack|ℓ|may carry more/);
  }
  said('report', 'a');
  expect(readFileSync(join(folder, 'a/report.html'), 'utf8')).toMatch(
    /Stress analysis.*Largest von Mises stress/s,
  );
  expect(said('sweep', file, '--vary', 'boundaries.2.traction.x=100,120', '--out', 's')).toMatch(
    /Largest von Mises stress 100 to 120/,
  );
  expect(said('compare', 's/run-002', 'a')).toMatch(/stress.*max_von_mises_stress/);
});
