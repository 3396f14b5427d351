import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cholesky } from '../../../solver/dense/cholesky.ts';
import { downdate, downdatedCholesky, hyperbolicCholesky } from '../../../solver/dense/hyperbolic.ts';
import {
  expectClose,
  forRandomSizes,
  identity,
  openAlgebra,
  plus,
  randomDefinite,
  randomMatrix,
  rowsOf,
  tabulate,
  times,
  transpose,
} from './helpers.ts';

// The paper has no numerical example. The factor of min(i, j) is a triangle of ones.
test.each([hyperbolicCholesky, downdatedCholesky])('%o factors min(i, j) on threads', (factor) => {
  const { algebra, load } = openAlgebra(3);
  const { g } = factor(algebra, load(tabulate(300, 300, (i, j) => 1 + Math.min(i, j))));
  expectClose(
    g,
    tabulate(300, 300, (i, j) => Number(i >= j)),
    1e-9,
  );
});

test('the rotations multiply back, and solve without the factor', () =>
  forRandomSizes(({ algebra, load, n, random }) => {
    const [a, x] = [randomDefinite(n, random), randomMatrix(n, 1, random)];
    const { g, solve } = hyperbolicCholesky(algebra, load(a));
    expectClose(times(rowsOf(g), rowsOf(g.transposed)), a);
    algebra.scale(NaN, g);
    expectClose(solve(load(times(a, x))), x);
  }));

test('a downdate takes W Wᵀ out again', () =>
  forRandomSizes(
    ({ algebra, load, n, random }, rank) => {
      const [a, w] = [randomDefinite(n, random), randomMatrix(n, rank, random)];
      const { g } = cholesky(algebra, load(plus(a, times(w, transpose(w)))));
      downdate(algebra, g, load(w));
      expectClose(times(rowsOf(g), rowsOf(g.transposed)), a);
    },
    fc.integer({ min: 1, max: 12 }),
  ));

test('a downdate that leaves no definite matrix names the row', () => {
  const { algebra, load } = openAlgebra();
  expect(() => downdate(algebra, load(identity(3)), load([[0.6], [0.6], [0.6]]))).toThrow(
    expect.objectContaining({ failure: 'indefinite matrix', row: 2 }),
  );
});
