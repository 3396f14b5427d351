import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { check } from '../../app/index.ts';
import { ForceTracker } from '../../app/results/force-columns.ts';
import { PLATE, readTable, simulate, writeCase } from '../cases.ts';
import { lacksGmsh } from '../meshes/mesh-files.ts';
import { runProblem } from '../problems.ts';

const near = (value, digits = 6) => expect.closeTo(value, digits);

describe('a support reports its reaction, and a load what was applied', () => {
  test('a clamped beam under pressure has w L / 2 and w L² / 12 at each end', async () => {
    const { last, summary } = await runProblem('load-force-column');
    expect(last).toMatchObject({
      'top.force_y': near(-10_000),
      'left.force_y': near(5000, 3),
      'right.force_y': near(5000, 3),
    });
    expect(last['left.moment_z'] / (10_000 * 10) / (1 / 12)).toBeCloseTo(1, 3);
    expect(last['right.moment_z'] / last['left.moment_z']).toBeCloseTo(-1, 6);
    expect(last.external_work / last.elastic_energy).toBeCloseTo(1, 6);
    expect(summary).toMatchObject({ peakForce: near(10_000), peakAt: { column: 'top.force_y' } });
  });

  test.skipIf(lacksGmsh())('a column stands on its whole weight', async () => {
    expect((await runProblem('self-weight')).last).toMatchObject({
      'body.force_y': near(-100),
      'bottom.force_y': near(100),
    });
  });

  test('two loads that share nodes keep their own totals, and a corner counts for one support', async () => {
    const { last } = await simulate({
      ...PLATE,
      boundaries: [
        { group: 'left', displacement: { x: 0, y: 0 } },
        { group: 'bottom', displacement: { x: 0, y: 0 } },
        { group: 'top', force: { x: 3 } },
        { group: 'right', traction: { x: 2 } },
      ],
    });
    expect(last).toMatchObject({ 'top.force_x': near(3), 'right.force_x': near(2) });
    expect(last['left.force_x'] + last['bottom.force_x']).toBeCloseTo(-5, 7);
    expect(last.force_imbalance).toBeLessThan(1e-8);
  });
});

test.each([
  [1, false],
  [2, true],
])(
  'in version %d, a corner that a grip shares with a later support counts once: %s',
  async (version, once) => {
    const { last } = await simulate({
      ...PLATE,
      version,
      boundaries: [
        { group: 'bottom', displacement: { x: 0, y: 0 } },
        { group: 'top', displacement: { x: '0.01*t', y: 0 } },
        { group: 'left', displacement: { y: 0 } },
      ],
    });
    expect(Math.abs(last['bottom.force_y'] + last['top.force_y'] + last['left.force_y']) < 1e-8).toBe(once);
    expect(last.force_imbalance).toBeLessThan(1e-8);
  },
);

describe('the peak follows the load that does the work', () => {
  test('a twisted bar stops when its torque has fallen', async () => {
    const { summary, history, last } = await runProblem('torsion-stop');
    // The torque does all the work: M θ / 2 is the energy stored.
    expect((history[0]['front.moment_z'] * 0.005) / 2 / history[0].elastic_energy).toBeCloseTo(1, 6);
    // A snapshot of our own result.
    expect(summary).toMatchObject({ stoppedEarly: true, peakForce: near(38.8, 1) });
    expect([summary.peakAt.column, last.t, last.max_damage]).toEqual(['front.moment_z', near(0.105), 1]);
  });

  test('a pressure in a closed bore, whose net force is nothing, is p times its area', async () => {
    const { summary, last } = await simulate({
      ...PLATE,
      mesh: {
        polygon: {
          outline: { center: [0, 0], radius: 2 },
          holes: [{ name: 'bore', center: [0, 0], radius: 1 }],
          nodes: { east: [2, 0], north: [0, 2], west: [-2, 0] },
          size: 0.1,
        },
      },
      boundaries: [
        { group: 'east', displacement: { y: 0 } },
        { group: 'west', displacement: { y: 0 } },
        { group: 'north', displacement: { x: 0 } },
        { group: 'bore', pressure: 3 },
      ],
    });
    expect(summary.peakAt.column).toBe('bore.force_normal');
    expect(summary.peakForce / (3 * 2 * Math.PI)).toBeCloseTo(1, 2);
    // Lamé: u = p a (1 + ν) ((1 − 2ν) a² + b²) / E (b² − a²).
    expect(last['bore.displacement_normal'] / -((3 * 1.25 * 4.5) / (200 * 3))).toBeCloseTo(1, 1.5);
  });

  test('a steady load that is far larger does not stand for a grip that moves', async () => {
    const { summary } = await simulate({
      ...PLATE,
      boundaries: [...PLATE.boundaries, { group: 'top', pressure: 50 }],
      time: [{ to: 1, step: 0.5 }],
      materials: [{ E: 200, nu: 0, unbreakable: true }],
    });
    expect(summary).toMatchObject({ peakForce: near(1), peakAt: { column: 'right.force_x' } });
  });

  test('nor does a preload that is raised and then held', async () => {
    const { summary } = await simulate({
      ...PLATE,
      boundaries: [
        ...PLATE.boundaries.slice(0, 2),
        { group: 'top', pressure: '10*min(1, 2*t)' },
        { group: 'right', force: { x: '2*max(0, t - 0.5)' } },
      ],
      time: [{ to: 1, step: 0.25 }],
    });
    expect(summary).toMatchObject({ peakForce: near(1), peakAt: { column: 'right.force_x' } });
  });

  test('a softened part that is unloaded and loaded again has not fallen', () => {
    const tracker = new ForceTracker([]);
    const fallen = [[1, 10], [3, 6], [1.2, 2.4], [0, 0], [1.2, 2.4], [3, 6], [5, 2]].map(([displacement, force], step) => {
      tracker.add({ step, t: step, 'top.force_y': force, 'top.displacement_y': displacement });
      return tracker.hasFallenTo(0.3);
    }); // prettier-ignore
    expect(fallen).toEqual([false, false, false, false, false, false, true]);
  });

  test('a pull has fallen from its own peak, whatever push came before', () => {
    const rows = [[-8, -80], [0, 0], [2, 20], [4, 1]].map(([displacement, force], step) => (
      { step, t: step, 'top.force_y': force, 'top.displacement_y': displacement }
    )); // prettier-ignore
    expect([3, 4].map((count) => new ForceTracker(rows.slice(0, count)).hasFallenTo(0.3))).toEqual([
      false,
      true,
    ]);
  });

  test('a part that is only moved has no force, and is warned of', async () => {
    const { summary, last } = await simulate({ ...PLATE, boundaries: PLATE.boundaries.slice(1) });
    expect([summary.peakForce, last['right.force_x']]).toEqual([0, 0]);
    expect(summary.warnings).toEqual([expect.stringMatching(/^no force arises/)]);
  });
});

