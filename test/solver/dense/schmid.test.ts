import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cholesky } from '../../../solver/dense/cholesky.ts';
import { choleskyFactoring, inverseThrough, refineInverses } from '../../../solver/dense/inverse.ts';
import { leastSquares } from '../../../solver/dense/least-squares.ts';
import { squareRootFactoring } from '../../../solver/dense/square-root.ts';
import { INVERSIONS, invertUpper } from '../../../solver/dense/triangular-inverse.ts';
import { randomNumbers } from '../matrices.ts';
import {
  columnOf,
  expectClose,
  forRandomSizes,
  identity,
  largestGap,
  openAlgebra,
  part,
  plus,
  randomDefinite,
  randomGeneral,
  randomMatrix,
  rowsOf,
  times,
  transpose,
} from './helpers.ts';

const EXAMPLE_1 = [
  [729, 432, 621, 405],
  [432, 1856, 1928, 560],
  [621, 1928, 2054, 685],
  [405, 560, 685, 741],
];
const EXAMPLE_3 = plus(EXAMPLE_1, identity(4));

test('example 1 factors into whole numbers, by Cholesky and by the square-root factorisation', () => {
  const { algebra, load } = openAlgebra();
  const expected = [[27, 16, 23, 15], [0, 40, 39, 8], [0, 0, 2, 14], [0, 0, 0, 16]]; // prettier-ignore
  for (const factor of [
    cholesky(algebra, load(EXAMPLE_1)).g,
    ...squareRootFactoring(algebra, load(EXAMPLE_1)),
  ])
    expectClose(factor.transposed, expected, 1e-10);
});

test.each(Object.keys(INVERSIONS))('%s inverts the triangle of example 2', (inversion) => {
  const { algebra, load } = openAlgebra();
  const inverse = invertUpper(algebra, load([[1, 2, 3], [0, 4, 5], [0, 0, 6]]), { inversion }); // prettier-ignore
  expectClose(inverse, [[1, -1 / 2, -1 / 12], [0, 1 / 4, -5 / 24], [0, 0, 1 / 6]]); // prettier-ignore
});

test('refinement mends the rough inverse of example 3, blunder and all', () => {
  const { algebra, load } = openAlgebra();
  const rough = [
    [0.03701, 0, 0, 0],
    [-0.01471, 0.02499, 0, 0],
    [-0.1128, -0.3969, 0.4073, 0],
    [0.04838, 0.2449, -0.2628, 0.0559],
  ];
  const s = load(transpose(rough));
  refineInverses(algebra, load(EXAMPLE_3), [s], choleskyFactoring);
  const corrected = [
    [0.03701166051, 0, 0, 0],
    [-0.01478827989, 0.02498945445, 0, 0],
    [-0.1116252151, -0.3970011742, 0.4073927766, 0],
    [0.04757089854, 0.2447532589, -0.2626317711, 0.05588682974],
  ];
  expectClose(s.transposed, corrected, 1e-8);
});

test('example 3 has the printed inverse, and loses between two and three digits', () => {
  const { algebra, load } = openAlgebra();
  const { inverse, facts } = inverseThrough(choleskyFactoring, algebra, load(EXAMPLE_3));
  const printed = [
    [0.01631173527, 0.05558892286, -0.05796893565, 0.002658586707],
    [0, 0.2181385629, -0.2260153925, 0.01367848371],
    [0, 0, 0.2349443216, -0.01467765708],
    [0, 0, 0, 0.003123337738],
  ];
  expectClose(
    part(rowsOf(inverse), (i, j) => i <= j),
    printed,
    1e-8,
  );
  expect(facts.digitsLost).toBeCloseTo(2 * Math.log10(40.02 / 2.455), 1);
});

test.each([
  ['Cholesky', choleskyFactoring, randomDefinite],
  ['square-root', squareRootFactoring, randomGeneral],
])('the inverse through the %s factors multiplies back', (_, factoring, make) =>
  forRandomSizes(
    ({ algebra, load, n, random }, options) => {
      const a = make(n, random);
      expectClose(
        times(rowsOf(inverseThrough(factoring, algebra, load(a), options).inverse), a),
        identity(n),
      );
    },
    fc.record({ inversion: fc.constantFrom(...Object.keys(INVERSIONS)), refinements: fc.nat(2) }),
  ),
);

test('the square-root factors share their diagonal, and multiply back', () =>
  forRandomSizes(({ algebra, load, n, random }) => {
    const a = randomGeneral(n, random);
    const [first, second] = squareRootFactoring(algebra, load(a));
    expect(first.diagonal()).toEqual(second.diagonal());
    expectClose(times(rowsOf(first), rowsOf(second.transposed)), a);
  }));

test('refinement mends both inverses of an unsymmetric matrix, once they are cut to three decimals', () => {
  const { algebra, load } = openAlgebra();
  const a = randomGeneral(7, randomNumbers(1));
  const inverses = squareRootFactoring(algebra, load(a)).map((factor) =>
    load(
      rowsOf(invertUpper(algebra, factor.transposed, {})).map((row) => row.map((x) => Number(x.toFixed(3)))),
    ),
  );
  const gap = () => largestGap(times(rowsOf(inverses[1]), rowsOf(inverses[0].transposed), a), identity(7));
  expect(gap()).toBeGreaterThan(1e-4);
  refineInverses(algebra, load(a), inverses, squareRootFactoring);
  expect(gap()).toBeLessThan(1e-14);
});

test("a condition equation spreads a triangle's misclosure evenly over its angles", () => {
  const { algebra, load } = openAlgebra();
  expectClose(leastSquares(algebra, load([[1, 1, 1]])).solve(load([[6]])), columnOf([2, 2, 2]));
});

test('least squares leaves a residual orthogonal to the columns, and finds the solution in the span of the rows', () =>
  forRandomSizes(({ algebra, load, n, random }) => {
    const tall = randomMatrix(2 * n + 3, n, random);
    const b = randomMatrix(2 * n + 3, 1, random);
    const x = rowsOf(leastSquares(algebra, load(tall)).solve(load(b)));
    expectClose(times(transpose(tall), times(tall, x)), times(transpose(tall), b));
    const shortest = times(tall, x);
    expectClose(
      leastSquares(algebra, load(transpose(tall))).solve(load(times(transpose(tall), shortest))),
      shortest,
    );
  }));
