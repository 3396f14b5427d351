import { join } from 'node:path';
import { pairs, range } from 'd3-array';
import { expect, test } from 'vitest';
import { examplePath } from '../../app/case/examples.ts';
import { check, run } from '../../app/index.ts';
import { compareFolders } from '../../app/workflows/compare/compare.ts';
import { ADAPTING, CRACKED_PLATE, expectSameResults, textOf } from '../app/run/checkpoint/cases.ts';
import { gmshText, readTable, scratchFolder, simulate, writeCase } from '../cases.ts';

const [E, STRENGTH, GC, LENGTH] = [30_000, 3, 0.006, 100];
const FORCE = 'right.force_x';

/** With linear softening, σ = strength (1 − crack_size), and the crack opens by 2 Gc crack_size / strength. */
const BAR = {
  mesh: { rectangle: { from: [0, 0], to: [LENGTH, 1], divisions: [100, 1] } },
  model: { kinematics: 'plane-stress', damage: 'PF-CZM', length: 8 },
  materials: [{ E, nu: 0, Gc: GC, strength: STRENGTH, expansion: 1e-5 }],
  boundaries: [
    { group: 'left', displacement: { x: 0 }, damage: 0 },
    { group: 'right', displacement: { x: 't' }, damage: 0 },
    { group: 'bottom', displacement: { y: 0 } },
  ],
  control: { by: 'crack-size', step: 0.1, until: 0.8 },
  output: { every: 0 },
};
const pulled = (load) => ({ 'boundaries.1': { group: 'right', damage: 0, ...load } });
const stretchAt = (stress) => (stress * LENGTH) / E + ((2 * GC) / STRENGTH) * (1 - stress / STRENGTH);

test.each([
  ['a displacement', {}, (row) => row.t],
  ['a force', pulled({ force: { x: '1000*t' } }), (row) => row['right.displacement_x']],
  [
    'a displacement with a constant part',
    pulled({ displacement: { x: '2*t - 0.01' } }),
    (row) => 2 * row.t - 0.01,
  ],
  [
    'a force through a spring',
    { 'boundaries.0': { group: 'left', spring: { x: 100 }, damage: 0 }, ...pulled({ force: { x: 't' } }) },
    (row) => row['right.displacement_x'] - row.t / 100,
  ],
  ['cooling', { ...pulled({ displacement: { x: 0 } }), temperature: '-t' }, (row) => 1e-5 * LENGTH * row.t],
])('under %s, a cohesive bar snaps back along its closed form', async (_, set, stretchOf) => {
  const { history, summary } = await simulate(BAR, { set });
  expect(summary).toMatchObject({ status: 'completed', steps: 9, warnings: [] });
  expect(history[0][FORCE] / STRENGTH).toBeCloseTo(1, 2);
  history.slice(1).forEach((row, index) => {
    expect(row.crack_size).toBeCloseTo(0.1 * (index + 1), 4);
    expect(Math.abs(row[FORCE] / STRENGTH - (1 - row.crack_size))).toBeLessThan(0.01);
    expect(Math.abs(stretchOf(row) / stretchAt(row[FORCE]) - 1)).toBeLessThan(0.02);
    expect(row.t).toBeLessThan(history[index].t);
  });
});

test('a bar of two tied meshes snaps back as one does', async () => {
  const points = [0, 1].flatMap((half) => range(102).map((node) => [50 * half + (node >> 1), node % 2]));
  const cells = [0, 102].flatMap((first) =>
    range(first + 1, first + 101, 2).map((node) => [3, 5, node, node + 2, node + 3, node + 1]),
  );
  const ends = [1, 101, 103, 203].map((node, index) => [1, index + 1, node, node + 1]);
  const names = ['left', 'near', 'far', 'right'].map((name, index) => `1 ${index + 1} "${name}"`);
  const tied = { ...BAR, mesh: { file: 'bar.msh' }, groups: { bottom: 'y == 0' }, ties: [['near', 'far']] };
  const set = { 'materials.0.strength': `${STRENGTH}*(1 + 0.00002*(x - 25)^2)` };
  const { last } = await simulate(tied, { set }, { 'bar.msh': gmshText(points, [...ends, ...cells], names) });
  expect(Math.abs(last[FORCE] / STRENGTH - (1 - last.crack_size))).toBeLessThan(0.01);
  expect(Math.abs(last.t / stretchAt(last[FORCE]) - 1)).toBeLessThan(0.02);
});

const weakened = { 'materials.0.strength': `${STRENGTH}*(1 + 0.00002*(x - 50)^2)` };
const gauge = (from, to) => ({
  ...weakened,
  'output.probes': {
    gauge: {
      between: [
        [from, 0],
        [to, 0],
      ],
    },
  },
});

