import fc from 'fast-check';
import { test } from 'vitest';
import { brsi } from '../../../solver/dense/brsi.ts';
import { combrit } from '../../../solver/dense/combrit.ts';
import { crit } from '../../../solver/dense/crit.ts';
import { skul } from '../../../solver/dense/skul.ts';
import { sqr } from '../../../solver/dense/sqr.ts';
import {
  expectClose,
  forRandomSizes,
  identity,
  openAlgebra,
  part,
  randomGeneral,
  rowsOf,
  tabulate,
  times,
  transpose,
} from './helpers.ts';

/** The paper prints four decimals, of its matrix too. */
const PRINTED = 2e-4;
const upper = (...rows) => rows.map((row, i) => [...Array(i).fill(0), ...row]);
const HALF = upper(
  [3.4932, 1.6986, 1.0719, 1.5279, 2.0805],
  [2.9712, 1.1746, 1.0648, 2.3337],
  [1.854, 0.6077, 1.4418],
  [2.1238, 1.2346],
  [3.8037],
);
const SECTION_6_1 = tabulate(5, 5, (i, j) => HALF[Math.min(i, j)][Math.max(i, j)]);
const S_OF_SKUL = upper(
  [1, -0.4863, -0.1588, -0.3596, -0.2188],
  [1, -0.3046, -0.1407, -0.5129],
  [1, -0.0308, -0.2997],
  [1, -0.081],
  [1],
);
const K_OF_SKUL = transpose(
  upper(
    [0.2863, -0.2267, -0.1197, -0.2557, -0.1351],
    [0.4662, -0.2297, -0.1, -0.3167],
    [0.7541, -0.0219, -0.1851],
    [0.7113, -0.05],
    [0.6175],
  ),
);

const recursion = fc.record({
  blocks: fc.integer({ min: 2, max: 4 }),
  strassenFrom: fc.constantFrom(16, 1000),
});

test('CRIT and COMBRIT invert example 3.3 exactly', () => {
  const { algebra, load } = openAlgebra();
  const t = load(upper([1, 2, 4, 1], [1, 3, 2], [1, 5], [1]));
  for (const s of [crit(algebra, t), ...[2, 4].map((blocks) => combrit(algebra, t, { blocks }))])
    expectClose(s, upper([1, -2, 2, -7], [1, -3, 13], [1, -5], [1]), 0);
});

test.each([crit, combrit])('%o multiplies back', (invert) =>
  forRandomSizes(({ algebra, load, n, random }, options) => {
    const r = part(randomGeneral(n, random), (i, j) => i <= j);
    expectClose(times(r, rowsOf(invert(algebra, load(r), options))), identity(n));
  }, recursion),
);

test('SQR gives the R and S of section 6.1', () => {
  const { algebra, load } = openAlgebra();
  const { r, s } = sqr(algebra, load(SECTION_6_1));
  expectClose(
    r,
    upper(
      [4.7854, 3.9123, 2.4356, 2.8443, 4.7179],
      [2.0897, 0.9435, 0.2334, 1.8639],
      [1.2617, -0.0491, 0.499],
      [1.3136, 0.0215],
      [1.3652],
    ),
    PRINTED,
  );
  expectClose(
    s,
    upper(
      [0.209, -0.3912, -0.1108, -0.3871, -0.1414],
      [0.4785, -0.3578, -0.0984, -0.521],
      [0.7926, 0.0296, -0.2901],
      [0.7613, -0.012],
      [0.7325],
    ),
    PRINTED,
  );
});

test('SKUL gives the S and K of section 6.1, and BRSI their product', () => {
  const { algebra, load } = openAlgebra();
  const { s, k } = skul(algebra, load(SECTION_6_1));
  expectClose(s, S_OF_SKUL, PRINTED);
  expectClose(k, K_OF_SKUL, PRINTED);
  expectClose(brsi(algebra, load(SECTION_6_1), {}, 1).inverse, times(S_OF_SKUL, K_OF_SKUL), PRINTED);
});

test('SQR and SKUL multiply back, to A and to its inverse', () =>
  forRandomSizes(({ algebra, load, n, random }) => {
    const a = randomGeneral(n, random);
    const { q, r, s: rInverse } = sqr(algebra, load(a));
    expectClose(times(rowsOf(q), rowsOf(r)), a);
    expectClose(times(rowsOf(rInverse), rowsOf(q.transposed), a), identity(n));
    const { s, k, u, l } = skul(algebra, load(a));
    expectClose(times(rowsOf(l), rowsOf(u)), a);
    expectClose(times(rowsOf(s), rowsOf(k), a), identity(n));
  }));

test('BRSI multiplies back', () =>
  forRandomSizes(
    ({ algebra, load, n, random }, options, leaf) => {
      const a = randomGeneral(n, random);
      expectClose(times(a, rowsOf(brsi(algebra, load(a), options, leaf).inverse)), identity(n));
    },
    recursion,
    fc.constantFrom(4, 32),
  ));

test('BRSI exchanges columns where the diagonal is zero', () => {
  const { algebra, load } = openAlgebra();
  const shift = tabulate(7, 7, (i, j) => Number(j === (i + 3) % 7));
  expectClose(brsi(algebra, load(shift), {}, 1).inverse, transpose(shift));
});
