import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { check } from '../../app/index.ts';
import { crackfield, PLATE, readFields, readTable, scratchFolder, simulate, writeCase } from '../cases.ts';

const NOTCHED = {
  mesh: { rectangle: { from: [0, 0], to: [1, 1], divisions: [30, 30] } },
  model: { kinematics: 'plane-strain', length: 0.07 },
  materials: [{ E: 210000, nu: 0.3, Gc: 2.7 }],
  cracks: [
    {
      points: [
        [0, 0.4],
        [0.4, 0.5],
      ],
    },
  ],
  boundaries: [
    { group: 'bottom', displacement: { x: 0, y: 0 } },
    { group: 'top', displacement: { y: 't' } },
  ],
  time: [{ to: 0.008, step: 0.00025 }],
  output: { every: 0 },
};
const passes = ({ history }) => history.reduce((sum, row) => sum + row.passes, 0);

test.each(['bounds', 'history'])(
  'with %s, acceleration finds the crack of plain alternation in fewer passes',
  async (irreversibility) => {
    const set = { 'model.irreversibility': irreversibility };
    const fast = await simulate(NOTCHED, { set });
    const plain = await simulate(NOTCHED, { set: { ...set, 'coupling.accelerate': false } });
    expect(fast.last['top.force_y']).toBeLessThan(0.05 * fast.summary.peakForce);
    expect(fast.summary.peakForce / plain.summary.peakForce).toBeCloseTo(1, 3);
    expect(fast.last.fracture_energy / plain.last.fracture_energy).toBeCloseTo(1, 2);
    fast.nodes.forEach(({ damage }, node) =>
      expect(Math.abs(damage - plain.nodes[node].damage)).toBeLessThan(0.05),
    );
    expect(passes(fast)).toBeLessThan(0.7 * passes(plain));
  },
);

test.each(['bounds', 'history', 'clamp'])(
  'with %s, a drawn crack keeps its size at zero load',
  async (irreversibility) => {
    const { history } = await simulate({
      ...NOTCHED,
      model: { ...NOTCHED.model, irreversibility },
      cracks: [
        {
          points: [
            [0, 0.5],
            [1, 0.5],
          ],
        },
      ],
      boundaries: NOTCHED.boundaries.slice(0, 1),
      time: [{ to: 3, step: 1 }],
    });
    // The profile takes 1, and the one layer of broken cells h / 2ℓ.
    for (const row of history) expect(row.crack_size).toBeCloseTo(1 + 1 / 30 / 0.14, 1);
    expect(history[2].crack_size).toBe(history[0].crack_size);
  },
);

test('a sheared crack with no split is warned of, and an opened one is not', async () => {
  const boundaries = NOTCHED.boundaries.with(1, { group: 'top', displacement: { x: '-3*t', y: 0 } });
  expect((await simulate({ ...NOTCHED, boundaries })).summary.warnings).toEqual([
    expect.stringMatching(/compression or shear/),
  ]);
  expect((await simulate(NOTCHED)).summary.warnings).toEqual([]);
});

test('a table unloads along the secant, and the stop waits for the real fall', async () => {
  const { history, summary } = await simulate({
    ...NOTCHED,
    tables: {
      lift: [
        [0, 0],
        [4, 0.004],
        [8, 0],
        [16, 0.008],
      ],
    },
    boundaries: NOTCHED.boundaries.with(1, { group: 'top', displacement: { y: 'lift(t)' } }),
    time: [{ to: 20, step: 1 }],
    stop: { forceFraction: 0.1 },
  });
  const force = (step) => history[step - 1]['top.force_y'];
  for (const step of [5, 6, 7, 8, 9, 10])
    expect(force(step) / force(4)).toBeCloseTo(Math.abs(8 - step) / 4, 3);
  expect(summary).toMatchObject({ status: 'completed', stoppedEarly: true });
  expect(force(summary.steps)).toBeLessThan(0.1 * summary.peakForce);
  expect(force(summary.steps - 1)).toBeGreaterThan(0.1 * summary.peakForce);
});

test('a step that needs too many passes is cut, and reaches the same state', async () => {
  const gentle = { ...NOTCHED, time: [{ to: 0.004, step: 0.004 }], coupling: { accelerate: false } };
  const whole = await simulate(gentle);
  const cut = await simulate(gentle, { set: { 'coupling.maxPasses': whole.last.passes - 1 } });
  expect(cut.summary.warnings).toEqual([expect.stringMatching(/step 1 .* smaller parts/)]);
  expect(cut.history).toHaveLength(1);
  expect(cut.last['top.force_y'] / whole.last['top.force_y']).toBeCloseTo(1, 3);
});