test.each([
  ['a displacement', {}],
  ['a force with a constant part', pulled({ force: { x: '0.1 + t' } })],
])('under %s, a short gauge opens steadily while the bar snaps back', async (_, load) => {
  const control = { by: 'gauge', step: 0.0001, until: 0.0037 };
  const { history, last, summary } = await simulate(BAR, { set: { ...load, ...gauge(37, 63), control } });
  expect(summary.warnings).toEqual([]);
  for (const [before, row] of pairs(history.slice(0, -1)))
    expect(row['gauge.opening'] - before['gauge.opening']).toBeCloseTo(0.0001, 9);
  expect(last['gauge.opening']).toBeCloseTo(0.0037, 9);
  expect(summary.peakForce / STRENGTH).toBeCloseTo(1, 1);
  expect(last[FORCE]).toBeLessThan(STRENGTH / 3);
  expect(Math.abs(last['right.displacement_x'] / stretchAt(last[FORCE]) - 1)).toBeLessThan(0.03);
});

test('a gauge that itself snaps back, and steps that hide the peak, are warned of', async () => {
  const control = { by: 'gauge', step: 0.001, until: 0.012 };
  const { summary } = await simulate(BAR, { set: { ...gauge(0, 100), control } });
  expect(summary.warnings).toContainEqual(
    expect.stringMatching(/not followed.*gauge.opening itself snaps back/),
  );
  const coarse = await simulate(PLATE, { set: { 'model.damage': 'AT1', 'control.step': 0.3 } });
  expect(coarse.summary.warnings).toContainEqual(
    expect.stringMatching(/too large to find the peak.*control.step/),
  );
});

test('the run ends as completed once the bar has parted, or its force has fallen', async () => {
  const parted = await simulate(BAR, { set: { 'control.until': 3 } });
  expect(parted.summary).toMatchObject({ status: 'completed', stoppedEarly: true, cameApart: true });
  expect(parted.last[FORCE]).toBeLessThan(0.03 * STRENGTH);
  expect(parted.last.crack_size).toBeLessThan(1.1);
  const stopped = await simulate(BAR, { set: { 'stop.forceFraction': 0.55 } });
  expect([stopped.summary.stoppedEarly, stopped.summary.cameApart]).toEqual([true, undefined]);
  expect(stopped.last.crack_size).toBeCloseTo(0.5, 4);
});

const PLATE = {
  ...CRACKED_PLATE,
  time: undefined,
  mesh: { rectangle: { from: [0, 0], to: [1, 1], divisions: [12, 12] } },
  model: { kinematics: 'plane-strain', length: 0.17 },
  control: { step: 0.03, until: 0.75 },
  output: { every: 0 },
};
/** Under a force, the peak comes early. */
const SLOWLY = { step: 0.005, until: 1 };
const SOLID = {
  mesh: { box: { from: [0, 0, 0], to: [1, 1, 0.2], divisions: [8, 8, 1] } },
  'model.kinematics': '3d',
  cracks: [],
  initialDamage: 'x < 0.3 and abs(y - 0.5) < 0.01',
  'boundaries.0.displacement.z': 0,
  control: { step: 0.01, until: 0.12 },
};

test.for([
  ['AT2 and the history field', { 'model.irreversibility': 'history' }, false],
  ['AT1 and the spectral split', { 'model.damage': 'AT1', 'model.split': 'spectral' }, false],
  [
    'a pin and gravity',
    {
      'boundaries.1': { group: 'top', rigid: true, force: { y: 't' } },
      gravity: { y: -1 },
      'materials.0.density': 1,
      control: SLOWLY,
    },
    false,
  ],
  [
    'a grip that turns',
    { 'boundaries.1': { group: 'top', rigid: true, displacement: { y: 't' }, rotation: { z: '-t' } } },
    true,
  ],
  ['a pressure', { 'boundaries.1': { group: 'top', pressure: '-t' }, control: SLOWLY }, true],
  ['the volumetric split', { 'model.split': 'volumetric-deviatoric' }, true],
  ['the star-convex split', { 'model.split': 'star-convex' }, true],
  ['the hybrid form', { 'model.split': 'spectral', 'model.hybrid': true }, true],
  ['a solid', SOLID, true],
])(
  'with %s, steps in time to the same t reach the same states while t rises',
  async ([, set, isSlow], { skip }) => {
    skip(isSlow && !process.env.CI, 'slow: set CI=1 to run it');
    const { history } = await simulate(PLATE, { set, steps: 4 });
    expect(history).toHaveLength(4);
    const time = history.map(({ t }) => ({ to: t, step: t }));
    const rest = Object.fromEntries(Object.entries(set).filter(([key]) => key !== 'control'));
    const timed = await simulate({ ...PLATE, control: undefined, time }, { set: rest });
    timed.history.forEach((row, index) => {
      for (const column of ['top.force_y', 'crack_size', 'external_work'])
        expect(row[column] / history[index][column]).toBeCloseTo(1, 2);
    });
  },
);

test('a step that fails is taken in parts, to the same crack size', async () => {
  const set = { 'control.step': 0.2 };
  const whole = await simulate(PLATE, { set, steps: 1 });
  const cut = await simulate(PLATE, {
    set: { ...set, 'coupling.maxPasses': whole.last.passes - 1 },
    steps: 1,
  });
  expect(cut.summary.warnings).toContainEqual(expect.stringMatching(/taken in smaller parts/));
  expect(cut.last.crack_size).toBeCloseTo(whole.last.crack_size, 4);
  expect(cut.last.t / whole.last.t).toBeCloseTo(1, 1);
});

