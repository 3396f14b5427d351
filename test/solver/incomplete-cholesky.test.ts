import { describe, expect, test } from 'vitest';
import { METHODS } from '../../solver/methods/methods.ts';
import { ORDERINGS } from '../../solver/ordering/orderings.ts';
import { IncompleteCholesky } from '../../solver/preconditioners/incomplete-cholesky.ts';
import * as m from './matrices.ts';

/** Algorithm 1 of Ishii et al. 2021, on a dense copy. Returns M = L Lᵀ. */
function textbookPreconditioner(a, diagonalOnly) {
  const l = a.map((row) => row.map(() => 0));
  const overlap = (i, j) => m.plainDot(l[i].slice(0, j), l[j].slice(0, j));
  a.forEach((_, j) => {
    l[j][j] = Math.sqrt(a[j][j] - overlap(j, j));
    for (let i = j + 1; i < a.length; i++) {
      if (a[i][j] !== 0) l[i][j] = (a[i][j] - (diagonalOnly ? 0 : overlap(i, j))) / l[j][j];
    }
  });
  return l.map((row) => l.map((other) => m.plainDot(row, other)));
}

describe.each(Object.keys(ORDERINGS))('in %s order', (ordering) => {
  // Two entries to a row take the sliced kernels, and seven the row-by-row ones.
  test.each([
    [1, 2, false],
    [1, 2, true],
    [1, 7, false],
    [1, 7, true],
    [2, 3, false],
    [3, 3, false],
  ])(
    "blocks of %i, %i to a row, diagonal only: %s, match the paper's algorithm",
    (size, perRow, diagonalOnly) => {
      const graph = m.graphOf(37, m.randomEdges(37, perRow, m.randomNumbers(size + perRow)));
      const matrix = m.dominantMatrix(m.openWorkspace(), graph, size);
      const preconditioner = new IncompleteCholesky(matrix, { ordering, diagonalOnly });
      preconditioner.update();
      const r = m.vectorOf(matrix, Math.cos);
      const z = matrix.vectors.create();
      expect(preconditioner.apply(r, z) / m.plainDot(r, z)).toBeCloseTo(1, 12);

      const order = [...ORDERINGS[ordering](graph, 1).order].flatMap((node) =>
        [...Array(size).keys()].map((k) => node * size + k),
      );
      const dense = m.toDense(matrix);
      const expected = textbookPreconditioner(
        order.map((i) => order.map((j) => dense[i][j])),
        diagonalOnly,
      );
      const image = expected.map((row) =>
        m.plainDot(
          row,
          order.map((i) => z[i]),
        ),
      );
      expect(
        m.relativeError(
          image,
          order.map((i) => r[i]),
        ),
      ).toBeLessThan(1e-6);
    },
  );
});

test("a breakdown on Kershaw's matrix is met with a shift, and reported once", async () => {
  const matrix = m.fromDense(m.openWorkspace(), [
    [3, -2, 0, 2],
    [-2, 3, -2, 0],
    [0, -2, 3, -2],
    [2, 0, -2, 3],
  ]);
  const notices = [];
  const { solver } = METHODS.ic0.analyse(matrix, {}, (notice) => notices.push(notice));
  solver.update();
  solver.update();
  const [b, x] = [m.vectorOf(matrix, (i) => i + 1), matrix.vectors.create()];
  await solver.solve(b, x, 1e-12);
  expect(m.plainResidual(matrix, b, x)).toBeLessThan(1e-12);
  // The last pivot turns positive at a shift of 2/√3 − 1 = 0.155, and the shifts tried double from 0.001.
  expect(notices).toEqual([expect.stringContaining('diagonal shift of 0.256')]);
});
