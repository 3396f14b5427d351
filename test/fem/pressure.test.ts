import { expect, test } from 'vitest';
import { gmshText, PLATE, simulate } from '../cases.ts';

test("a thick cylinder under pressure converges to Lamé's solution at second order", async () => {
  const [a, b, p, E, nu] = [1, 2, 5, 200, 0.25];
  const A = (p * a * a) / (b * b - a * a);
  const errors = [];
  for (const cells of [16, 32]) {
    const { nodes, last } = await simulate({
      ...PLATE,
      mesh: { rectangle: { from: [a, 0], to: [b, 0.5], divisions: [cells, cells / 2] } },
      model: { kinematics: 'axisymmetric', length: 1 },
      boundaries: [
        { group: 'left', pressure: p },
        ...['bottom', 'top'].map((group) => ({ group, displacement: { y: 0 } })),
      ],
    });
    const exact = (r) => (((1 + nu) * A) / E) * ((1 - 2 * nu) * r + (b * b) / r);
    errors.push(Math.hypot(...nodes.map(({ x, u }) => u[0] / exact(x) - 1)) / Math.sqrt(nodes.length));
    expect(last['top.force_y'] / (2 * nu * A * Math.PI * (b * b - a * a))).toBeCloseTo(1, 2);
    const middle = nodes.find(({ x, y }) => x === 1.5 && y === 0.25);
    expect(middle.stress[2] / (A * (1 + (b / 1.5) ** 2))).toBeCloseTo(1, 2);
  }
  expect(errors[1]).toBeLessThan(1e-3);
  expect(errors[0] / errors[1]).toBeGreaterThan(3.5);
});

test('a solid rod under a total force needs only an axial support', async () => {
  const { nodes } = await simulate({
    ...PLATE,
    model: { kinematics: 'axisymmetric', length: 1, residualStiffness: 0 },
    boundaries: [
      { group: 'bottom', displacement: { y: 0 } },
      { group: 'top', force: { y: '4*pi' } },
    ],
  });
  for (const { x, y, u } of nodes)
    [-0.25 * x, y].forEach((value, k) => expect(200 * u[k]).toBeCloseTo(value, 7));
});

test.each(['bounds', 'history'])(
  'with %s, a stretched rod takes the uniform damage of a bar',
  async (irreversibility) => {
    const { last } = await simulate({
      ...PLATE,
      model: { kinematics: 'axisymmetric', length: 1, irreversibility },
      materials: [{ E: 200, nu: 0.25, Gc: 8 }],
      boundaries: [
        { group: 'bottom', displacement: { y: 0 } },
        { group: 'top', displacement: { y: 0.1 } },
      ],
    });
    // d = E ε² / (E ε² + Gc/ℓ), in a volume of 4π.
    expect(last.max_damage).toBeCloseTo(0.2, 6);
    expect(last.crack_size).toBeCloseTo((4 * Math.PI * 0.2 ** 2) / 2, 6);
    expect(last.elastic_energy).toBeCloseTo(4 * Math.PI * 0.8 ** 2, 5);
  },
);

test('a pressure on every free face of a box is hydrostatic', async () => {
  const { nodes } = await simulate({
    ...PLATE,
    mesh: { box: { from: [0, 0, 0], to: [1, 2, 3], divisions: [2, 2, 2] } },
    model: { kinematics: '3d', length: 1 },
    boundaries: [
      ...PLATE.boundaries.slice(0, 2),
      { group: 'back', displacement: { z: 0 } },
      ...['right', 'top', 'front'].map((group) => ({ group, pressure: 2 })),
    ],
  });
  for (const { stress } of nodes) stress.forEach((value, k) => expect(value).toBeCloseTo(k < 3 ? -2 : 0, 5));
});

test.each([
  [2, 3],
  [3, 2],
])('a pressure pushes inwards when the file has the edge as %i, %i', async (from, to) => {
  const mesh = gmshText(
    [
      [0, 0],
      [1, 0],
      [1, 1],
      [0, 1],
    ],
    [
      [2, 9, 1, 2, 3],
      [2, 9, 1, 3, 4],
      [1, 1, from, to],
    ],
    ['1 1 "right"'],
  );
  const boundaries = PLATE.boundaries.with(2, { group: 'right', pressure: 2 });
  const groups = { left: 'x == 0', bottom: 'y == 0' };
  const { last } = await simulate(
    { ...PLATE, mesh: { file: 'a.msh' }, groups, boundaries },
    {},
    { 'a.msh': mesh },
  );
  expect(last['right.force_x']).toBeCloseTo(-2, 8);
});
