import { describe, expect, test } from 'vitest';
import { check } from '../../app/index.ts';
import { PLATE, simulate, writeCase } from '../cases.ts';

const pulled = (size, divisions, model, material, end, steps) => ({
  mesh: { rectangle: { from: [0, 0], to: size, divisions } },
  model: { kinematics: 'plane-stress', ...model },
  materials: [material].flat(),
  boundaries: PLATE.boundaries.with(2, { group: 'right', displacement: { x: 't' } }),
  time: [{ to: end, step: end / steps }],
  output: { every: 0 },
});

/** The work of the force along each step, by the trapezium rule. */
const work = (history, group, axis) =>
  history.reduce((sum, row, index) => {
    const [force, move] = [`${group}.force_${axis}`, `${group}.displacement_${axis}`];
    const before = history[index - 1] ?? { [force]: 0, [move]: 0 };
    return sum + ((row[force] + before[force]) / 2) * (row[move] - before[move]);
  }, 0);

describe.each([
  ['N and mm', { E: 210e3, Gc: 2.7, length: 0.5, side: 0.2 }],
  ['SI units', { E: 210e9, Gc: 2700, length: 5e-4, side: 2e-4 }],
])('in %s', (_, { E, Gc, length, side }) => {
  test.each([
    ['AT1', Math.sqrt((3 * E * Gc) / (8 * length)), 1],
    ['AT2', Math.sqrt((27 * E * Gc) / (256 * length)), 16 / 9],
  ])('a uniform %s bar peaks at its strength, as check foretells', async (damage, strength, stretch) => {
    const atPeak = (stretch * strength * side) / E;
    const bar = pulled([side, side], [2, 2], { damage, length }, { E, nu: 0.3, Gc }, 1.5 * atPeak, 30);
    const { summary } = await simulate({ ...bar, coupling: { tolerance: 1e-7 } });
    expect(summary.peakForce / side / strength).toBeCloseTo(1, 5);
    expect(summary.peakAt.step).toBe(20);
    const report = await check(writeCase(bar));
    expect(report.strength[0] / strength).toBeCloseTo(1, 10);
    expect(report.onset.force / side / strength).toBeCloseTo(1, 5);
    expect(report.warnings).toEqual([]);
  });
});

describe('a PF-CZM bar', () => {
  const [E, Gc, strength] = [30000, 0.12, 3];
  const bar = (softening, length, end, steps) => ({
    ...pulled(
      [100, 1],
      [(100 / length) * 20, 1],
      { damage: 'PF-CZM', softening, length },
      [
        { E, nu: 0, Gc, strength: 1.002 * strength },
        { group: 'weak', strength },
      ],
      end,
      steps,
    ),
    // Near the peak the damage is tiny, and so are the changes by which it localises.
    coupling: { tolerance: 1e-7 },
    groups: { weak: `abs(x - 50) < ${length}` },
  });

  test.each([2.5, 5, 10])('has the given strength with a length of %d', async (length) => {
    const { summary } = await simulate(bar('linear', length, 0.012, 48));
    expect(summary.peakForce / strength).toBeCloseTo(1, 2);
  });

  // Wu's constants match only the first slope and the end of Cornelissen's curve. So this is the model's own
  // exact curve: the opening of a bar as an integral over its damage b, in terms of the peak damage d.
  const P = (d) => (1 + 1.3868 * d + 0.9107 * d * d) / (1 - d) ** 2;
  function openingAt(d) {
    const angles = Array.from({ length: 200 }, (_, i) => ((i + 0.5) * Math.PI) / 400);
    return angles.reduce((sum, angle) => {
      const b = d * Math.sin(angle) ** 2;
      return (
        sum +
        (Math.SQRT2 / 100) *
          d *
          Math.sin(2 * angle) *
          P(b) *
          Math.sqrt(b / ((P(d) * (2 - b)) / (2 - d) - P(b)))
      );
    }, 0);
  }
  function cornelissen(w) {
    let d = 0.5;
    for (let step = 0.25; step > 1e-6; step /= 2) d += openingAt(d) < w ? step : -step;
    return Math.sqrt((2 - d) / (2 * P(d)));
  }
  test.each([
    ['linear', (w) => 1 - w / 2],
    ['exponential', (w) => Math.exp(-w)],
    ['cornelissen', cornelissen],
  ])('follows the %s softening curve', async (softening, traction) => {
    const { history } = await simulate(bar(softening, 5, 0.06, 120));
    for (const row of history.slice(22)) {
      const stress = row['right.force_x'];
      const opening = ((row.t - (100 * stress) / E) * strength) / Gc;
      expect(Math.abs(stress / strength - traction(opening))).toBeLessThan(0.005);
    }
  });
});

test.each([
  ['AT1', {}, (s) => Math.max(0, 1 - s / 2) ** 2],
  ['PF-CZM', { strength: 1 }, (s) => 1 - Math.sin(Math.min(s, Math.PI / 2))],
])('the %s profile around a broken line has its closed form, and takes Gc', async (damage, more, profile) => {
  const strip = pulled(
    [1, 0.01],
    [400, 1],
    { damage, length: 0.1 },
    { E: 1, nu: 0, Gc: 3, ...more },
    1e-9,
    1,
  );
  const { nodes, last } = await simulate({ ...strip, initialDamage: 'abs(x - 0.5) < 1e-9' });
  for (const { x, damage: d } of nodes) expect(d).toBeCloseTo(profile(Math.abs(x - 0.5) / 0.1), 2);
  expect(last.fracture_energy / 0.01 / 3).toBeCloseTo(1, 3);
});

test('in stable growth, the work done equals the stored and the dissipated energy', async () => {
  // A double cantilever, with tough arms to keep the crack between them.
  const { history, last } = await simulate({
    mesh: { rectangle: { from: [0, -0.2], to: [1.5, 0.2], divisions: [90, 24] } },
    groups: { upper: 'x == 0 and y >= 0.1', lower: 'x == 0 and y <= -0.1' },
    model: { kinematics: 'plane-strain', damage: 'AT1', length: 0.04 },
    materials: [{ E: 1000, nu: 0.3, Gc: '0.01 * (1 + 9*(abs(y) > 0.1))' }],
    cracks: [
      {
        points: [
          [0, 0],
          [0.4, 0],
        ],
      },
    ],
    boundaries: [
      { group: 'lower', displacement: { x: 0, y: 0 } },
      { group: 'right', displacement: { x: 0 } },
      { group: 'upper', displacement: { y: 't' } },
    ],
    time: [
      { to: 1e-9, step: 1 },
      { to: 0.045, step: 0.0003 },
    ],
    output: { every: 0 },
  });
  const dissipated = last.fracture_energy - history[0].fracture_energy;
  expect(dissipated).toBeGreaterThan(last.elastic_energy / 2);
  expect(Math.abs((last.elastic_energy + dissipated) / work(history, 'upper', 'y') - 1)).toBeLessThan(0.002);
});