describe('the external work of a double cantilever that is opened and partly closed', () => {
  const OPENED = {
    mesh: { rectangle: { from: [0, -1], to: [6, 1], divisions: [36, 13] } },
    groups: { upper: 'x == 0 and y > 0.3', lower: 'x == 0 and y < -0.3', corner: 'x == 1 and y == 1' },
    model: { kinematics: 'plane-stress', damage: 'AT2', length: 0.3 },
    materials: [{ E: 1000, nu: 0.2, Gc: 0.01 }],
    cracks: [{ points: [[0, 0], [2, 0]] }], // prettier-ignore
    tables: { lift: [[0, 0], [20, 0.05], [24, 0.02]] }, // prettier-ignore
    boundaries: [
      { group: 'right', displacement: { x: 0, y: 0 } },
      { group: 'upper', displacement: { y: 'lift(t)' } },
      { group: 'lower', displacement: { y: '-lift(t)' } },
      { group: 'corner', force: { y: '0.002*t' } },
    ],
    time: [{ to: 24, step: 0.5 }],
    output: { every: 0 },
  };

  test('is the energy that it stores and spends', async () => {
    const { history } = await simulate(OPENED);
    const total = (row) => row.elastic_energy + row.fracture_energy;
    const [first, last] = [history[0], history.at(-1)];
    expect(last.fracture_energy).toBeGreaterThan(1.1 * first.fracture_energy);
    expect((last.external_work - first.external_work) / (total(last) - total(first))).toBeCloseTo(1, 2);
  });

  test('is the area under its curves, on a mesh that adapts', async () => {
    const set = { 'mesh.rectangle.divisions': [18, 7], 'mesh.adapt': { ratio: 0.5 }, 'time.0.step': 2 };
    const { history, out } = await simulate(OPENED, { set });
    const nodes = readTable(join(out, 'solver.csv')).map((row) => row.nodes);
    expect(nodes.at(-1)).toBeGreaterThan(nodes[0]);
    let area = 0;
    history.forEach((row, step) => {
      for (const group of ['upper', 'lower', 'corner']) {
        const [force, stroke] = ['force', 'displacement'].map((kind) =>
          [history[step - 1], row].map((each) => each?.[`${group}.${kind}_y`] ?? 0),
        );
        area += ((force[0] + force[1]) * (stroke[1] - stroke[0])) / 2;
      }
      expect(row.external_work / area).toBeCloseTo(1, 9);
    });
  });
});

test('a tolerance too loose for equilibrium is warned of', async () => {
  const set = { 'solver.tolerance': 0.3, 'solver.displacement': 'jacobi' };
  expect((await simulate(PLATE, { set })).summary.warnings).toEqual([
    expect.stringMatching(/out of balance by/),
  ]);
});

test.each([
  ['y == 1 and (x == 0.5 or x == 1.6)', /one side of an "or"/],
  ['y == 1 and (x <= 0.5 or x == 1.5)', /the node at \(1.5, 1\).* gets nothing/],
  ['y == 1 and (x <= 0.5 or x >= 1.5)', undefined],
])('a force on %s acts on all its parts, or is warned of', async (pads, message) => {
  const boundaries = [...PLATE.boundaries, { group: 'pads', force: { y: 0.1 } }];
  const { warnings } = await check(writeCase({ ...PLATE, groups: { pads }, boundaries }), {
    set: { 'materials.0.unbreakable': true },
  });
  expect(warnings.filter((warning) => warning.includes('"pads"'))).toEqual(
    message ? [expect.stringMatching(message)] : [],
  );
});

test('a pressure on the axis is warned of', async () => {
  const boundaries = [PLATE.boundaries[1], { group: 'left', pressure: 1 }];
  const { warnings } = await check(writeCase({ ...PLATE, boundaries }), {
    set: { 'model.kinematics': 'axisymmetric' },
  });
  expect(warnings).toEqual([expect.stringMatching(/"left" lies on the axis/)]);
});

test.each([
  [
    { group: 'top', displacement: { x: 0 } },
    /boundaries.2.*"right".*"top", give the node at \(2, 1\) different values/,
  ],
  [{ group: 'right', force: { x: 5 } }, /boundaries.3.force.x strains nothing.*boundaries.2.displacement.x/],
  [{ group: 'right', displacement: { x: 0.02 } }, /boundaries.2.displacement.x does nothing.*boundaries.3/],
])('an entry that another makes idle is warned of: %j', async (entry, message) => {
  const { warnings } = await check(writeCase({ ...PLATE, boundaries: [...PLATE.boundaries, entry] }));
  expect(warnings).toContainEqual(expect.stringMatching(message));
});
