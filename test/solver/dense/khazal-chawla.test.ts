import fc from 'fast-check';
import { test } from 'vitest';
import { serialElimination } from '../../../solver/dense/elimination.ts';
import { partitionedElimination } from '../../../solver/dense/partitioned-elimination.ts';
import {
  columnOf,
  expectClose,
  forRandomSizes,
  identity,
  openAlgebra,
  randomDefinite,
  tabulate,
  times,
  transpose,
} from './helpers.ts';

test('two domains reduce the system of section 5 as printed', () => {
  const { algebra, load } = openAlgebra();
  const diagonal = [4, 97 / 32, 21 / 16, 17 / 4, 35 / 32, 19 / 16];
  const a = load(tabulate(6, 6, (i, j) => (i === j ? diagonal[i] : (-1) ** (i + j))));
  const d = columnOf([3, 65 / 32, 5 / 16, 13 / 4, 3 / 32, 3 / 16]);
  const elimination = partitionedElimination(algebra, a, 2);
  expectClose(elimination.reduce(load(d)), columnOf([3 / 2, 5 / 4, 1 / 2, 2, 3 / 4, 1 / 2]));
  // Each dᵢ is the sum of its row.
  for (const { solve } of [elimination, serialElimination(algebra, a)])
    expectClose(
      solve(load(d)),
      tabulate(6, 1, () => 1),
    );
});

test.each([
  ['serial', (algebra, a) => serialElimination(algebra, a)],
  ['partitioned', partitionedElimination],
])('%s elimination gives L A Lᵀ = I', (_, eliminate) =>
  forRandomSizes(
    ({ algebra, load, n, random }, domains) => {
      const a = randomDefinite(n, random);
      const { reduce } = eliminate(algebra, load(a), Math.min(n, domains));
      const lTransposed = identity(n).map((unit) => [...reduce(load(columnOf(unit))).values]);
      expectClose(times(transpose(lTransposed), a, lTransposed), identity(n));
    },
    fc.integer({ min: 1, max: 20 }),
  ),
);
