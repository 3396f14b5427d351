// Models whose failure load, J or displacement is off, each beside a sound one. Most are an edge-cracked strip.
import { describe, expect, test } from 'vitest';
import { check } from '../../app/index.ts';
import { simulate, writeCase } from '../cases.ts';

const ACRYLIC = { E: 3000, nu: 0.35, Gc: 0.5 };
/** For a = W/2, K = 2.83 σ √(πa) (Tada, Paris and Irwin). The section is 20 by 5. */
const sharpJ = (force) => ((2.83 * force) / 100) ** 2 * ((Math.PI * 10) / ACRYLIC.E);
const GRIFFITH = Math.sqrt(ACRYLIC.Gc / sharpJ(1));
const SLIT = [[0, 0], [10, 0]]; // prettier-ignore

const strip = (model, rest = {}, polygon = {}, force = 400) => ({
  version: 2,
  mesh: {
    polygon: {
      outline: { from: [0, -20], to: [20, 20] },
      slits: [SLIT],
      nodes: { pin: [20, -20] },
      refine: [{ along: [[10, 0], [13, 0]], within: model.length, size: model.length / 2 }], // prettier-ignore
      ...polygon,
    },
  },
  model: { kinematics: 'plane-stress', thickness: 5, damage: 'AT1', ...model },
  materials: [ACRYLIC],
  boundaries: [
    { group: 'bottom', displacement: { y: 0 } },
    { group: 'pin', displacement: { x: 0 } },
    { group: 'top', force: { y: `${force}*t` } },
  ],
  time: [{ to: 1, step: 0.1 }],
  coupling: { tolerance: 0.005 },
  output: { every: 0 },
  ...rest,
});
const checked = (study, files?) => check(writeCase(study, files), { threads: 1 });
const about = (pattern, { warnings }) => warnings.filter((warning) => pattern.test(warning));
const percentIn = ([warning]) => Number(/(\d+)%/.exec(warning)[1]);

describe('a weak layer', () => {
  const bar = (width, joint) => ({
    version: 2,
    mesh: { rectangle: { from: [0, 0], to: [30, 2], divisions: [60, 4], cells: 'tensor' } },
    groups: { joint: `abs(x - 15) < ${width / 2}` },
    model: { kinematics: 'plane-stress', damage: 'PF-CZM', length: 2.5, correctToughness: false },
    materials: [{ E: 30000, nu: 0, Gc: 0.1, strength: 3 }, { group: 'joint', ...joint }], // prettier-ignore
    boundaries: [
      { group: 'left', displacement: { x: 0, y: 0 } },
      { group: 'right', force: { x: '8*t' } },
    ],
    time: [{ to: 1, step: 0.1 }],
  });
  test.each([
    [1, { Gc: 0.05 }, 1],
    [1, { strength: 1 }, 1],
    [1, { strength: 2.85, Gc: 0.09 }, 0],
    [8, { strength: 1, Gc: 0.02 }, 0],
  ])('%d wide, with %j, gets %i warnings', async (width, joint, count) => {
    const report = await checked(bar(width, joint));
    expect(report.warnings).toEqual(Array(count).fill(expect.stringMatching(/weakest material.*too strong/)));
  });

  test('has an effective Gc that is nearer to that of its walls if it is thin', async () => {
    const joint = { strength: 1, Gc: 0.02 };
    expect((await checked(bar(1, joint))).effectiveGc).toBeGreaterThan(0.06);
    expect((await checked(bar(8, joint))).effectiveGc).toBeCloseTo(0.02 * (1 + 0.5 / (Math.PI * 2.5)), 4);
  });
});

test("PF-CZM with a short cohesive zone fails near Griffith's load, or else warns", async () => {
  const study = strip({ damage: 'PF-CZM', length: 0.6 }, { materials: [{ ...ACRYLIC, strength: 38 }] });
  const { summary } = await simulate({ ...study, coupling: { tolerance: 0.01 } });
  expect(Math.abs(summary.peakForce / GRIFFITH - 1)).toBeLessThan(0.08);
  expect(about(/starts undamaged/, await checked({ ...study, version: 1 }))).toHaveLength(1);
});

describe('the damage around a tip', () => {
  test('raises J by about what the warning says', async () => {
    const output = { jRadius: 6, every: 0 };
    const loaded = (model) =>
      simulate(strip(model, { output, time: [{ to: 1, step: 1 }] }, { size: 1 }, 150));
    const { last, summary } = await loaded({ damage: 'AT2', length: 1 });
    const excess = 100 * (last.j_integral / sharpJ(150) - 1);
    expect(Math.abs(percentIn(about(/j_integral reads high/, summary)) - excess)).toBeLessThan(8);
    const sound = await loaded({ length: 0.3 });
    expect(Math.abs(sound.last.j_integral / sharpJ(150) - 1)).toBeLessThan(0.08);
    expect(sound.summary.warnings).toEqual([]);
  });

  test('lowers the failure load by about what the warning says', async () => {
    const { summary } = await simulate(strip({ damage: 'AT2', length: 1.5 }, {}, { size: 1 }));
    const lack = 100 * (1 - summary.peakForce / GRIFFITH);
    expect(Math.abs(percentIn(about(/below Griffith/, summary)) - lack)).toBeLessThan(7);
    for (const model of [{ length: 0.5 }, { damage: 'AT2', length: 1.5, sharpTips: true }])
      expect((await checked(strip(model))).warnings).toEqual([]);
  });
});

