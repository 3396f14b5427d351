import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { check, run } from '../../app/index.ts';
import { cellWidth } from '../../meshes/cell-width.ts';
import { gridMesh } from '../../meshes/grid.ts';
import { unit } from '../../meshes/points.ts';
import { scratchFolder, simulate, writeCase } from '../cases.ts';
import { asGmsh, DIMENSIONS, shapedMesh } from './shaped-meshes.ts';

const PLATE = {
  model: { kinematics: 'plane-strain', damage: 'AT1', length: 0.1 },
  materials: [{ E: 210000, nu: 0.3, Gc: 2.7 }],
  boundaries: [
    { group: 'bottom', displacement: { x: 0, y: 0 } },
    { group: 'top', displacement: { y: 't' } },
  ],
  time: [{ to: 0.008, step: 0.001 }],
  coupling: { tolerance: 0.01 },
};
const HALF_WAY = [[0, 0.5], [0.5, 0.5]]; // prettier-ignore
const cracks = [{ points: HALF_WAY }];
const grid = (divisions, cells = 'tensor') => ({ rectangle: { from: [0, 0], to: [1, 1], divisions, cells } });
const slit = (size, refine) => ({
  polygon: { outline: { from: [0, 0], to: [1, 1] }, slits: [HALF_WAY], size, refine },
});
const checked = (changes, files = {}) => check(writeCase({ ...PLATE, ...changes }, files), { threads: 1 });
const coarse = ({ warnings }) => warnings.filter((warning) => warning.includes('too coarse'));

describe('the size of a cell across a plane', () => {
  const direction = fc.tuple(...[0, 1, 2].map(() => fc.integer({ min: -99, max: 99 })));

  test.each([2, 3])('is the side of a square or a cube for every normal, in %iD', (dimension) => {
    const [from, to, divisions] = [0, 3, 1].map((value) => Array(dimension).fill(value));
    const mesh = gridMesh({ from, to, divisions, cells: 'tensor' });
    fc.assert(
      fc.property(direction, ([x, y, z]) => {
        expect(cellWidth(mesh, 0, unit([x, y, dimension === 3 ? z : 0]), 0)).toBeCloseTo(3, 10);
      }),
    );
  });

  test.each(['tensor', 'simplex'])('is each side of a long brick of %s cells', (cells) => {
    const mesh = gridMesh({ from: [0, 0, 0], to: [1, 5, 20], divisions: [1, 1, 1], cells });
    for (const cell of mesh.cells.shapes.keys()) {
      const widths = [0, 1, 2].map((axis) => cellWidth(mesh, cell, [0, 0, 0].with(axis, 1), 0));
      expect(widths).toEqual([1, 5, 20].map((side) => expect.closeTo(side, 10)));
    }
  });
});

describe('cells that are long across a crack', () => {
  test('long-cells reads 1/15 over 0.025, and is warned of before it runs', async () => {
    const report = await check('test/problems/long-cells/case.yaml', { threads: 1 });
    expect(report.cellSizeRatio).toBeCloseTo(1 / 15 / 0.025, 1);
    // AT2 takes Gc (1 + h/2ℓ).
    expect(report.warnings).toEqual([
      expect.stringMatching(/too coarse.*0.0667, which is 2.7 times.*2.3 times too tough/),
    ]);
  });

  /** The unit square or cube, with its cells squeezed to a tenth along one axis, then turned about z and moved. */
  function squeezed(kind, axis, turn) {
    const mesh = shapedMesh(kind, 6, 0);
    const [cos, sin] = [Math.cos(turn), Math.sin(turn)];
    const place = (point) => {
      const [x, y, z] = point.with(axis, point[axis] / 10);
      return [7 + cos * x - sin * y, sin * x + cos * y, z];
    };
    for (let at = 0; at < mesh.points.length; at += 3)
      mesh.points.set(place([...mesh.points.subarray(at, at + 3)]), at);
    const solid = mesh.dimension === 3;
    const corners = solid ? [[0, 0], [0.5, 0], [0.5, 1], [0, 1]] : [[0, 0], [0.5, 0]]; // prettier-ignore
    const changes = {
      mesh: { file: 'a.msh' },
      model: { kinematics: solid ? '3d' : 'plane-strain', damage: 'AT1', length: 0.035 },
      groups: { all: 'x > 0' },
      boundaries: [{ group: 'all', displacement: { x: 0, y: 0, ...(solid && { z: 0 }) } }],
      cracks: [{ points: corners.map(([x, z]) => place([x, 0.45, z]).slice(0, mesh.dimension)) }],
    };
    return checked(changes, { 'a.msh': asGmsh(mesh) });
  }

  test.each(Object.keys(DIMENSIONS))(
    'are found among turned %s, and those long along it pass',
    async (kind) => {
      expect(coarse(await squeezed(kind, 0, 0.7))).toEqual([expect.stringMatching(/along the crack/)]);
      expect(coarse(await squeezed(kind, 1, 0.7))).toEqual([]);
    },
  );

  test('are found from the strain where there is no crack yet', async () => {
    const report = await checked({ mesh: grid([40, 4]) });
    expect(report.cellSizeRatio).toBeCloseTo(2.5, 0);
    expect(report.warnings).toEqual([expect.stringMatching(/too coarse.*would start/)]);
  });
});

