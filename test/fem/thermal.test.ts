import { describe, expect, test } from 'vitest';
import { run } from '../../app/index.ts';
import { PLATE, readFields, readTable, scratchFolder, simulate, writeCase } from '../cases.ts';

const [E, NU, ALPHA] = [200_000, 0.3, 1.2e-5];
const STEEL = { E, nu: NU, expansion: ALPHA, unbreakable: true };
const ROLLERS = PLATE.boundaries.slice(0, 2);
const HELD = { group: 'right', displacement: { x: 0 } };

/** A bar of 2 × 1 (× 1), heated by 100 degrees at t = 1. */
const bar = (kinematics, cells, more = {}, model = {}) => ({
  ...PLATE,
  mesh:
    kinematics === '3d'
      ? { box: { from: [0, 0, 0], to: [2, 1, 1], divisions: [4, 2, 2], cells } }
      : { rectangle: { ...PLATE.mesh.rectangle, cells } },
  model: { ...PLATE.model, kinematics, referenceTemperature: 20, ...model },
  materials: [STEEL],
  temperature: '20 + 100*t',
  time: [{ to: 1, step: 0.5 }],
  ...more,
  boundaries: [
    ...ROLLERS,
    ...(kinematics === '3d' ? [{ group: 'back', displacement: { z: 0 } }] : []),
    ...(more.boundaries ?? []),
  ],
});

describe.each(['simplex', 'tensor'])('in %s cells', (cells) => {
  test.each(['plane-stress', 'plane-strain', 'axisymmetric', '3d'])(
    'a free bar in %s grows by α ΔT',
    async (kinematics) => {
      const { nodes, last, summary, out } = await simulate(bar(kinematics, cells));
      // Plane strain holds it along z.
      const [strain, zz] =
        kinematics === 'plane-strain' ? [(1 + NU) * 100 * ALPHA, -100 * E * ALPHA] : [100 * ALPHA, 0];
      for (const { x, y, u, stress } of nodes) {
        [x, y].forEach((place, axis) => expect(u[axis]).toBeCloseTo(strain * place, 9));
        [0, 0, zz, 0].forEach((value, k) => expect(stress[k]).toBeCloseTo(value, 3));
      }
      expect(last.elastic_energy).toBeCloseTo(zz ** 2 / E, 9);
      expect([last['left.force_x'], last['bottom.force_y'], summary.peakForce]).toEqual([0, 0, 0]);
      expect(new Set(readFields(out).temperature)).toEqual(new Set([120]));
    },
  );

  test.each([
    ['plane-stress', {}],
    ['plane-stress', { split: 'spectral' }],
    ['plane-strain', { split: 'volumetric-deviatoric' }],
    ['3d', {}],
    ['3d', { split: 'spectral' }],
  ])('a held bar in %s with %j takes the stress −E α ΔT', async (kinematics, model) => {
    const { nodes, last } = await simulate(bar(kinematics, cells, { boundaries: [HELD] }, model));
    const isLong = kinematics === 'plane-strain';
    const stress = (-100 * E * ALPHA) / (isLong ? 1 - NU : 1);
    for (const node of nodes) expect(node.stress[0] / stress).toBeCloseTo(1, 6);
    expect(last['right.force_x'] / stress).toBeCloseTo(1, 7);
    expect(last['left.force_x'] / stress).toBeCloseTo(-1, 7);
    expect(last.elastic_energy / (-stress * 100 * ALPHA * (isLong ? 2 : 1))).toBeCloseTo(1, 7);
    expect(last.thermal_work / last.elastic_energy).toBeCloseTo(1, 7);
    expect(last.external_work).toBeCloseTo(0, 12);
  });
});

test("a bimetal strip takes Timoshenko's curvature", async () => {
  const [m, n, rise, height] = [0.4 / 0.6, 2, 100, 1];
  const { nodes } = await simulate({
    ...bar('plane-stress', 'tensor'),
    mesh: { rectangle: { from: [0, 0], to: [6, height], divisions: [120, 20], cells: 'tensor' } },
    groups: { lower: 'y <= 0.4', foot: 'x == 0 and y == 0' },
    materials: [STEEL, { group: 'lower', E: n * E, expansion: 2 * ALPHA }],
    boundaries: [ROLLERS[0], { group: 'foot', displacement: { y: 0 } }],
  });
  const curvature =
    (6 * ALPHA * rise * (1 + m) ** 2) / (height * (3 * (1 + m) ** 2 + (1 + m * n) * (m ** 2 + 1 / (m * n))));
  const lift = nodes.find(({ x, y }) => Math.abs(x - 3) < 1e-9 && y === 0).u[1];
  expect(Math.abs((2 * lift) / 3 ** 2 / curvature - 1)).toBeLessThan(0.003);
});

test('a long tube that is hot inside has the stresses of the logarithmic profile', async () => {
  const [a, b, rise] = [1, 2, 100];
  const { nodes } = await simulate({
    ...bar('axisymmetric', 'tensor'),
    mesh: { rectangle: { from: [a, 0], to: [b, 0.1], divisions: [80, 2], cells: 'tensor' } },
    temperature: `20 + ${rise}*t*ln(${b}/x)/ln(${b / a})`,
    boundaries: ['bottom', 'top'].map((group) => ({ group, displacement: { y: 0 } })),
  });
  const ratio = Math.log(b / a);
  const hoop = (r) =>
    ((E * ALPHA * rise) / (2 * (1 - NU) * ratio)) *
    (1 - Math.log(b / r) - (a ** 2 / (b ** 2 - a ** 2)) * (1 + b ** 2 / r ** 2) * ratio);
  for (const { x, stress } of nodes.filter(({ x }) => x > a + 1e-9 && x < b - 1e-9))
    expect(Math.abs(stress[2] - hoop(x))).toBeLessThan(0.002 * Math.abs(hoop(a)));
});

