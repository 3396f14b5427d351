import { describe, expect, test } from 'vitest';
import { gridMesh } from '../../meshes/grid.ts';
import { nodesOf, pointAt } from '../../meshes/mesh.ts';
import { gmshText, PLATE, simulate } from '../cases.ts';
import { randomNumbers } from '../solver/matrices.ts';

const KINDS = { 'anti-plane': 2, 'plane-strain': 2, 'plane-stress': 2, '3d': 3 };
const [LAMBDA, MU] = [3, 2];

function unitGrid(dimension, divisions) {
  return {
    from: Array(dimension).fill(0),
    to: Array(dimension).fill(1),
    divisions: Array(dimension).fill(divisions),
  };
}

/** A unit square or cube whose inner nodes are shaken, as a Gmsh file. */
function irregularMesh(dimension) {
  const mesh = gridMesh(unitGrid(dimension, 4));
  const random = randomNumbers(dimension);
  const points = Array.from({ length: mesh.points.length / 3 }, (_, node) =>
    pointAt(mesh, node).map((value) => (value > 0 && value < 1 ? value + 0.1 * (random() - 0.5) : value)),
  );
  const cells = [...mesh.cells.shapes.keys()].map((cell) => [
    dimension === 2 ? 2 : 4,
    0,
    ...nodesOf(mesh.cells, cell).map((node) => node + 1),
  ]);
  return gmshText(points, cells);
}

function heldAllRound(kinematics, mesh, displacement, material) {
  const axes = KINDS[kinematics] === 2 ? ['x', 'y'] : ['x', 'y', 'z'];
  return {
    ...PLATE,
    mesh,
    groups: { rim: axes.map((axis) => `${axis} <= 0 or ${axis} >= 1`).join(' or ') },
    model: { ...PLATE.model, kinematics },
    materials: [{ lambda: LAMBDA, mu: MU, Gc: 1e15, ...material }],
    boundaries: [{ group: 'rim', displacement }],
    coupling: { scheme: 'single-pass' },
    solver: { tolerance: 1e-13 },
  };
}

test.each(Object.keys(KINDS))('%s passes the patch test on an irregular mesh', async (kinematics) => {
  const full = [
    [1, 2, -3],
    [4, -5, 6],
    [-7, 8, 9],
  ];
  const components = { 'anti-plane': [2], '3d': [0, 1, 2] }[kinematics] ?? [0, 1];
  const gradient = full.map((row, i) =>
    row.map((value, j) => (components.includes(i) && j < KINDS[kinematics] ? value : 0)),
  );
  const displacement = Object.fromEntries(
    components.map((i) => ['xyz'[i], gradient[i].map((value, j) => `${value}*${'xyz'[j]}`).join(' + ')]),
  );
  const files = { 'patch.msh': irregularMesh(KINDS[kinematics]) };
  const { nodes, last } = await simulate(
    heldAllRound(kinematics, { file: 'patch.msh' }, displacement),
    {},
    files,
  );

  const strain = [
    [0, 0],
    [1, 1],
    [2, 2],
    [0, 1],
    [1, 2],
    [0, 2],
  ].map(([i, j]) => (gradient[i][j] + gradient[j][i]) / 2);
  if (kinematics === 'plane-stress') strain[2] = (-LAMBDA * (strain[0] + strain[1])) / (LAMBDA + 2 * MU);
  const stress = strain.map(
    (value, k) => 2 * MU * value + (k < 3 ? LAMBDA * (strain[0] + strain[1] + strain[2]) : 0),
  );
  for (const { x, y, z, u, stress: found } of nodes) {
    gradient.forEach(([a, b, c], i) => expect(u[i]).toBeCloseTo(a * x + b * y + c * z, 9));
    stress.forEach((value, k) => expect(found[k]).toBeCloseTo(value, 4));
  }
  expect(last.elastic_energy).toBeCloseTo(
    strain.reduce((sum, value, k) => sum + value * stress[k] * (k < 3 ? 0.5 : 1), 0),
    7,
  );
});

