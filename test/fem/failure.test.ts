// Unstable states, and parts that break under a force.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { check, run } from '../../app/index.ts';
import { crackfield, readTable, scratchFolder, simulate, writeCase } from '../cases.ts';
import { problemPath, runProblem } from '../problems.ts';

const BAR = parse(readFileSync(problemPath('bar-never-cracks'), 'utf8'));
/** Of AT1: √(3 E Gc / 8ℓ), times the section. */
const STRENGTH = Math.sqrt(300 / 0.8) * 0.3;

describe('a uniform bar', () => {
  test('snaps at the first step past its strength, in the same place every time', async () => {
    const [first, second] = [await runProblem('bar-never-cracks'), await runProblem('bar-never-cracks')];
    const row = first.history.find(({ t }) => t > STRENGTH / 30);
    expect(row.max_damage).toBeGreaterThan(0.99);
    expect(first.last['right.force_x']).toBeLessThan(0.001 * STRENGTH);
    expect(second.history).toEqual(first.history);
  });

  const STRIP = { rectangle: { from: [0, 0], to: [1, 0.04], divisions: [50, 2], cells: 'tensor' } };
  test.each([
    ['AT2', { model: { ...BAR.model, damage: 'AT2' }, time: [{ to: 0.25, step: 0.01 }] }],
    ['history', { model: { ...BAR.model, irreversibility: 'history' } }],
    ['plain passes', { coupling: { accelerate: false } }],
    ['one huge step', { time: [{ to: 0.8, step: 0.8 }] }],
    [
      'PF-CZM',
      {
        model: { ...BAR.model, damage: 'PF-CZM' },
        materials: [{ E: 100, nu: 0.3, Gc: 1, strength: 5 }],
        time: [{ to: 0.6, step: 0.01 }],
      },
    ],
  ])('breaks in one place with %s', async (_, change) => {
    const { nodes, last } = await simulate({ ...BAR, mesh: STRIP, ...change });
    const damaged = nodes.filter(({ damage }) => damage > 0.6).map(({ x }) => x);
    expect(last.max_damage).toBeGreaterThan(0.95);
    expect(Math.max(...damaged) - Math.min(...damaged)).toBeLessThan(0.25);
  });

  test('stays uniform while it is short enough to be stable', async () => {
    // The bar is no longer than ℓ, and AT1 then has d = 1 − (ε_c/ε)².
    const { nodes } = await simulate(BAR, { set: { 'model.length': 1, time: [{ to: 0.07, step: 0.035 }] } });
    for (const { damage } of nodes) expect(damage).toBeCloseTo(1 - 3 / 800 / 0.07 ** 2, 5);
  });
});

describe('a part that breaks under a force', () => {
  const PULLED = {
    ...BAR,
    model: { ...BAR.model, correctToughness: false },
    mesh: { rectangle: { from: [0, 0], to: [1, 0.3], divisions: [20, 6] } },
    boundaries: BAR.boundaries.with(2, { group: 'right', force: { x: 't' } }),
    time: [{ to: 10, step: 2 }],
  };

  test.each([2, 1000])('has its strength as its failure load, with steps of %d', async (step) => {
    const { summary, last } = await simulate({ ...PULLED, version: 2, time: [{ to: 5 * step, step }] });
    const [carried, broken] = summary.failureBetween;
    expect(summary).toMatchObject({ status: 'completed', failureLoad: expect.closeTo(carried, 9) });
    expect([carried < STRENGTH, STRENGTH < broken, broken / carried < 1.021]).toEqual([true, true, true]);
    expect([last.t, summary.peakForce]).toEqual([carried, summary.failureLoad]);
  });

  test('has the pull that broke it as its failure load, not an earlier and larger push', async () => {
    const { summary } = await simulate({
      ...PULLED,
      version: 2,
      model: { ...PULLED.model, kinematics: 'plane-strain', split: 'spectral', hybrid: true },
      materials: [{ E: 100, nu: 0, Gc: 1 }],
      tables: { c: [[0, 0], [2, -30], [4, 0], [10, 30]] }, // prettier-ignore
      boundaries: BAR.boundaries.with(2, { group: 'right', traction: { x: 'c(t)' } }),
    });
    expect(summary.peakForce).toBeCloseTo(9, 6);
    expect(summary.failureLoad / STRENGTH).toBeCloseTo(0.99, 1.6);
    expect(summary.failureValues['boundaries.2.traction.x']).toBeCloseTo(summary.failureLoad / 0.3, 6);
  });

  test.each(['lagged', 'single-pass'])(
    'is warned of if %s carries more than its strength',
    async (scheme) => {
      const { summary } = await simulate({ ...PULLED, coupling: { scheme }, time: [{ to: 6, step: 2 }] });
      expect(summary.warnings).toContainEqual(expect.stringMatching(/faster than the scheme/));
    },
  );

  test.each([
    ['viscosity', { 'model.viscosity': 0.05 }],
    [
      'a grip a million times as stiff',
      {
        groups: { grip: 'x > 0.7' },
        'materials.0.nu': 0,
        'materials.1': { group: 'grip', E: 1e8, unbreakable: true },
      },
    ],
  ])('is bracketed to 2%% with %s', async (_, set) => {
    const [carried, broken] = (await simulate({ ...PULLED, version: 2 }, { set })).summary.failureBetween;
    expect([broken > STRENGTH, broken / carried < 1.021]).toEqual([true, true]);
  });

  test('resumes to the same end', async () => {
    const [path, out] = [writeCase({ ...PULLED, version: 2 }), scratchFolder()];
    const first = await run(path, { out });
    const rows = readTable(join(out, 'history.csv'));
    expect((await run(path, { out, resume: true })).failureLoad).toBe(first.failureLoad);
    expect(readTable(join(out, 'history.csv'))).toEqual(rows);
  });

  test('is a failure in version 1, whose message gives the load', () => {
    const { status, stderr } = crackfield(['run', problemPath('force-past-failure'), '--quiet']);
    expect([status, stderr]).toEqual([
      3,
      expect.stringMatching(/broke between t = 1.8 and 1.83.* 36 \(top.force_y\)/),
    ]);
  });

  test('has no failure load if it was cut through from the start', async () => {
    const cut = { ...PULLED, version: 2, cracks: [{ points: [[0.52, 0], [0.52, 0.3]] }] }; // prettier-ignore
    await expect(simulate(cut)).rejects.toThrow(/cannot carry even the least load/);
  });
});