describe('a mesh that is fine in places', () => {
  test('tip-only-refined is warned of as the crack leaves the fine cells, and again with its worst', async () => {
    const file = 'test/problems/tip-only-refined/case.yaml';
    const options = { threads: 1, set: { 'coupling.tolerance': 0.01, 'model.sharpTips': false } };
    const { warnings, steps } = await run(file, { ...options, out: scratchFolder() });
    expect(warnings.length).toBeLessThan(3);
    expect(warnings.at(-1)).toMatch(/too coarse.*along the crack.*2\.[3-6] times the length/);
    const rows = [];
    const strict = run(file, {
      ...options,
      out: scratchFolder(),
      strict: true,
      onStep: (row) => rows.push(row),
    });
    await expect(strict).rejects.toThrow(/too coarse/);
    expect(rows.length).toSatisfy((count) => count > 4 && count < steps / 2);
  });

  const elsewhere = slit(0.3, [{ at: [0.1, 0.9], within: 0.02, size: 0.02 }]);

  test('is warned of if the hot spot is coarse, even when the first step has no load', async () => {
    const late = [PLATE.boundaries[0], { group: 'top', displacement: { y: 't - 0.001' } }];
    const { summary } = await simulate({ ...PLATE, mesh: elsewhere, boundaries: late }, { steps: 2 });
    for (const report of [await checked({ mesh: elsewhere }), summary])
      expect(coarse(report)).toEqual([expect.stringMatching(/would start, near \(0\.[456]/)]);
  });

  test('is warned of if it adapts only to cells of ℓ', async () => {
    const report = await checked({ mesh: { ...elsewhere, adapt: { ratio: 1 } } });
    expect(coarse(report)).toEqual([expect.stringMatching(/Lower mesh.adapt.ratio/)]);
  });

  test('is warned of where damage presses against coarse cells', async () => {
    const report = await checked({ mesh: elsewhere, initialDamage: '0.6 * (x > 0.99)' });
    expect(coarse(report)).toEqual([expect.stringMatching(/near \(1, .*hold a crack back/)]);
  });
});

describe('no warning', () => {
  test.each([
    ['triangles of ℓ/2', { mesh: slit(0.05) }],
    ['a refined band', { mesh: slit(0.15, [{ along: [[0.5, 0.5], [1, 0.5]], within: 0.1, size: 0.04 }]) }], // prettier-ignore
    ['quadrilaterals that are long along it', { mesh: grid([6, 30]), cracks }],
    ['triangles that are long along it', { mesh: grid([6, 30], 'simplex'), cracks }],
  ])('comes of a crack that runs through %s', async (_, changes) => {
    const { summary, last } = await simulate({ ...PLATE, ...changes, time: [{ to: 0.012, step: 0.002 }] });
    expect(last['top.force_y']).toBeLessThan(20);
    expect(coarse(summary)).toEqual([]);
  });

  test('comes of a slanted crack in a grid of ℓ/2', async () => {
    const slanted = [{ points: [[0.2, 0.2], [0.5, 0.5], [0.8, 0.3]] }]; // prettier-ignore
    for (const cells of ['tensor', 'simplex'])
      expect(coarse(await checked({ mesh: grid([20, 20], cells), cracks: slanted }))).toEqual([]);
  });

  test('comes of cells that cannot break', async () => {
    const materials = [{ ...PLATE.materials[0], unbreakable: true }];
    expect(coarse(await checked({ mesh: grid([3, 3]) }))).toEqual([expect.stringMatching(/even the finest/)]);
    expect(coarse(await checked({ mesh: grid([3, 3]), materials }))).toEqual([]);
  });
});

test('a length as large as the ligament is warned of, unless the crack is already through', async () => {
  const warnings = async (tip) => {
    const report = await checked({ mesh: grid([20, 20]), cracks: [{ points: [[0, 0.5], [tip, 0.5]] }] }); // prettier-ignore
    return report.warnings.filter((warning) => warning.includes('too large for the part'));
  };
  expect([await warnings(0.5), await warnings(0.9), await warnings(1)]).toEqual([
    [],
    [expect.any(String)],
    [],
  ]);
});
