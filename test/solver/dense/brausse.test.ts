import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { cholesky, CHOLESKY_FORMS } from '../../../solver/dense/cholesky.ts';
import { ldlt } from '../../../solver/dense/ldlt.ts';
import { ldm } from '../../../solver/dense/ldm.ts';
import { pivotedCholesky } from '../../../solver/dense/pivoted-cholesky.ts';
import {
  expectClose,
  forRandomSizes,
  identity,
  openAlgebra,
  part,
  plus,
  randomDefinite,
  randomGeneral,
  randomMatrix,
  rowsOf,
  tabulate,
  times,
  transpose,
} from './helpers.ts';

// prettier-ignore
const SECTION_3_4 = [[2, -2], [-2, 5]];

/** L, D and the upper factor, from one matrix that holds all three. */
function unpack(factors) {
  const rows = rowsOf(factors);
  const unit = (keep) => plus(part(rows, keep), identity(rows.length));
  return [unit((i, j) => i > j), part(rows, (i, j) => i === j), unit((i, j) => i < j)];
}

describe.each(Object.keys(CHOLESKY_FORMS))('Cholesky in %s form', (form) => {
  test('gives the triangle of section 3.4', () => {
    const { algebra, load } = openAlgebra();
    expectClose(cholesky(algebra, load(SECTION_3_4), form).g, [[Math.SQRT2, 0], [-Math.SQRT2, Math.sqrt(3)]]); // prettier-ignore
  });

  test('multiplies back', () =>
    forRandomSizes(({ algebra, load, n, random }) => {
      const a = randomDefinite(n, random);
      const g = rowsOf(cholesky(algebra, load(a), form).g);
      expectClose(times(g, transpose(g)), a);
    }));
});

test('LDLᵀ gives the factors of section 3.4', () => {
  const { algebra, load } = openAlgebra();
  const [l, d] = unpack(ldlt(algebra, load(SECTION_3_4)).factors);
  expect([l, d]).toEqual([[[1, 0], [-1, 1]], [[2, 0], [0, 3]]]); // prettier-ignore
});

test('LDLᵀ multiplies back, and counts the negative eigenvalues', () =>
  forRandomSizes(({ algebra, load, n, random }) => {
    // By Gershgorin's theorem, the signs of a dominant diagonal are those of the eigenvalues.
    const b = randomMatrix(n, n, random);
    const a = tabulate(n, n, (i, j) => (i === j ? (i % 3 ? 2 : -2) * n : b[i][j] + b[j][i]));
    const { factors, facts } = ldlt(algebra, load(a));
    const [l, d] = unpack(factors);
    expectClose(times(l, d, transpose(l)), a);
    expect(facts.inertia.negative).toBe(Math.ceil(n / 3));
  }));

test('LDMᵀ gives the factors of section 2.2', () => {
  const { algebra, load } = openAlgebra();
  const factors = unpack(ldm(algebra, load([[1, 3], [4, 2]])).factors); // prettier-ignore
  expect(factors).toEqual([[[1, 0], [4, 1]], [[1, 0], [0, -10]], [[1, 3], [0, 1]]]); // prettier-ignore
});

test('LDMᵀ multiplies back', () =>
  forRandomSizes(({ algebra, load, n, random }) => {
    const a = randomGeneral(n, random);
    expectClose(times(...unpack(ldm(algebra, load(a)).factors)), a);
  }));

test('symmetric pivoting makes the permutation of section 4 when the diagonal calls for it', () => {
  const { algebra, load } = openAlgebra();
  const a = tabulate(4, 4, (i, j) => (i === j ? [10, 40, 30, 20][i] : 1));
  expect(pivotedCholesky(algebra, load(a)).order).toEqual([1, 2, 3, 0]);
});

test('pivoted Cholesky finds the rank, and multiplies back', () =>
  forRandomSizes(({ algebra, load, n, random }, missing) => {
    const rank = Math.max(1, n - missing);
    const b = randomMatrix(n, rank, random);
    const a = times(b, transpose(b));
    const { g, order, facts } = pivotedCholesky(algebra, load(a));
    expect(facts.rank).toBe(rank);
    expectClose(
      times(rowsOf(g), rowsOf(g.transposed)),
      tabulate(n, n, (i, j) => a[order[i]][order[j]]),
    );
  }, fc.nat(20)));

test('pivoted Cholesky does not take a zero diagonal for a zero matrix', () => {
  const { algebra, load } = openAlgebra();
  expect(() => pivotedCholesky(algebra, load(tabulate(2, 2, (i, j) => Number(i !== j))))).toThrow(
    /negative eigenvalue/,
  );
});
