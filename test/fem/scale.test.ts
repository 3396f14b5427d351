// The answer in one region does not depend on the scale of another.
import { describe, expect, test } from 'vitest';
import { check } from '../../app/index.ts';
import { PLATE, simulate, writeCase } from '../cases.ts';
import { runProblem } from '../problems.ts';

const BAR = {
  mesh: { rectangle: { from: [0, 0], to: [3, 1], divisions: [30, 10] } },
  model: { kinematics: 'plane-strain', damage: 'AT1', length: 0.2 },
  materials: [
    { E: 1000, nu: 0, unbreakable: true },
    { group: 'hard', E: 1e15 },
  ],
  boundaries: [
    { group: 'left', displacement: { x: 0, y: 0 } },
    { group: 'right', displacement: { x: '0.06*t' } },
  ],
  time: [{ to: 1, step: 0.5 }],
  output: { every: 0 },
};
const PULLED = { 'boundaries.1': { group: 'right', force: { x: '30*t' } } };

describe.each(['1 < x < 2', 'x > 2'])('with E 1e12 times as large where %s', (hard) => {
  test.each([
    { 'solver.displacement': 'cholesky' },
    { 'solver.displacement': 'amg' },
    { 'solver.displacement': 'ic0' },
    { 'model.split': 'spectral' },
    PULLED,
    { ...PULLED, 'mesh.rectangle.cells': 'tensor' },
  ])('the soft part alone stretches, with %j', async (set) => {
    const { last, summary } = await simulate({ ...BAR, groups: { hard } }, { set });
    expect([-last['left.force_x'], last['right.force_x'], 500 * last['right.displacement_x']]).toEqual(
      Array(3).fill(expect.closeTo(30, 4)),
    );
    expect(summary.warnings).toEqual([]);
  });
});

test.each(['amg', 'ic0'])(
  'a soft layer beside one 1e12 times as stiff has its own strain, with %s',
  async (method) => {
    const { nodes } = await simulate({
      ...BAR,
      groups: { hard: 'y < 0.5' },
      materials: [
        { E: 1000, nu: 0.25, unbreakable: true },
        { group: 'hard', E: 1e15 },
      ],
      boundaries: [
        { group: 'left', displacement: { x: 0 } },
        { group: 'bottom', displacement: { y: 0 } },
        BAR.boundaries[1],
      ],
      solver: { displacement: method },
    });
    for (const { x, y, u } of nodes)
      expect(u).toEqual([expect.closeTo(0.02 * x, 8), expect.closeTo((-0.02 * y) / 3, 8), 0]);
  },
);

test('a large rigid motion does not hide the strain', async () => {
  const set = {
    'boundaries.0.displacement.x': 1e6,
    'boundaries.2.displacement.x': '1e6 + 0.01*t',
    'solver.displacement': 'ic0',
  };
  const { last } = await simulate(PLATE, { set });
  expect(last['right.force_x']).toBeCloseTo((200 / (1 - 0.25 ** 2)) * 0.005, 5);
});

test('where rounding spoils the stresses, it says so', async () => {
  const set = {
    'boundaries.0.displacement.x': 2e12,
    'boundaries.2.displacement.x': '2e12 + 0.01*t',
    'materials.0.unbreakable': true,
  };
  expect((await simulate(PLATE, { set })).summary.warnings).toEqual([
    expect.stringMatching(/rounding|no force arises/),
  ]);
});

test('a stiff platen leaves both end forces equal after the break', async ({ skip }) => {
  skip(!process.env.CI, 'slow: set CI=1 to run it');
  // Snapshots of our own result with a platen that is 1e4 times as stiff.
  const { last } = await runProblem('stiff-grip');
  expect(last['right.force_x'] / 2.44e-5).toBeCloseTo(1, 2);
  expect(last['left.force_x'] / last['right.force_x']).toBeCloseTo(-1, 4);
  expect(last.fracture_energy / 1.206e-6).toBeCloseTo(1, 2);
});

describe('grips that never crack', () => {
  const quick = { time: [{ to: 0.07, step: 0.035 }, { to: 0.1, step: 0.005 }] }; // prettier-ignore

  test.each([{ Gc: 100 }, { Gc: 1e12 }, { unbreakable: true }])('leave the peak alone: %j', async (grips) => {
    const { summary } = await runProblem('tough-grips', {
      ...quick,
      'materials.1': { group: 'grips', ...grips },
    });
    // A snapshot of our own result with a Gc of 100.
    expect(summary).toMatchObject({ peakForce: expect.closeTo(119.6, 1), warnings: [] });
  });

  test.each(['history', 'clamp'])('do not hide the damage beside them, with %s', async (irreversibility) => {
    // Far from the tough half, whose ψ is 1e12 times as large too, d = 2ψ / (2ψ + Gc/ℓ).
    const { nodes } = await simulate({
      ...BAR,
      groups: { hard: 'y < 0.2' },
      model: { kinematics: 'plane-strain', length: 0.05, irreversibility },
      materials: [
        { E: 1000, nu: 0, Gc: 0.1 },
        { group: 'hard', E: 1e15, Gc: 1e11 },
      ],
      solver: { damage: 'jacobi' },
    });
    for (const { damage } of nodes) expect(damage).toBeCloseTo(0.4 / 2.4, 6);
  });
});

describe.each([{ damage: 'AT2', irreversibility: 'history' }, { damage: 'AT1' }, { damage: 'PF-CZM' }])(
  'with %j',
  (law) => {
    const model = { kinematics: 'plane-strain', length: 0.2, ...law };
    const soft = { group: 'soft', Gc: 0.02, ...(law.damage === 'PF-CZM' && { strength: 4 }) };

    test('unbreakable cells need no Gc, and they and `damage: 0` take none', async () => {
      const { nodes, last } = await simulate({
        ...BAR,
        model,
        groups: { soft: 'x < 2' },
        materials: [
          { E: 1000, nu: 0, unbreakable: true },
          { ...soft, unbreakable: false },
        ],
        boundaries: [...BAR.boundaries, { group: 'left', damage: 0 }],
        coupling: { tolerance: 1e-3 },
      });
      expect(last.max_damage).toBeGreaterThan(0.9);
      expect(nodes.filter(({ x, damage }) => (x === 0 || x > 1.999) && damage !== 0)).toEqual([]);
    });
  },
);

test.each([
  [{ group: 'joint', Gc: 0.02, unbreakable: false }, 0.4, /weakest material is only about 0.4 wide/],
  [{ group: 'joint', Gc: 0.02 }, 1, /Gc of materials.1.* does nothing/],
  [{ group: 'joint', Gc: 0.02, unbreakable: false }, 1, undefined],
])('a joint in an unbreakable bar, %j and %d wide, is warned of: %s', async (joint, width, message) => {
  const study = { ...BAR, groups: { joint: `1 < x < ${1 + width}` }, materials: [BAR.materials[0], joint] };
  expect((await check(writeCase(study))).warnings).toEqual(message ? [expect.stringMatching(message)] : []);
});

test('grips may be listed before the general material', async () => {
  const materials = [{ group: 'grip', unbreakable: true }, { E: 1000, nu: 0, Gc: 0.1 }]; // prettier-ignore
  expect((await check(writeCase({ ...BAR, groups: { grip: 'x > 2' }, materials }))).warnings).toEqual([]);
});

test('a boundary takes no damage but 0', async () => {
  const study = { ...PLATE, boundaries: [...PLATE.boundaries, { group: 'top', damage: 1 }] };
  await expect(check(writeCase(study))).rejects.toThrow(/boundaries.3.damage: only 0 .* use cracks/);
});