test('a modulus may depend on the temperature', async () => {
  const { history } = await simulate(
    bar('plane-stress', 'simplex', { boundaries: [HELD], materials: [{ ...STEEL, E: `${E} - 500*T` }] }),
  );
  history.forEach(({ t, ...row }) =>
    expect(row['right.force_x']).toBeCloseTo(-(E - 500 * (20 + 100 * t)) * ALPHA * 100 * t, 6),
  );
});

describe('J of an edge crack', () => {
  const cracked = (kinematics, jRadius, more) => ({
    version: 2,
    mesh: {
      polygon: {
        outline: { from: [0, -20], to: [20, 20] },
        slits: [
          {
            points: [
              [0, 0],
              [8, 0],
            ],
          },
        ],
        size: 0.8,
        refine: [{ center: [8, 0], radius: 0.5, size: 0.06 }],
      },
    },
    groups: { corner: 'x == 20 and y == -20' },
    model: { kinematics, length: 0.1, sharpTips: false },
    materials: [STEEL],
    time: PLATE.time,
    output: { jRadius },
    ...more,
    boundaries: [{ group: 'corner', displacement: { x: 0 } }, ...more.boundaries],
  });
  const ends = (y) => [
    { group: 'bottom', displacement: { y: 0 } },
    { group: 'top', displacement: { y } },
  ];

  test('in a plate that is cooled between held ends is that of one stretched by as much', async () => {
    const cooled = await simulate(cracked('plane-stress', 3, { temperature: '-100*t', boundaries: ends(0) }));
    const pulled = await simulate(cracked('plane-stress', 3, { boundaries: ends(`${40 * 100 * ALPHA}*t`) }));
    expect(cooled.last.j_integral / pulled.last.j_integral).toBeCloseTo(1, 6);
  });

  test.each(['plane-stress', 'plane-strain'])(
    'under a gradient in %s is the energy that growth releases, on any disc',
    async (kinematics) => {
      const settings = { temperature: '-100*t*exp(-x/6)', boundaries: ends(0) };
      const energyAt = async (length) => {
        const content = cracked(kinematics, undefined, settings);
        content.mesh.polygon.slits[0].points[1][0] = content.mesh.polygon.refine[0].center[0] = length;
        return (await simulate(content)).last.elastic_energy;
      };
      const released = (await energyAt(7.5)) - (await energyAt(8.5));
      for (const radius of [2, 6]) {
        const { last } = await simulate(cracked(kinematics, radius, settings));
        expect(Math.abs(last.j_integral / released - 1)).toBeLessThan(0.02);
      }
    },
  );
});

describe('a held bar that is cooled', () => {
  const [GC, LENGTH] = [0.05, 0.25];
  const critical = Math.sqrt((3 * GC) / (8 * E * LENGTH)) / ALPHA;
  const cooled = bar(
    'plane-stress',
    'simplex',
    {
      mesh: { rectangle: { from: [0, 0], to: [2, 0.25], divisions: [8, 1] }, adapt: true },
      boundaries: [HELD],
      materials: [{ E, nu: NU, expansion: ALPHA, Gc: GC }],
      temperature: `20 - ${critical}*t`,
      time: [
        { to: 0.99, step: 0.33 },
        { to: 1.1, step: 0.02 },
      ],
    },
    { damage: 'AT1', length: LENGTH, residualStiffness: 1e-7 },
  );

  test("stays sound up to AT1's critical drop, then breaks, and resumes to the same", async () => {
    const { history, out } = await simulate(cooled);
    for (const { t, max_damage } of history) expect(max_damage > 1e-9).toBe(t > 1);
    expect(history.at(-1).max_damage).toBeGreaterThan(0.99);
    expect(history.at(-1)['right.force_x']).toBeLessThan(0.02 * history[2]['right.force_x']);

    const [file, parted] = [writeCase(cooled), scratchFolder()];
    await run(file, { out: parted, threads: 1, steps: 4 });
    await run(file, { out: parted, threads: 1, resume: true });
    expect(readTable(`${parted}/history.csv`)).toEqual(readTable(`${out}/history.csv`));
  });
});

test.each([
  [{ materials: [{ E, nu: NU, Gc: 1 }] }, /has no expansion.*or 0 if/],
  [{ temperature: '1/(t - 0.5)' }, /temperature: the value is infinite when t = 0.5/],
  [
    { parameters: { T: 3 }, materials: [{ ...STEEL, E: '1000 - T' }] },
    /T could be the temperature or the parameter/,
  ],
  [
    { temperature: undefined, materials: [{ ...STEEL, E: '1000 - T' }] },
    /only if the case gives temperature/,
  ],
])('%j is refused', (changes, message) =>
  expect(simulate(bar('plane-stress', 'simplex', changes))).rejects.toThrow(message),
);