test('a force beyond the peak ends the run with code 3, and leaves the last finished step intact', async () => {
  const overloaded = {
    ...NOTCHED,
    boundaries: NOTCHED.boundaries.with(1, { group: 'top', force: { y: '100*t' } }),
    time: [{ to: 10, step: 1 }],
  };
  const out = scratchFolder();
  const { status, stderr } = crackfield(['run', writeCase(overloaded), '--out', out, '--threads', '1']);
  expect([status, stderr]).toEqual([3, expect.stringMatching(/prescribe a displacement.*Cutting the step/)]);
  const { steps, status: state } = JSON.parse(readFileSync(join(out, 'summary.json'), 'utf8'));
  expect([state, readTable(join(out, 'history.csv')).length]).toEqual(['failed', steps]);
  const { nodes } = await simulate(overloaded, { steps });
  readFields(out).damage.forEach((damage, node) => expect(damage).toBeCloseTo(nodes[node].damage, 6));
});

test.each(['ic0', 'cholesky'])('a piece that is cut loose floats midway, with %s', async (method) => {
  const { last, nodes } = await simulate({
    ...PLATE,
    mesh: { rectangle: { from: [0, 0], to: [2, 1], divisions: [40, 20] } },
    model: { kinematics: 'plane-strain', length: 0.1, split: 'spectral' },
    cracks: [0.7, 1.3].map((x) => ({
      points: [
        [x, 0],
        [x, 1],
      ],
    })),
    boundaries: [
      { group: 'left', displacement: { x: 0, y: 0 } },
      { group: 'right', displacement: { x: 't', y: 0 } },
    ],
    time: [{ to: 0.02, step: 0.01 }],
    solver: { displacement: method },
  });
  for (const { x, u } of nodes) if (Math.abs(x - 1) < 0.2) expect(u[0]).toBeCloseTo(0.01, 3);
  expect(Math.abs(last['right.force_x'])).toBeLessThan(1e-4);
});

test.each([
  [1e-3, /first step's load is already .* units/],
  [1e6, /largest load is only .* units/],
])('check warns of a modulus that is %d times too small', async (slip, warning) => {
  const set = { 'materials.0.E': 210000 / slip, 'time.0.step': 0.004 };
  expect((await check(writeCase(NOTCHED), { set })).warnings).toEqual([expect.stringMatching(warning)]);
});

test.each([
  [{ 'model.kinematics': 'anti-plane', 'model.split': 'spectral' }, /model.split: anti-plane .*spectral/],
  [{ 'model.split': 'spectral', 'materials.0.nu': -0.1 }, /nu is -0.1.*not convex/],
  [{ 'model.damage': 'AT1', 'model.irreversibility': 'clamp' }, /Use bounds or history/],
  [{ 'model.damage': 'PF-CZM' }, /has no strength/],
  [{ 'model.damage': 'PF-CZM', 'materials.0.strength': 1e4 }, /model.length to be at most 0.00481/],
  [{ 'materials.0.strength': 3 }, /Set model.damage to PF-CZM/],
  [{ 'model.gammaStar': 3 }, /only the split star-convex/],
  [{ 'model.kinematics': 'axisymmetric', 'mesh.rectangle.from': [-1, 0] }, /negative radius/],
  [{ 'model.residualStiffness': 0 }, /cracks: with no residual stiffness/],
  [
    {
      'cracks.0.points': [
        [2, 2],
        [3, 3],
      ],
    },
    /cuts no cell/,
  ],
  [
    {
      'cracks.0.points': [
        [0, 0, 0],
        [1, 1, 1],
      ],
    },
    /Give 2 coordinates/,
  ],
  [
    {
      tables: {
        lift: [
          [1, 0],
          [1, 1],
        ],
      },
    },
    /rising time/,
  ],
  [
    {
      tables: {
        lift: [
          [0, 0],
          [1, 1],
        ],
      },
      'boundaries.1.displacement.y': 'lift',
    },
    /Write lift\(t\)/,
  ],
])('%j is refused', (set, message) => expect(check(writeCase(NOTCHED), { set })).rejects.toThrow(message));
