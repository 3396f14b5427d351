import fc from 'fast-check';
import { expect, test } from 'vitest';
import { addStrassenProduct } from '../../../solver/dense/strassen.ts';
import { randomNumbers } from '../matrices.ts';
import {
  expectClose,
  forRandomSizes,
  openAlgebra,
  part,
  plus,
  randomMatrix,
  rowsOf,
  times,
  transpose,
} from './helpers.ts';

const side = fc.oneof(fc.integer({ min: 1, max: 6 }), fc.integer({ min: 90, max: 210 }));

test('a product of any shape and layout changes its block and nothing around it', () => {
  const layouts = fc.tuple(fc.boolean(), fc.boolean());
  forRandomSizes(
    ({ algebra, load, n, random }, k, columns, flipped) => {
      const [a, b] = [randomMatrix(n, k, random), randomMatrix(k, columns, random)];
      const [left, right] = [a, b].map((rows, i) =>
        flipped[i] ? load(transpose(rows)).transposed : load(rows),
      );
      const around = randomMatrix(n + 2, columns + 2, random);
      const c = load(around);
      algebra.addProduct(-0.5, left, right, c.block([1, n + 1], [1, columns + 1]));
      const product = times(a, b);
      expectClose(
        c,
        around.map((row, i) => row.map((value, j) => value - 0.5 * (product[i - 1]?.[j - 1] ?? 0))),
      );
    },
    side,
    side,
    layouts,
  );
});

test.each([1, 7, 200])(
  'the lower triangle of a product of depth %i is the same on any number of threads',
  (depth) => {
    const a = randomMatrix(271, depth, randomNumbers(depth));
    const [one, five] = [1, 5].map((threads) => {
      const { algebra, load } = openAlgebra(threads);
      return rowsOf(algebra.addProduct(1, load(a), load(a).transposed, algebra.zeros(271), true).keepLower());
    });
    expectClose(
      one,
      part(times(a, transpose(a)), (i, j) => i >= j),
    );
    expectClose(five, one, 0);
  },
);

test("Strassen's product equals the plain one, with odd sizes at any level", () => {
  const extra = fc.integer({ min: 0, max: 9 });
  forRandomSizes(
    ({ algebra, load, n, random }, deeper, wider) => {
      const [a, b, c] = [
        [n, n + deeper],
        [n + deeper, n + wider],
        [n, n + wider],
      ].map((shape) => randomMatrix(...shape, random));
      const result = addStrassenProduct(algebra, -2, [load(a), load(b), load(c)], Math.max(2, n >> 2));
      expectClose(result, plus(c, times(a, b), -2));
    },
    extra,
    extra,
  );
});

test('running out of dense memory is an error, and temporaries are given back', () => {
  const { algebra } = openAlgebra();
  for (let pass = 0; pass < 3; pass++) algebra.temporarily(() => algebra.zeros(1200));
  algebra.zeros(1200);
  expect(() => algebra.zeros(1200)).toThrow(/outgrew/);
});
