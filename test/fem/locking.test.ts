// The size in each warning is held against the stiffness that the run shows, over that of a closed form.
import { describe, expect, test } from 'vitest';
import { check } from '../../app/index.ts';
import { simulate, writeCase } from '../cases.ts';
import { asGmsh, shapedMesh } from './shaped-meshes.ts';

const E = 1000;

/** The ratio of stiffnesses that a warning states. */
function stated({ warnings }) {
  const found = warnings.flatMap((warning) => [...warning.matchAll(/([\d.]+)(%| times) too stiff/g)]);
  expect(found.length).toBeLessThan(2);
  return found.map(([, size, unit]) => (unit === '%' ? 1 + size / 100 : Number(size)))[0];
}

const expectNear = (estimate, ratio) =>
  expect((estimate - 1) / (ratio - 1)).toSatisfy((part) => part > 0.7 && part < 1.3);

function elastic(kinematics, nu, mesh, boundaries) {
  return {
    mesh,
    model: { kinematics, damage: 'AT1', length: 100 },
    materials: [{ E, nu, Gc: 1e9 }],
    boundaries,
    time: [{ to: 1, step: 1 }],
  };
}

const grid = (to, divisions, cells, from = to.map(() => 0)) => ({
  [to.length === 2 ? 'rectangle' : 'box']: { from, to, divisions, cells },
});

/** 10 long and 1 deep, under a unit force at its tip. */
function cantilever(kinematics, nu, divisions, cells) {
  const solid = kinematics === '3d';
  return elastic(kinematics, nu, grid(solid ? [10, 1, 1] : [10, 1], divisions, cells), [
    { group: 'left', displacement: { x: 0, y: 0, ...(solid && { z: 0 }) } },
    { group: 'right', force: { y: 't' } },
  ]);
}

/** Timoshenko's: L³/3EI + 6L/5GA. */
const deflection = (kinematics, nu) =>
  (4000 * (kinematics === 'plane-strain' ? 1 - nu * nu : 1) + 24 * (1 + nu)) / E;

const checked = (content, files = {}) => check(writeCase(content, files), { threads: 1 });

test('the locking problem deflects 0.00235 for about 0.030, and says so', async () => {
  const report = await check('test/problems/locking/case.yaml', { threads: 1 });
  expect(report.warnings[0]).toMatch(/volumetric locking.*nu = 0.4999/);
  expectNear(stated(report), 0.03 / 0.00235);
});

describe('a cantilever', () => {
  test.each([
    ['plane-stress', 0.3, [10, 1], 'tensor', 'shear'],
    ['plane-stress', 0.3, [20, 2], 'tensor', 'shear'],
    ['plane-stress', 0.3, [5, 12], 'tensor', 'shear'],
    ['plane-stress', 0.3, [40, 4], 'simplex', 'shear'],
    ['3d', 0, [10, 1, 1], 'tensor', 'shear'],
    ['3d', 0.3, [20, 2, 2], 'simplex', 'shear'],
    ['plane-strain', 0.499, [60, 6], 'tensor', 'volumetric'],
    ['plane-strain', 0.499, [60, 6], 'simplex', 'volumetric'],
    ['3d', 0.499, [30, 3, 3], 'tensor', 'volumetric'],
  ])(
    'in %s with ν = %d and %j %s cells has %s locking of the size stated',
    async (kinematics, nu, divisions, cells, kind) => {
      const { summary, last } = await simulate(cantilever(kinematics, nu, divisions, cells));
      expect(summary.warnings[0]).toContain(`${kind} locking`);
      expectNear(stated(summary), deflection(kinematics, nu) / last['right.displacement_y']);
    },
  );

  test.each([
    ['plane-stress', 0.3, [40, 4], 'tensor'],
    ['plane-stress', 0.4999, [100, 10], 'simplex'],
    ['plane-strain', 0.45, [100, 10], 'tensor'],
  ])(
    'in %s with ν = %d and %j %s cells is within a twentieth, and passes',
    async (kinematics, nu, divisions, cells) => {
      const { summary, last } = await simulate(cantilever(kinematics, nu, divisions, cells));
      expect(deflection(kinematics, nu) / last['right.displacement_y']).toBeLessThan(1.05);
      expect(stated(summary)).toBeUndefined();
    },
  );

  test('of a few long wedges gets the same size in any units, and however it is turned', async () => {
    const warned = async (scale, turn) => {
      const mesh = shapedMesh('wedges', 4, 0);
      const [cos, sin] = [Math.cos(turn), Math.sin(turn)];
      for (let at = 0; at < mesh.points.length; at += 3) {
        const [x, y, z] = mesh.points.subarray(at, at + 3).map((value) => scale * value);
        mesh.points.set([cos * 10 * x - sin * y, sin * 10 * x + cos * y, z], at);
      }
      const along = `(${cos}*x + ${sin}*y) / ${scale}`;
      const content = elastic('3d', 0.3, { file: 'a.msh' }, [
        { group: 'root', displacement: { x: 0, y: 0, z: 0 } },
        { group: 'tip', force: { x: -sin * scale ** 2, y: cos * scale ** 2 } },
      ]);
      const groups = { root: `${along} < 0.1`, tip: `${along} > 9.9` };
      const { summary, last } = await simulate({ ...content, groups }, {}, { 'a.msh': asGmsh(mesh) });
      return [stated(summary), (deflection('3d', 0.3) * scale ** 3) / (2 * last.elastic_energy)];
    };
    const [estimate, ratio] = await warned(1, 0);
    // With only four cells along the beam, the estimate is known to fall short.
    expect(estimate).toSatisfy((value) => value > ratio / 2 && value < ratio);
    expect((await warned(1e-3, 0.6))[0]).toBe(estimate);
  });

  test('is judged at the first step that has a load', async () => {
    const content = cantilever('plane-stress', 0.3, [10, 1], 'tensor');
    const boundaries = content.boundaries.with(1, { group: 'right', force: { y: 't - 1' } });
    const { summary } = await simulate({ ...content, boundaries, time: [{ to: 3, step: 1 }] });
    expect(stated(summary)).toBe(stated(await checked(content)));
    expect(stated(summary)).toBeGreaterThan(1.4);
  });
});