describe('a manufactured solution converges at second order', () => {
  // u = ∇(eˣ sin y) is harmonic and free of divergence, so it is in equilibrium for any λ and μ.
  const potential = { x: 'exp(x)*sin(y)', y: 'exp(x)*cos(y)' };
  const planar = (x, y) => [Math.exp(x) * Math.sin(y), Math.exp(x) * Math.cos(y), 0];
  // With a stiffness (1 − d)² μ = e⁻³ˣ, the anti-plane equation is Δu = 3 ∂u/∂x.
  const graded = (x, y) => [0, 0, Math.exp(4 * x) * Math.sin(2 * y)];

  test.each([
    ['anti-plane', { z: 'exp(4*x)*sin(2*y)' }, graded, { mu: 'exp(-2*x)' }, '1 - exp(-x/2)'],
    ['plane-strain', potential, planar, {}, 0],
    ['3d', { ...potential, z: 0 }, planar, {}, 0],
  ])('in %s', async (kinematics, displacement, exact, material, initialDamage) => {
    const errors = [];
    for (const divisions of KINDS[kinematics] === 2 ? [16, 32, 64] : [8, 16, 32]) {
      const mesh = {
        [KINDS[kinematics] === 2 ? 'rectangle' : 'box']: unitGrid(KINDS[kinematics], divisions),
      };
      const { nodes } = await simulate(
        { ...heldAllRound(kinematics, mesh, displacement, material), initialDamage },
        { threads: 2 },
      );
      errors.push(
        Math.max(...nodes.map(({ x, y, u }) => Math.hypot(...exact(x, y).map((value, i) => value - u[i])))),
      );
    }
    for (const k of [0, 1]) expect(Math.log2(errors[k] / errors[k + 1])).toBeCloseTo(2, 0.7);
  });
});

describe('loads and reactions', () => {
  const rollers = PLATE.boundaries.slice(0, 2);
  const thick = {
    ...PLATE,
    model: { ...PLATE.model, kinematics: 'plane-stress', thickness: 3 },
    time: [{ to: 2, step: 1 }],
  };

  test.each([{ traction: { x: '5*t' } }, { force: { x: '15*t' } }])(
    '%j stretches a bar by F L / (E A)',
    async (load) => {
      const { history } = await simulate({ ...thick, boundaries: [...rollers, { group: 'right', ...load }] });
      for (const row of history) {
        const [force, stretch] = [15 * row.t, (15 * row.t * 2) / (200 * 3)];
        expect(row['right.force_x']).toBeCloseTo(force, 7);
        expect(row['left.force_x']).toBeCloseTo(-force, 7);
        expect(row['right.displacement_x']).toBeCloseTo(stretch, 9);
        expect(row.elastic_energy).toBeCloseTo((force * stretch) / 2, 7);
      }
    },
  );

  test.each([
    ['a traction that varies', 'x >= 2', { traction: { x: '6*y' } }, 9],
    ['a force on one node', 'x == 2 and y == 1', { force: { x: 7 } }, 7],
    ['a force on inner cells', '0.5 <= x <= 1 and 0.25 <= y <= 0.75', { force: { x: 7 } }, 7],
  ])('the support balances %s', async (_, loaded, load, total) => {
    const { last } = await simulate({
      ...thick,
      groups: { loaded },
      boundaries: [...rollers, { group: 'loaded', ...load }],
    });
    expect(last['left.force_x']).toBeCloseTo(-total, 7);
  });

  test('a traction on a face in 3D', async () => {
    const { last } = await simulate({
      ...PLATE,
      mesh: { box: { from: [0, 0, 0], to: [2, 1, 3], divisions: [3, 2, 2] } },
      model: { ...PLATE.model, kinematics: '3d' },
      boundaries: [
        ...rollers,
        { group: 'back', displacement: { z: 0 } },
        { group: 'front', traction: { z: 4 } },
      ],
    });
    expect(last['back.force_z']).toBeCloseTo(-8, 7);
    expect(last['front.displacement_z']).toBeCloseTo((4 * 3) / 200, 9);
  });

  test('two materials act as springs in series, a later entry overriding only what it names', async () => {
    const materials = [
      { E: 200, nu: 0, Gc: 1e15 },
      { group: 'soft', E: '50*t' },
    ];
    const { history } = await simulate({ ...thick, groups: { soft: 'x > 1' }, materials });
    for (const { t, 'right.force_x': force } of history)
      expect(force).toBeCloseTo((3 * 0.01 * t) / (1 / 200 + 1 / (50 * t)), 7);
  });

  test('a model with every node held, or with no load, still runs', async () => {
    const held = await simulate({
      ...PLATE,
      groups: { all: 1 },
      boundaries: [{ group: 'all', displacement: { x: 'x', y: 0 } }],
    });
    expect(held.last.elastic_energy).toBeCloseTo(80 + 2 * 80, 8);
    expect((await simulate({ ...PLATE, boundaries: rollers })).last.elastic_energy).toBe(0);
  });
});
