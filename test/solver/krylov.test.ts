import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ConjugateGradients } from '../../solver/krylov/conjugate-gradients.ts';
import { spectrum } from '../../solver/krylov/lanczos.ts';
import { ProjectedNewton } from '../../solver/krylov/projected-newton.ts';
import { RecentSolutions } from '../../solver/krylov/recent-solutions.ts';
import { ORDERINGS } from '../../solver/ordering/orderings.ts';
import * as m from './matrices.ts';
import { solverFor } from './solvers.ts';

const failure = (kind) => expect.objectContaining({ failure: kind });

describe('conjugate gradients', () => {
  test.each(['jacobi', 'ic0', 'ic0-diagonal'])(
    '%s solves any dominant matrix, in any order, on three threads',
    async (method) => {
      const workspace = m.openWorkspace(3);
      const shape = fc.record({
        rows: fc.oneof(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 1000, max: 1800 })),
        size: fc.constantFrom(1, 2, 3),
        ordering: fc.constantFrom(...Object.keys(ORDERINGS)),
        perRow: fc.constantFrom(0, 1, 3, 6),
        seed: fc.nat(),
      });
      await fc.assert(
        fc.asyncProperty(shape, async ({ rows, size, ordering, perRow, seed }) => {
          const matrix = m.dominantMatrix(
            workspace,
            m.graphOf(rows, m.randomEdges(rows, perRow, m.randomNumbers(seed))),
            size,
          );
          const [b, x] = [m.vectorOf(matrix, Math.cos), matrix.vectors.create()];
          await solverFor(matrix, method, { ordering }).solve(b, x, 1e-11);
          expect(m.plainResidual(matrix, b, x)).toBeLessThan(1.01e-11);
        }),
        { numRuns: 20 },
      );
    },
  );

  test('a zero right-hand side gives zero', async () => {
    const matrix = m.laplacian(m.openWorkspace(), 3, 3);
    const x = m.vectorOf(matrix, Math.cos);
    await solverFor(matrix, 'ic0').solve(matrix.vectors.create(), x, 1e-10);
    expect(new Set(x)).toEqual(new Set([0]));
  });

  test('negative curvature is an indefinite matrix', async () => {
    const matrix = m.fromDense(m.openWorkspace(), [
      [1, 2],
      [2, 1],
    ]);
    const solving = solverFor(matrix, 'jacobi').solve(
      m.vectorOf(matrix, (i) => 1 - 2 * i),
      matrix.vectors.create(),
      1e-10,
    );
    await expect(solving).rejects.toEqual(failure('indefinite matrix'));
  });

  test.each(['jacobi', 'ic0'])('%s names the row of a diagonal entry that is not positive', (method) => {
    const matrix = m.fromDense(m.openWorkspace(), [
      [1, 0, 0],
      [0, 1, 0],
      [0, 0, -1],
    ]);
    expect(() => solverFor(matrix, method)).toThrow(
      expect.objectContaining({ failure: 'indefinite matrix', row: 2 }),
    );
  });

  test('an indefinite preconditioner is told apart', async () => {
    const matrix = m.laplacian(m.openWorkspace(), 3, 3);
    const solver = new ConjugateGradients(matrix, { update() {}, apply: () => -1 });
    await expect(solver.solve(m.vectorOf(matrix, Math.cos), matrix.vectors.create(), 1e-10)).rejects.toEqual(
      failure('indefinite preconditioner'),
    );
  });

  test('too few iterations, overflow and a singular matrix are failures', async () => {
    const workspace = m.openWorkspace();
    const grid = m.laplacian(workspace, 20, 20);
    const attempt = (matrix, valueAt, options = {}) =>
      solverFor(matrix, 'jacobi', options).solve(m.vectorOf(matrix, valueAt), matrix.vectors.create(), 1e-10);
    await expect(attempt(grid, Math.cos, { maxIterations: 5 })).rejects.toEqual(failure('no convergence'));
    await expect(attempt(grid, () => 1e200)).rejects.toEqual(failure('not finite'));
    await expect(
      attempt(
        m.fromDense(workspace, [
          [1, -1],
          [-1, 1],
        ]),
        (i) => i,
      ),
    ).rejects.toEqual(failure('indefinite matrix'));
  });

  test('a tolerance below rounding ends with the residual that was truly reached', async () => {
    const matrix = m.laplacian(m.openWorkspace(), 60, 60);
    const [b, x] = [m.vectorOf(matrix, () => 1), matrix.vectors.create()];
    const { residual } = await solverFor(matrix, 'ic0').solve(b, x, 1e-16);
    expect(residual).toBeGreaterThan(1e-16);
    expect(m.plainResidual(matrix, b, x)).toBeLessThan(1e-12);
  });
});

test('asymmetry is found, in a block off the diagonal and on it', () => {
  const matrix = m.dominantMatrix(m.openWorkspace(), m.graphOf(4, m.gridEdges(2, 2)), 2);
  expect(matrix.isSymmetric()).toBe(true);
  for (const index of [1, 5]) {
    matrix.values[index] += 1e-6;
    expect(matrix.isSymmetric()).toBe(false);
    matrix.values[index] -= 1e-6;
  }
});

test("Lanczos finds the ends of the five-point Laplacian's spectrum", async () => {
  const matrix = m.laplacian(m.openWorkspace(2), 40, 30);
  const spread = 2 * Math.cos(Math.PI / 41) + 2 * Math.cos(Math.PI / 31);
  const { smallest, largest, condition } = await spectrum(matrix, solverFor(matrix, 'ic0'));
  expect(smallest / (4 - spread)).toBeCloseTo(1, 6);
  expect(largest / (4 + spread)).toBeCloseTo(1, 4);
  expect(condition).toBeCloseTo(largest / smallest, 6);
});

test('recent solutions give the exact answer when it lies in their span, repeats and all', () => {
  const matrix = m.laplacian(m.openWorkspace(), 6, 5);
  const recent = new RecentSolutions(matrix);
  for (const shape of [Math.tan, Math.sqrt, Math.sin, Math.sin, Math.cos])
    recent.remember(m.vectorOf(matrix, shape));
  const wanted = m.vectorOf(matrix, (i) => 2 * Math.sin(i) - Math.cos(i) + Math.sqrt(i));
  const x = matrix.vectors.create();
  recent.guess(matrix.workspace.heap.copyF64(m.plainProduct(matrix, wanted)), x);
  expect(m.relativeError(x, wanted)).toBeLessThan(1e-10);
});

test('a bounded solve meets the Karush-Kuhn-Tucker conditions', async () => {
  const workspace = m.openWorkspace();
  await fc.assert(
    fc.asyncProperty(fc.nat(), async (seed) => {
      const random = m.randomNumbers(seed);
      const matrix = m.dominantMatrix(workspace, m.graphOf(60, m.randomEdges(60, 2, random)), 1);
      const b = m.vectorOf(matrix, () => 8 * random() - 2);
      const lower = m.vectorOf(matrix, () => Math.min(1, 1.1 * random()));
      const x = workspace.heap.copyF64(lower);
      await new ProjectedNewton(matrix, solverFor(matrix, 'ic0')).solve(b, x, { lower, upper: 1 }, 1e-12);
      const image = m.plainProduct(matrix, x);
      const moved = x.map((value, i) => Math.min(Math.max(value + b[i] - image[i], lower[i]), 1));
      expect(m.relativeError(moved, x)).toBeLessThan(1e-10);
    }),
  );
});