test('a solve that fails is not taken for a failure load', async () => {
  const set = { version: 2, 'coupling.maxPasses': 3, time: [{ to: 8, step: 8 }], 'mesh.adapt': false };
  await expect(runProblem('force-past-failure', set)).rejects.toThrow(/did not converge/);
});

test.each([
  [
    'break the part within the first',
    { time: [{ to: 1, step: 1 }] },
    /within the first.* peak of 5.8 or more/,
  ],
  ['miss the top of a table', { tables: { c: [[0, 0], [0.15, 0.2], [0.3, 0]] }, 'boundaries.2.displacement.x': 'c(t)', time: [{ to: 0.3, step: 0.1 }] }, /about 0.2 near t = 0.15.*beyond 0.133/], // prettier-ignore
  [
    'outrun a single pass',
    { 'coupling.scheme': 'single-pass', time: [{ to: 0.6, step: 0.2 }] },
    /faster than the scheme single-pass/,
  ],
  [
    'stretch an elastic part by half',
    { 'materials.0.unbreakable': true, time: [{ to: 0.5, step: 0.5 }] },
    /deforms by 0.5/,
  ],
])('steps that %s are warned of', async (_, set, message) => {
  const { summary } = await runProblem('bar-never-cracks', { 'mesh.rectangle.divisions': [20, 6], ...set });
  expect(summary.warnings).toContainEqual(expect.stringMatching(message));
});

test.each([
  [
    'a ring that splits along a radius',
    [10, 0],
    { left: { x: '4*t' }, bottom: { y: 0 } },
    /hoop stress drives/,
  ],
  [
    'a disc that is held on its axis',
    [0, 0],
    { left: { y: 0 }, right: { y: '0.01*t' } },
    /"left" lies on the axis/,
  ],
])('in axisymmetry, %s is warned of', async (_, [x, y], supports, message) => {
  const { summary } = await simulate({
    ...BAR,
    mesh: { rectangle: { from: [x, y], to: [x + 0.2, y + 0.2], divisions: [4, 4] } },
    model: { ...BAR.model, kinematics: 'axisymmetric' },
    boundaries: Object.entries(supports).map(([group, displacement]) => ({ group, displacement })),
    time: [{ to: 1, step: 0.1 }],
  });
  expect(summary.warnings).toContainEqual(expect.stringMatching(message));
});

test('a residual stiffness that lets a crack carry load is warned of', async () => {
  const { warnings } = await check(problemPath('bar-never-cracks'), {
    set: { 'model.residualStiffness': 0.1 },
  });
  expect(warnings).toEqual([expect.stringMatching(/broken material carries so much/)]);
});

test('steps that jump over the peak are warned of', async () => {
  const { summary } = await runProblem('bar-never-cracks', { time: [{ to: 0.3, step: 0.1 }] });
  expect(summary.warnings).toContainEqual(
    expect.stringMatching(/too large to find the peak.*t = 0.1 and 0.2/),
  );
});
