import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { DENSE_ALGORITHMS } from '../../../solver/dense/algorithms.ts';
import {
  dominantMatrix,
  fromDense,
  graphOf,
  gridEdges,
  openWorkspace,
  plainProduct,
  plainResidual,
  relativeError,
  vectorOf,
} from '../matrices.ts';
import { floating, solverFor } from '../solvers.ts';
import { tabulate } from './helpers.ts';

/** The options that take the most memory, or another path. */
const HEAVIEST = { refinements: 1, blocks: 4, strassenFrom: 32, domains: 10_000, downdate: true };

async function solve(method, matrix, b, options = {}, tolerance = 1e-12) {
  const [solver, x] = [solverFor(matrix, method, options), matrix.vectors.create()];
  return { x, solver, ...(await solver.solve(b, x, tolerance)) };
}

const floatingGrid = (workspace, width) => floating(workspace, width * width, gridEdges(width, width));

describe.each(Object.keys(DENSE_ALGORITHMS))('%s', (method) => {
  test('solves block matrices, and again after they change', async () => {
    const workspace = openWorkspace(2);
    const property = fc.asyncProperty(
      fc.integer({ min: 1, max: 12 }),
      fc.constantFrom(1, 2, 3),
      fc.constantFrom({}, HEAVIEST, { ...HEAVIEST, blocks: 2 }),
      (width, size, options) =>
        workspace.heap.temporarily(async () => {
          const matrix = dominantMatrix(workspace, graphOf(8 * width, gridEdges(width, 8)), size);
          const b = vectorOf(matrix, Math.cos);
          const { x, solver } = await solve(method, matrix, b, options);
          expect(plainResidual(matrix, b, x)).toBeLessThan(1e-12);
          matrix.values.forEach((value, index) => (matrix.values[index] = 3 * value));
          solver.update();
          await solver.solve(b, x, 1e-12);
          expect(plainResidual(matrix, b, x)).toBeLessThan(1e-12);
        }),
    );
    await fc.assert(property, {
      numRuns: 6,
      examples: [
        [12, 3, HEAVIEST],
        [12, 3, { ...HEAVIEST, blocks: 2 }],
      ],
    });
  });

  test('is not troubled by unknowns in very different units', async () => {
    const unit = (i) => 10 ** (8 * (i % 3));
    const matrix = fromDense(
      openWorkspace(),
      tabulate(40, 40, (i, j) => (unit(i) * unit(j)) / 2 ** Math.abs(i - j)),
    );
    const b = plainProduct(
      matrix,
      vectorOf(matrix, (i) => 1 / unit(i)),
    );
    const { x } = await solve(method, matrix, b);
    expect(
      relativeError(
        x.map((value, i) => value * unit(i)),
        Array(40).fill(1),
      ),
    ).toBeLessThan(1e-10);
  });
});

test.each(Object.keys(DENSE_ALGORITHMS).filter((method) => method !== 'dense-pivoted'))(
  '%s refuses a singular matrix, though b is in its range',
  async (method) => {
    const workspace = openWorkspace();
    for (const width of [2, 7, 12]) {
      const matrix = floatingGrid(workspace, width);
      await expect(
        solve(method, matrix, plainProduct(matrix, vectorOf(matrix, Math.sin))),
      ).rejects.toMatchObject({
        failure: expect.stringMatching(/singular|indefinite/),
      });
    }
  },
);

test('factors that have no correct digits are refused, though no pivot vanishes', async () => {
  const matrix = fromDense(openWorkspace(), [[1e-20, 1], [1, 1]]); // prettier-ignore
  await expect(
    solve(
      'dense-ldlt',
      matrix,
      vectorOf(matrix, () => 1),
    ),
  ).rejects.toThrow(/two correct digits/);
});

test('dense-pivoted solves a singular system only if b is in its range', async () => {
  const matrix = floatingGrid(openWorkspace(), 9);
  const b = plainProduct(matrix, vectorOf(matrix, Math.sin));
  const { x, solver } = await solve('dense-pivoted', matrix, b);
  expect(plainResidual(matrix, b, x)).toBeLessThan(1e-12);
  expect(solver.facts()).toEqual({ rank: 80 });
  await expect(
    solver.solve(
      vectorOf(matrix, () => 1),
      x,
      1e-10,
    ),
  ).rejects.toThrow(/rank is 80.*outside the range/);
});

test.each(['dense-cholesky', 'dense-inverse', 'dense-square-root', 'dense-elimination', 'dense-hyperbolic'])(
  '%s names the row at which a matrix proves indefinite',
  async (method) => {
    const matrix = fromDense(openWorkspace(), [[1, 0, 0], [0, 1, 2], [0, 2, 1]]); // prettier-ignore
    await expect(
      solve(
        method,
        matrix,
        vectorOf(matrix, () => 1),
      ),
    ).rejects.toMatchObject({ failure: 'indefinite matrix', row: 2 });
  },
);

test('refinement recovers what a small pivot loses', async () => {
  const matrix = fromDense(openWorkspace(), [[1e-9, 1], [1, 1]]); // prettier-ignore
  const b = vectorOf(matrix, (i) => 1 + i / 3);
  const { x, iterations } = await solve('dense-ldm', matrix, b, {}, 1e-14);
  expect(iterations).toBeGreaterThan(1);
  expect(plainResidual(matrix, b, x)).toBeLessThan(1e-14);
});
