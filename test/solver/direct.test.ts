import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { METHODS } from '../../solver/methods/methods.ts';
import * as m from './matrices.ts';
import { checkedSolve, floating, solverFor } from './solvers.ts';

/** For a right-hand side in the matrix's range. */
function solved(matrix, solver) {
  const x = m.vectorOf(matrix, (i) => Math.cos(i * i));
  return checkedSolve(matrix, solver, matrix.workspace.heap.copyF64(m.plainProduct(matrix, x)), 1e-12, 2);
}

function setDiagonal(matrix, change) {
  m.eachEntry(matrix, (i, j, index) => i === j && (matrix.values[index] = change(matrix.values[index], i)));
}

const shapes = fc.record({
  rows: fc.oneof(fc.integer({ min: 1, max: 40 }), fc.integer({ min: 1000, max: 1600 })),
  size: fc.constantFrom(1, 2, 3),
  perRow: fc.constantFrom(0, 0.6, 1.4),
  partial: fc.boolean(),
  seed: fc.nat(),
});

test.each([1, 3])('cholesky solves any dominant matrix in one iteration, on %i threads', async (threads) => {
  const workspace = m.openWorkspace(threads);
  await fc.assert(
    fc.asyncProperty(shapes, async ({ rows, size, perRow, partial, seed }) => {
      const matrix = m.dominantMatrix(
        workspace,
        m.graphOf(rows, m.randomEdges(rows, perRow, m.randomNumbers(seed))),
        size,
      );
      expect((await solved(matrix, solverFor(matrix, 'cholesky', { partial }))).iterations).toBe(1);
    }),
    { numRuns: 25 },
  );
});

test('a full matrix is one front, which the threads share', async () => {
  const edges = Array.from({ length: 1100 }, (_, i) =>
    Array.from({ length: i < 300 ? i : 1 }, (_, j) => [i, j]),
  ).flat();
  const matrix = m.dominantMatrix(m.openWorkspace(2), m.graphOf(1100, edges), 1);
  expect((await solved(matrix, solverFor(matrix, 'cholesky'))).iterations).toBe(1);
});

describe('a changed matrix', () => {
  test('is refactored only in part, to the same bits as a whole factorisation', async () => {
    const matrix = m.laplacian(m.openWorkspace(), 90, 90);
    const solver = solverFor(matrix, 'cholesky');
    for (const node of [17, 4000, 8099]) {
      setDiagonal(matrix, (value, i) => (i === node ? 9 : value));
      solver.update();
      expect(solver.facts().refactoredPart).toBeLessThan(0.4);
      expect(await solved(matrix, solver)).toEqual(
        await solved(matrix, solverFor(matrix, 'cholesky', { partial: false })),
      );
    }
    solver.update();
    expect(solver.facts().refactoredPart).toBe(0);
  });

  test('gives the exact factor wherever the changes fall, on three threads', async () => {
    const matrix = m.dominantMatrix(m.openWorkspace(3), m.graphOf(2500, m.gridEdges(50, 50)), 2);
    const solver = solverFor(matrix, 'cholesky');
    await fc.assert(
      fc.asyncProperty(fc.array(fc.nat(4999), { maxLength: 30 }), async (rows) => {
        setDiagonal(matrix, (value, i) => value + Number(rows.includes(i)));
        solver.update();
        expect((await solved(matrix, solver)).iterations).toBe(1);
      }),
      { numRuns: 15 },
    );
  });

  test('is solved to the full tolerance with the factor of one within 5%', async () => {
    const workspace = m.openWorkspace();
    const [matrix, nearby] = [0, 1].map(() => m.laplacian(workspace, 40, 40));
    const springs = new Float64Array(1600);
    m.eachEntry(
      matrix,
      (i, j, index) => i !== j && (springs[i] += (matrix.values[index] *= 1 + 0.05 * Math.sin(i * j)) + 1),
    );
    setDiagonal(matrix, (value, i) => value - springs[i]);
    const { solver } = METHODS.cholesky.analyse(matrix, {}, () => undefined);
    solver.update(nearby);
    // With κ ≤ 1.05/0.95, an iteration cuts the error 40 times.
    expect((await solved(matrix, solver)).iterations).toBeOneOf([5, 6, 7, 8]);
  });

  test('may fill an entry that was zero at the analysis', async () => {
    const matrix = m.laplacian(m.openWorkspace(), 30, 30);
    const values = matrix.values.slice();
    m.eachEntry(matrix, (i, j, index) => Math.abs(i - j) === 1 && (matrix.values[index] = 0));
    const solver = solverFor(matrix, 'cholesky');
    const { fill } = solver.facts();
    matrix.values.set(values);
    solver.update();
    expect((await solved(matrix, solver)).iterations).toBe(1);
    expect(solver.facts().fill).toBeGreaterThan(2 * fill);
  });
});