test("a thick tube under pressure is too stiff by what Lamé's solution shows", async () => {
  const nu = 0.4999;
  const { summary, last } = await simulate(
    elastic('axisymmetric', nu, grid([2, 1], [8, 2], 'tensor', [1, 0]), [
      { group: 'bottom', displacement: { y: 0 } },
      { group: 'top', displacement: { y: 0 } },
      { group: 'left', traction: { x: 1 } },
    ]),
  );
  expectNear(stated(summary), ((1 + nu) * (5 - 2 * nu)) / (3 * E) / last['left.displacement_x']);
});

describe('a block', () => {
  const block = (nu, cells, ...boundaries) => ({
    ...elastic('plane-strain', nu, grid([1, 1], [10, 10], cells), boundaries),
    groups: { upper: 'y >= 0.5', middle: 'x == 0.5 and y == 1', ligament: 'x >= 0.5 and y == 0' },
  });
  const held = (group, displacement) => ({ group, displacement });
  const CLAMPED = held('bottom', { x: 0, y: 0 });
  const SQUEEZED = [held('bottom', { y: 0 }), held('left', { x: 0 }), held('top', { y: -0.01 })];
  const withRubber = (content) => ({
    ...content,
    materials: [...content.materials, { group: 'upper', E: 10, nu: 0.4999 }],
  });

  test('with one layer of rubber, bonded and squeezed, is warned of there', async () => {
    const report = await checked(withRubber(block(0.3, 'tensor', CLAMPED, held('top', { x: 0, y: -0.01 }))));
    expect(report.warnings[0]).toMatch(/volumetric locking.*near \([\d.]+, 0\.[5-9]/);
  });

  test.each(['tensor', 'simplex'])(
    'of %s cells passes in uniform states, in a rigid motion, and with singularities',
    async (cells) => {
      const quiet = [
        block(0.4999, cells, ...SQUEEZED),
        block(0.4999, cells, ...SQUEEZED, held('right', { x: 0 })),
        withRubber(block(0.45, cells, ...SQUEEZED, held('right', { x: 0 }))),
        block(0.4999, cells, held('bottom', { x: 0.3, y: '0.1*x' })),
        block(0.3, cells, CLAMPED, held('middle', { y: -0.01 })),
        block(0.3, cells, CLAMPED, held('top', { x: 0.01, y: 0 })),
        block(0.3, cells, held('ligament', { y: 0 }), held('top', { x: 0, y: 0.01 })),
      ];
      for (const content of quiet) expect(stated(await checked(content))).toBeUndefined();
    },
  );
});
