// Plain arithmetic on arrays of rows, to check the dense kernels against.
import fc from 'fast-check';
import { expect } from 'vitest';
import { Algebra } from '../../../solver/dense/algebra.ts';
import { openWorkspace, randomNumbers } from '../matrices.ts';

export const tabulate = (rows, columns, entryAt) =>
  Array.from({ length: rows }, (_, i) => Array.from({ length: columns }, (_, j) => entryAt(i, j)));

export const rowsOf = (matrix) => tabulate(matrix.rows, matrix.columns, (i, j) => matrix.at(i, j));
export const transpose = (a) => tabulate(a[0].length, a.length, (i, j) => a[j][i]);
export const identity = (n) => tabulate(n, n, (i, j) => Number(i === j));
export const columnOf = (values) => Array.from(values, (value) => [value]);
export const plus = (a, b, factor = 1) => a.map((row, i) => row.map((value, j) => value + factor * b[i][j]));
/** The entries that `keep` picks, and zeros elsewhere. */
export const part = (a, keep) => a.map((row, i) => row.map((value, j) => (keep(i, j) ? value : 0)));

export const times = (...factors) =>
  factors.reduce((a, b) =>
    tabulate(a.length, b[0].length, (i, j) => {
      let sum = 0;
      for (let k = 0; k < b.length; k++) sum += a[i][k] * b[k][j];
      return sum;
    }),
  );

export function largestGap(actual, expected) {
  expect([actual.length, actual[0].length]).toEqual([expected.length, expected[0].length]);
  return plus(actual, expected, -1)
    .flat()
    .reduce((most, gap) => Math.max(most, Math.abs(gap)), 0);
}

export function expectClose(actual, expected, tolerance = 1e-11) {
  expect(largestGap(Array.isArray(actual) ? actual : rowsOf(actual), expected)).toBeLessThanOrEqual(
    tolerance,
  );
}

export const randomMatrix = (rows, columns, random) => tabulate(rows, columns, () => 2 * random() - 1);

/** Not symmetric, but with a positive definite symmetric part, so that it needs no pivoting. */
export const randomGeneral = (n, random) =>
  plus(randomMatrix(n, n, random), identity(n), 1 + 2 * Math.sqrt(n));

export function randomDefinite(n, random) {
  const b = randomMatrix(n, n, random);
  return plus(times(b, transpose(b)), identity(n));
}

export function openAlgebra(threads = 1) {
  const algebra = new Algebra(openWorkspace(threads), 2_000_000);
  const load = (rows) => {
    const matrix = algebra.zeros(rows.length, rows[0].length);
    rows.forEach((row, i) => row.forEach((value, j) => matrix.set(i, j, value)));
    return matrix;
  };
  return { algebra, load };
}

/** Checks a property on three threads, for sizes on both sides of a panel's width. */
export function forRandomSizes(check, ...more) {
  const { algebra, load } = openAlgebra(3);
  const size = fc.oneof(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 10, max: 110 }));
  const property = fc.property(size, fc.nat(), ...more, (n, seed, ...rest) => {
    algebra.reset();
    check({ algebra, load, n, random: randomNumbers(seed) }, ...rest);
  });
  fc.assert(property, { numRuns: 25 });
}