test.each([
  ['a mesh that adapts', PLATE, { ...ADAPTING, control: { step: 0.08, until: 0.9 }, 'output.every': 2 }],
  [
    'a bar that parts',
    BAR,
    { ...pulled({ displacement: { x: 't - 0.001' } }), control: { step: 0.14, until: 2 } },
  ],
])('with %s, a resumed run repeats the unbroken one', async (_, content, set) => {
  const [file, whole, parts] = [writeCase(content), scratchFolder(), scratchFolder()];
  await run(file, { out: whole, threads: 1, set });
  for (const steps of [1, 4, undefined, undefined])
    await run(file, { out: parts, threads: 1, set, resume: true, steps });
  expectSameResults(parts, whole);
  const listed = [...textOf(whole, 'fields.pvd').matchAll(/timestep="(.*?)" file=".*?(\d+).vtu/g)];
  expect(listed.map(([, time]) => Number(time))).toEqual(listed.map(([, , step]) => Number(step)));
});

test('runs are compared at equal crack sizes, and a finished run can go further', async () => {
  const compare = async (a, b) => (await compareFolders(a.out, b.out, {}, () => undefined)).comparison;
  const [reference, finer, weaker] = [
    await simulate(BAR, { set: weakened }),
    await simulate(BAR, { set: { ...weakened, control: { step: 0.05, until: 0.4 } } }),
    await simulate(BAR, { set: { 'materials.0.strength': 2.4 } }),
  ];
  expect((await compare(finer, reference)).checks[0].detail).toMatch(/ends at crack_size = 0.4,/);
  await run(finer.out, { threads: 1, resume: true, set: { 'control.until': 0.8 } });
  expect(await compare(finer, reference)).toMatchObject({ passed: true });
  expect((await compare(weaker, reference)).checks).toContainEqual(
    expect.objectContaining({ name: 'peak', status: 'failed' }),
  );
  const timed = await simulate({ ...BAR, control: undefined, time: [{ to: 0.001, step: 1 }] });
  await expect(compare(timed, reference)).rejects.toThrow(/no common scale/);
});

test.each([
  [pulled({ displacement: { x: 't^2' } }), /boundaries.1.displacement.x: this is not linear in t/],
  [pulled({ force: { x: 'min(t, 5)' } }), /boundaries.1.force.x: this is not linear in t/],
  [{ temperature: 'sin(t*x)' }, /temperature: this is not linear in t/],
  [pulled({ displacement: { x: 0.001 } }), /control: no load depends on t/],
  [{ 'materials.0.E': `${E}*(1 + t)` }, /materials.0.E: under control/],
  [{ 'model.viscosity': 1e-6 }, /model.viscosity: under control/],
  [{ 'coupling.scheme': 'lagged' }, /coupling.scheme: control finds t/],
  [{ 'model.damage': 'none' }, /control: this follows a crack/],
  [{ time: [{ to: 1, step: 1 }] }, /control: this takes the place of time/],
  [{ 'control.by': 'cracksize' }, /control.by: .*Did you mean "crack-size"/],
  [{ initialDamage: 'abs(x - 50) < 2' }, /control.until: crack_size is already 1\./],
  [{ 'control.step': 1e-9 }, /control.step: this makes 800,000,001 steps/],
])('%j is refused by name', async (set, message) => {
  await expect(check(writeCase(BAR), { threads: 1, set })).rejects.toThrow(message);
});

test('a gauge that closes, and a load that drives no crack, fail with their cause', async () => {
  const pushed = pulled({ displacement: { x: '-t' } });
  const control = { by: 'gauge', step: 0.001, until: 0.01 };
  await expect(simulate(BAR, { set: { ...pushed, ...gauge(40, 60), control } })).rejects.toThrow(
    /gauge.opening does not rise with t/,
  );
  await expect(simulate(BAR, { set: { 'materials.0.unbreakable': true } })).rejects.toThrow(
    /no load factor makes the crack grow/,
  );
});

test.runIf(process.env.CI)(
  'the snap-back example returns along the centre-crack formula',
  { timeout: 120_000 },
  async () => {
    const out = scratchFolder();
    const summary = await run(examplePath('snap-back'), { out, threads: 1, set: { 'output.every': 0 } });
    expect(summary.warnings).toEqual([]);
    const returning = readTable(join(out, 'history.csv')).slice(summary.peakAt.step - 1);
    expect(returning.at(-1).crack_length).toBeGreaterThan(20);
    for (const row of returning) {
      const a = 15 + row.crack_length;
      const x = a / 50;
      const shape = (1 - 0.025 * x ** 2 + 0.06 * x ** 4) / Math.sqrt(Math.cos((Math.PI * x) / 2));
      const stress = Math.sqrt((3000 * 0.3) / (1 - 0.35 ** 2) / (Math.PI * a)) / shape;
      expect(Math.abs(row.t / stress - 1)).toBeLessThan(0.03);
    }
    for (const [before, row] of pairs(returning))
      expect(row['top.displacement_y']).toBeLessThan(before['top.displacement_y']);
  },
);