describe('damage that lags', () => {
  const lag = /viscosity|scheme|coupling.tolerance/;
  test('by viscosity is warned of only if that raises the peak', async () => {
    const [slow, quick] = [
      await simulate(strip({ length: 0.8, viscosity: 0.1 })),
      await simulate(strip({ length: 0.8, viscosity: 0.001 })),
    ];
    expect(slow.summary.peakForce).toBeGreaterThan(1.15 * GRIFFITH);
    expect(about(lag, slow.summary)).toEqual([expect.stringMatching(/viscosity at 0.1/)]);
    expect(quick.summary.peakForce).toBeLessThan(1.08 * GRIFFITH);
    expect(about(lag, quick.summary)).toEqual([]);
  });

  test.each([0, 1e-6])(
    'in a single pass is warned of under a displacement, with a viscosity of %d',
    async (viscosity) => {
      const study = strip(
        { length: 0.5, viscosity },
        { coupling: { scheme: 'single-pass' }, time: [{ to: 1, step: 0.025 }] },
      );
      const boundaries = [...study.boundaries.slice(0, 2), { group: 'top', displacement: { y: '0.17*t' } }];
      const { summary } = await simulate({ ...study, boundaries });
      expect(about(lag, summary)).toEqual([expect.stringMatching(/faster than the scheme/)]);
    },
  );

  test('by a loose tolerance is warned of', async () => {
    const loose = await checked(strip({ length: 0.5 }, { coupling: { tolerance: 0.1 } }));
    expect(loose.warnings).toEqual([expect.stringMatching(/coupling.tolerance at 0.1/)]);
  });
});

test.each([
  ['plane-stress', 0.5],
  ['axisymmetric', 2 / 3],
])("a group's displacement is the mean over its face, in %s", async (kinematics, mean) => {
  const { last } = await simulate({
    mesh: {
      polygon: {
        outline: { from: [0, 0], to: [1, 1] },
        size: 0.05,
        refine: [{ at: [0, 1], within: 0.1, size: 0.01 }],
      },
    },
    model: { kinematics, length: 1 },
    materials: [{ E: 1, nu: 0, unbreakable: true }],
    boundaries: [
      { group: 'bottom', displacement: { x: 0, y: 0 } },
      { group: 'top', displacement: { y: '0.001*x' } },
    ],
    time: [{ to: 1, step: 1 }],
  });
  expect(last['top.displacement_y'] / 0.001).toBeCloseTo(mean, 2);
});

test.each([
  [0.6, 0],
  [1.05, 1],
])("a slit under %d times Griffith's pressure gets %i warnings", async (part, count) => {
  // Half of a centre crack with a = W/2, for which K = 1.187 p √(πa).
  const pressure = (part * Math.sqrt((ACRYLIC.E * ACRYLIC.Gc) / (Math.PI * 10))) / 1.187;
  const boundaries = [
    { group: 'pin', displacement: { y: 0 } },
    { group: 'left', displacement: { x: 0 } },
    { group: 'slit-1', pressure: `${pressure}*t` },
  ];
  const { summary } = await simulate(strip({ length: 0.4 }, { boundaries, time: [{ to: 1, step: 0.5 }] }));
  expect(about(/should grow/, summary)).toHaveLength(count);
});

test.each([
  [true, -400, 1],
  [true, 400, 0],
  [false, -400, 0],
])(
  'a drawn crack with hybrid %s, under a force of %d, gets %i warnings of closing',
  async (hybrid, force, count) => {
    const model = { kinematics: 'plane-strain', length: 1, split: 'spectral', hybrid };
    const study = strip(model, { cracks: [{ points: SLIT }] }, { slits: [], size: 1 }, force);
    expect(about(/pressed shut/, await checked(study))).toHaveLength(count);
  },
);

test.each([
  [0.35, 1],
  [0.08, 0],
])('a hole of radius 2 in an elastic plate, with cells of %d, gets %i warnings', async (size, count) => {
  const polygon = { slits: [], holes: [{ center: [10, 0], radius: 2, size }], refine: [] };
  const study = strip({ length: 1 }, { materials: [{ E: 3000, nu: 0.3, unbreakable: true }] }, polygon);
  expect((await checked(study)).warnings).toEqual(Array(count).fill(expect.stringMatching(/on the arc/)));
});

test.each(['tensor', 'simplex'])('%s cells may be long along a front', async (cells) => {
  const report = await checked({
    version: 2,
    mesh: { box: { from: [0, 0, 0], to: [8, 4, 1], divisions: [24, 12, 1], cells } },
    groups: { ligament: 'y == 0 and x >= 4' },
    model: { kinematics: '3d', damage: 'AT1', length: 0.7 },
    materials: [ACRYLIC],
    boundaries: [
      { group: 'ligament', displacement: { y: 0 } },
      { group: 'right', displacement: { x: 0 } },
      { group: 'back', displacement: { z: 0 } },
      { group: 'top', force: { y: '80*t' } },
    ],
    time: [{ to: 1, step: 0.1 }],
  });
  expect(about(/too coarse/, report)).toEqual([]);
});