describe('pivots', () => {
  test('cholesky names the row of a negative pivot, and tells a zero one apart', () => {
    const workspace = m.openWorkspace();
    const indefinite = m.fromDense(workspace, [
      [5, 0, 0],
      [0, 1, 2],
      [0, 2, 1],
    ]);
    expect(() => solverFor(indefinite, 'cholesky')).toThrow(
      expect.objectContaining({ failure: 'indefinite matrix', row: 2 }),
    );
    expect(() => solverFor(floating(workspace, 900, m.gridEdges(30, 30)), 'cholesky')).toThrow(
      expect.objectContaining({ failure: 'singular matrix' }),
    );
  });

  test.each([0.3, 1.7, 4.1])(
    "ldlt counts the Laplacian's eigenvalues below %d, and solves the shifted system",
    async (shift) => {
      const matrix = m.laplacian(m.openWorkspace(2), 47, 38);
      setDiagonal(matrix, (value) => value - shift);
      const eigenvalues = Array.from(
        { length: 47 * 38 },
        (_, k) =>
          4 -
          2 * Math.cos((Math.PI * ((k % 47) + 1)) / 48) -
          2 * Math.cos((Math.PI * (Math.floor(k / 47) + 1)) / 39),
      );
      const negative = eigenvalues.filter((value) => value < shift).length;
      const solver = solverFor(matrix, 'ldlt');
      expect(solver.facts().inertia).toEqual({ positive: 47 * 38 - negative, negative, zero: 0 });
      await solved(matrix, solver);
    },
  );

  test('ldlt finds the rank of a semidefinite matrix, solves what is consistent, and refuses what is not', async () => {
    const grid = m.gridEdges(30, 30);
    const matrix = floating(m.openWorkspace(), 1801, [...grid, ...grid.map(([a, b]) => [a + 900, b + 900])]);
    const solver = solverFor(matrix, 'ldlt');
    expect(solver.facts()).toMatchObject({ rank: 1798, inertia: { positive: 1798, negative: 0, zero: 3 } });
    await solved(matrix, solver);
    await expect(
      solver.solve(
        m.vectorOf(matrix, () => 1),
        matrix.vectors.create(),
        1e-10,
      ),
    ).rejects.toThrow(/not in the range/);
  });

  test('ldlt gets past a zero pivot of a matrix that is not singular', async () => {
    const matrix = m.fromDense(m.openWorkspace(), [
      [0, 1, 0],
      [1, 0, 2],
      [0, 2, 3],
    ]);
    const solver = solverFor(matrix, 'ldlt');
    await solved(matrix, solver);
    // The determinant is −3 and the trace 3, so exactly one eigenvalue is negative.
    expect(solver.facts().inertia).toEqual({ positive: 2, negative: 1, zero: 0 });
  });
});

test('a factor that cannot fit is refused before it is allocated', () => {
  const matrix = m.laplacian(m.openWorkspace(), 100, 100);
  matrix.workspace.heap.f64(Math.floor((matrix.workspace.heap.freeBytes - 2e6) / 8));
  expect(() => solverFor(matrix, 'cholesky')).toThrow(/the sparse factor needs .* ic0/);
});
