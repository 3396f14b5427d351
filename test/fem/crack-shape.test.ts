import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { crackSurface } from '../../fem/crack-shape/surface.ts';
import { signedMeasure } from '../../meshes/geometry.ts';
import { GRID_CELLS, gridMesh } from '../../meshes/grid.ts';
import { gmshText, PLATE, readTable, simulate } from '../cases.ts';

/** A plate with a slit along y = 0 from x = 0 to 1, in a grid that is graded towards its tip. */
function slitPlate(width, halfHeight, cells) {
  const n = 40;
  const graded = (before, after) =>
    Array.from({ length: 2 * n + 1 }, (_, i) => (i < n ? -before : after) * (Math.abs(i - n) / n) ** 2.5);
  const [xs, ys] = [graded(1, width - 1).map((x) => x + 1), graded(halfHeight, halfHeight)];
  const points = [...ys.flatMap((y) => xs.map((x) => [x, y])), ...xs.slice(0, n).map((x) => [x, 0])];
  const elements = [];
  for (let j = 0; j < 2 * n; j++) {
    const node = (i, row) => 1 + i + xs.length * (j === n && row === n && i < n ? ys.length : row);
    for (let i = 0; i < 2 * n; i++) {
      const ring = [node(i, j), node(i + 1, j), node(i + 1, j + 1), node(i, j + 1)];
      const [a, b, c, d] = (i + j) % 2 ? ring : [...ring.slice(1), ring[0]];
      if (cells === 'tensor') elements.push([3, 1, ...ring]);
      else elements.push([2, 1, a, b, c], [2, 1, a, c, d]);
    }
  }
  return gmshText(points, elements);
}

describe.each(GRID_CELLS)('on %s cells, J is within 2%% of the handbook', (cells) => {
  const [E, nu] = [200, 0.25];
  // Tada, Paris and Irwin's factor for an edge crack through half the width.
  const edge = (2 / Math.sqrt(Math.PI)) * Math.SQRT2 * (0.752 + 1.01 + 0.37 * (1 - Math.SQRT1_2) ** 3);
  test.each([
    ['an edge crack in plane strain', 'plane-strain', 2, 'y', (Math.PI * edge ** 2 * (1 - nu ** 2)) / E],
    ['an edge crack in plane stress', 'plane-stress', 2, 'y', (Math.PI * edge ** 2) / E],
    ['an edge crack in anti-plane shear', 'anti-plane', 2, 'z', (4 * (1 + nu)) / E],
    ['a penny-shaped crack', 'axisymmetric', 10, 'y', ((4 / Math.PI) * (1 - nu ** 2)) / E],
  ])('for %s', async (_, kinematics, width, axis, expected) => {
    const high = Math.max(4, width);
    const planar = kinematics.startsWith('plane');
    const { last } = await simulate(
      {
        ...PLATE,
        mesh: { file: 'a.msh' },
        groups: {
          top: `y == ${high}`,
          bottom: `y == -${high}`,
          pin: `x == ${width} and y == 0`,
          guide: `x == ${width} and y == ${high}`,
        },
        model: { kinematics, length: 0.01 },
        boundaries: [
          { group: 'top', traction: { [axis]: 1 } },
          { group: 'bottom', traction: { [axis]: -1 } },
          { group: 'pin', displacement: { [axis]: 0, ...(planar && { x: 0 }) } },
          ...(planar ? [{ group: 'guide', displacement: { x: 0 } }] : []),
        ],
        solver: { displacement: 'cholesky' },
        output: { jRadius: 0.6 },
      },
      {},
      { 'a.msh': slitPlate(width, high, cells) },
    );
    expect(Math.hypot(last.tip_x - 1, last.tip_y)).toBeLessThan(1e-3);
    expect(Math.abs(last.j_integral / expected - 1)).toBeLessThan(0.02);
  });
});

test.each(GRID_CELLS)(
  'on %s cells, the traced lines and the tip are those of the drawn cracks',
  async (cells) => {
    const { out, last } = await simulate({
      ...PLATE,
      mesh: { rectangle: { from: [0, 0], to: [2, 1], divisions: [100, 50], cells } },
      model: { kinematics: 'plane-strain', length: 0.04 },
      cracks: [
        {
          points: [
            [0, 0.2],
            [1.2, 0.5],
          ],
        },
        {
          points: [
            [0.6, 0.35],
            [0.6, 0.8],
          ],
        },
      ],
      output: { crackTip: true },
    });
    const rows = readTable(join(out, 'crack.csv'));
    expect(new Set(rows.map(({ line }) => line)).size).toBe(2);
    for (const { x, y } of rows)
      expect(Math.min(Math.abs(y - 0.2 - x / 4), Math.abs(x - 0.6))).toBeLessThan(0.02);
    for (const end of [
      [0, 0.2],
      [1.2, 0.5],
      [0.6, 0.8],
    ])
      expect(Math.min(...rows.map(({ x, y }) => Math.hypot(x - end[0], y - end[1])))).toBeLessThan(0.04);
    // The plate is stretched along x, which opens the upright branch.
    expect(Math.hypot(last.tip_x - 0.6, last.tip_y - 0.8)).toBeLessThan(0.04);
  },
);

test.each(GRID_CELLS)(
  'on %s cells, the surface of a slanted band is its middle plane, once over',
  (cells) => {
    const mesh = gridMesh({ from: [0, 0, 0], to: [1, 1, 1], divisions: [20, 20, 20], cells });
    const height = (points, node) => points[3 * node + 1] - 0.37 - 0.3 * points[3 * node];
    const damage = Float64Array.from({ length: 21 ** 3 }, (_, node) =>
      Math.min(1, Math.exp((0.04 - Math.abs(height(mesh.points, node))) / 0.1)),
    );
    const { points, cells: faces } = crackSurface(mesh, damage);
    for (let node = 0; node < points.length / 3; node++)
      expect(Math.abs(height(points, node))).toBeLessThan(0.05);
    const area = faces.shapes.reduce((sum, _, cell) => sum + Math.abs(signedMeasure(points, faces, cell)), 0);
    expect(Math.abs(area / Math.hypot(1, 0.3) - 1)).toBeLessThan(0.05);
  },
);
