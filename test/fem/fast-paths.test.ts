import { describe, expect, test } from 'vitest';
import { Study } from '../../app/run/study.ts';
import { BlockMatrix } from '../../solver/sparse/block-matrix.ts';
import { PLATE, writeCase } from '../cases.ts';
import { randomNumbers } from '../solver/matrices.ts';
import { asGmsh, DIMENSIONS, shapedMesh } from './shaped-meshes.ts';

const MESHES = {
  triangles: { rectangle: { from: [0, 0], to: [2, 1], divisions: [5, 4] } },
  tetrahedra: { box: { from: [0, 0, 0], to: [2, 1, 1], divisions: [3, 2, 2] } },
};

/** Lends a body of varied materials, random fields on it, and a maker of random arrays. */
function withBody(cells, kinematics, damage, work) {
  const axes = { 'anti-plane': { z: 0 }, '3d': { x: 0, y: 0, z: 0 } }[kinematics] ?? { x: 0, y: 0 };
  const content = {
    ...PLATE,
    mesh: MESHES[cells] ?? { file: 'part.msh' },
    groups: { all: 1 },
    model: { kinematics, damage, length: 0.3 },
    materials: [
      { E: '200 + 50*x', nu: '0.2 + 0.1*y', Gc: '2 + x*y', ...(damage === 'PF-CZM' && { strength: 5 }) },
    ],
    boundaries: [{ group: 'all', displacement: axes }],
  };
  const file = writeCase(content, cells in DIMENSIONS ? { 'part.msh': asGmsh(shapedMesh(cells, 3)) } : {});
  return Study.with(file, [], { threads: 1 }, async ({ simulation: { body } }) => {
    const next = randomNumbers(7);
    const random = (length) => body.workspace.heap.copyF64(Array.from({ length }, next));
    const { rows } = body.pattern;
    const solid = {
      displacement: random(body.components * rows),
      damage: random(rows),
      temperature: 0,
      materialState: 0,
      residualStiffness: 0.01,
    };
    work(body, solid, random);
  });
}

function expectSame(fast, general) {
  const size = Math.max(...general.map(Math.abs));
  expect(size).toBeGreaterThan(0);
  expect(Math.max(...fast.map((value, at) => Math.abs(value - general[at])))).toBeLessThan(1e-12 * size);
}

const SIMPLICES = [
  ...['anti-plane', 'plane-strain', 'plane-stress'].map((kinematics) => ['triangles', kinematics]),
  ['tetrahedra', '3d'],
];
const ANY_CELLS = [
  ...SIMPLICES,
  ['mixed 2D', 'anti-plane'],
  ['mixed 2D', 'plane-strain'],
  ['mixed 3D', '3d'],
];

describe.each(ANY_CELLS)('the fast stiffness of %s in %s', (cells, kinematics) => {
  test.each(['AT2', 'PF-CZM'])('gives the general internal forces and tangent with %s', (damage) =>
    withBody(cells, kinematics, damage, (body, solid) => {
      const matrix = body.stiffnessMatrix;
      const [product, forces, added] = [0, 1, 2].map(() => matrix.vectors.create());
      body.form('fastStiffness')({ ...solid, matrix: matrix.record, lagged: 0 });
      matrix.multiply(solid.displacement, product);
      body.form('internalForces')({ ...solid, forces, cells: 0, count: 0, increment: 0 });
      expectSame(product, forces);
      body.form('internalForces')({
        ...solid,
        forces: added,
        cells: 0,
        count: 0,
        increment: solid.displacement,
      });
      expectSame(product, added);
      if (kinematics === 'anti-plane') return;
      const fast = matrix.values.slice();
      body.form('assembleTangent')({ ...solid, matrix: matrix.record, forces, lagged: 0 });
      expectSame(fast, matrix.values);
      expectSame(product, forces);
    }),
  );
});

describe.each(SIMPLICES)('on %s in %s', (cells, kinematics) => {
  test("AT2's fast damage system is the general one", () =>
    withBody(cells, kinematics, 'AT2', (body, { damage }, random) => {
      const fields = {
        damage,
        driving: random(body.points),
        oldDamage: random(damage.length),
        lagged: 0,
        viscosityOverStep: 3,
      };
      const [fast, general] = ['fastDamage', 'assembleDamage'].map((name) => {
        const [matrix, rhs] = [new BlockMatrix(body.pattern, 1), random(damage.length)];
        body.form(name)({ ...fields, matrix: matrix.record, rhs });
        return { values: matrix.values, rhs };
      });
      expectSame(fast.values, general.values);
      expectSame(fast.rhs, general.rhs);
    }));

  test('the fast energies are the general ones', () =>
    withBody(cells, kinematics, 'AT2', (body, solid, random) => {
      const [driving, general] = [random(body.points), random(body.points)];
      body.form('fastDrivingEnergy')({ ...solid, driving });
      body.form('drivingEnergy')({ ...solid, driving: general, newState: 0 });
      expectSame(driving, general);
      const crack = body.form('crackEnergy')({ damage: solid.damage });
      const sums = body.form('fastEnergies')({ ...solid, driving });
      crack
        .with(2, body.form('storedEnergy')(solid)[0])
        .forEach((sum, which) => expectSame([sums[which]], [sum]));
    }));
});

test('a record that lacks a field, or has one too many, is refused', () =>
  withBody('triangles', 'plane-strain', 'AT2', (body, { damage }) => {
    expect(() => body.form('crackEnergy')({})).toThrow('The record CrackEnergy lacks its damage');
    expect(() => body.form('crackEnergy')({ damage, drag: 1 })).toThrow('The record CrackEnergy has no drag');
  }));
