import { describe, expect, test } from 'vitest';
import { check } from '../../app/index.ts';
import { PLATE, simulate, writeCase } from '../cases.ts';

const [E, ALPHA] = [200_000, 1e-5];
const ROLLERS = PLATE.boundaries.slice(0, 2);
const grid = (to, divisions, cells = 'tensor') => ({ rectangle: { from: [0, 0], to, divisions, cells } });
const FREE = {
  version: 2,
  mesh: grid([2, 1], [16, 8]),
  model: { kinematics: 'plane-stress', damage: 'none', referenceTemperature: 20 },
  materials: [{ E, nu: 0.3, expansion: ALPHA }],
  temperature: '20 + 100*t',
  boundaries: ROLLERS,
};
const warningsOf = async (changes) => (await simulate({ ...FREE, ...changes })).summary.warnings;

describe('a held bar that cools', () => {
  const held = (step) => ({
    ...FREE,
    mesh: grid([2, 0.2], [40, 4]),
    model: { ...FREE.model, damage: 'AT1', length: 0.2, correctToughness: false },
    // The strength is √(3 E Gc / 8ℓ) = 300, which 150 degrees give.
    materials: [{ E, nu: 0, expansion: ALPHA, Gc: '0.24*(1 + 0.2*(abs(x - 1) > 0.2))' }],
    temperature: '20 - 400*t',
    boundaries: [...ROLLERS, { group: 'right', displacement: { x: 0 } }],
    time: [{ to: 1, step }],
  });

  test('has its onset foretold', async () => {
    const { thermalOnset, onset, warnings } = await check(writeCase(held(0.01)));
    expect([thermalOnset.change / -150, onset.force / 60].map((ratio) => ratio.toFixed(4))).toEqual([
      '1.0000',
      '1.0000',
    ]);
    expect(warnings).toEqual([]);
    const mild = await check(writeCase({ ...held(0.1), temperature: '20 - 30*t' }));
    expect(mild.warnings).toEqual([expect.stringMatching(/only 0.2 times/)]);
  });

  test('has a peak force, and stops once that has fallen', async () => {
    const { summary } = await simulate({ ...held(0.0125), stop: { forceFraction: 0.2 } });
    expect(summary).toMatchObject({ stoppedEarly: true, warnings: [], peakAt: { column: 'right.force_x' } });
    expect(Math.abs(summary.peakForce / 60 - 1)).toBeLessThan(0.05);
  });

  test.each([0.25, 0.5])('is warned of steps of %s', async (step) => {
    expect((await simulate(held(step))).summary.warnings).toContainEqual(
      expect.stringMatching(/too large to find the peak/),
    );
  });
});

const bimetal = (divisions) => ({
  mesh: grid([20, 1], divisions),
  groups: { upper: 'y >= 0.5', pin: 'x <= 0 and y <= 0' },
  materials: [...FREE.materials, { group: 'upper', expansion: 2 * ALPHA }],
  boundaries: [ROLLERS[0], { group: 'pin', displacement: { y: 0 } }],
});

test.each([
  [
    /is 20 at t = 0, but thermal strain is counted from 0/,
    { model: { kinematics: 'plane-stress', damage: 'none' } },
  ],
  [/Check the unit of expansion, which is 12 /, { materials: [{ E, nu: 0.3, expansion: 12 }] }],
  [/varies too fast.*strays/, { temperature: '20 - 100*exp(-((y - 0.56)/0.02)^2)' }],
  [/varies too fast.*changes by 50/, { mesh: grid([2, 1], [4, 2], 'simplex'), temperature: '20 + 100*y' }],
  [
    /pass over the extreme of temperature: it is about 120/,
    { temperature: '20 + 100*sin(pi*t)', time: [{ to: 1, step: 1 / 3 }] },
  ],
  [/shear locking/, bimetal([10, 2])],
  [
    /volumetric locking/,
    {
      ...bimetal([80, 8]),
      model: { ...FREE.model, kinematics: 'plane-strain' },
      materials: [{ E, nu: 0.4999, expansion: ALPHA }, bimetal().materials[1]],
    },
  ],
])('it warns: %s', async (message, changes) => {
  expect(await warningsOf(changes)).toContainEqual(expect.stringMatching(message));
});

test.each([
  ['free expansion', {}],
  ['free expansion of long cells', { mesh: grid([20, 1], [4, 1], 'simplex') }],
  [
    'free expansion of rubber',
    {
      model: { ...FREE.model, kinematics: 'axisymmetric' },
      materials: [{ E, nu: 0.4999, expansion: ALPHA }],
    },
  ],
  [
    'a rise from 0 with no reference',
    { model: { kinematics: 'plane-stress', damage: 'none' }, temperature: '100*t' },
  ],
  [
    'a straight gradient in a free part',
    { ...bimetal([120, 12]), materials: FREE.materials, temperature: '20 + 100*y' },
  ],
  ['a parabolic temperature', { mesh: grid([4, 1], [40, 50]), temperature: '20 + 100*y^2' }],
])('%s gets no warning', async (_, changes) => {
  expect(await warningsOf(changes)).toEqual([]);
});

test("a fine bimetal strip peaks at the end of its joint, near Timoshenko's E Δα ΔT / 2", async () => {
  const { summary } = await simulate({ ...FREE, ...bimetal([120, 40]), mesh: grid([6, 1], [120, 40]) });
  expect(summary.warnings).toEqual([expect.stringMatching(/free end of a joint/)]);
  expect(summary.peakStress.principal.point[1]).toBe(0.5);
  expect(Math.abs(summary.peakStress.principal.value / 100 - 1)).toBeLessThan(0.06);
});

test.each([
  ['a second expansion', [{ group: 'ahead', expansion: 2 * ALPHA }], FREE.temperature],
  ['a modulus that varies with T', [{ E: '200000 - 100*T' }], '20 + 100*x'],
])('J is left empty where its disc holds %s', async (_, materials, temperature) => {
  const { last, summary } = await simulate({
    ...FREE,
    mesh: {
      polygon: {
        outline: { from: [0, -1], to: [1, 1] },
        slits: [
          [
            [0, 0],
            [0.5, 0],
          ],
        ],
        size: 0.05,
      },
    },
    groups: { ahead: 'x >= 0.65' },
    materials: [...FREE.materials, ...materials],
    temperature,
    boundaries: [
      { group: 'bottom', displacement: { x: 0, y: 0 } },
      { group: 'top', traction: { y: 100 } },
    ],
    output: { jRadius: 0.3 },
  });
  expect([last.j_integral, summary.emptyJ]).toEqual([NaN, expect.stringMatching(/holds a second material/)]);
});

test.each([
  ['volumetric-deviatoric', '-0.001*t', true],
  ['star-convex', '0.001*(1.5 - 2*t)', true],
  ['volumetric-deviatoric', '0.001*t', false],
  ['spectral', '-0.001*t', false],
])(
  'a crack in a sheet with the split %s, moved by %s, is said to be pressed shut: %s',
  async (split, x, isWarned) => {
    const { summary } = await simulate({
      ...PLATE,
      mesh: grid([2, 1], [20, 10], 'simplex'),
      model: { kinematics: 'plane-stress', length: 0.2, split },
      materials: [{ E: 200, nu: 0.25, Gc: 1 }],
      cracks: [
        {
          points: [
            [1, 0],
            [1, 0.5],
          ],
        },
      ],
      boundaries: [...ROLLERS, { group: 'right', displacement: { x } }],
      time: [{ to: 1, step: 0.5 }],
    });
    expect(summary.warnings.some((warning) => /pressed shut.*in plane stress/.test(warning))).toBe(isWarned);
  },
);
