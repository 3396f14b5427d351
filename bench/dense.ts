// What each dense method costs beside dense-cholesky, and the size from which Strassen's product pays.
import { Algebra } from '../solver/dense/algebra.ts';
import { DENSE_ALGORITHMS, type DenseName, type DenseOptions } from '../solver/dense/algorithms.ts';
import type { DenseMatrix } from '../solver/dense/dense-matrix.ts';
import { addStrassenProduct } from '../solver/dense/strassen.ts';
import { Workspace } from '../solver/threads/workspace.ts';
import { bestSeconds, round } from './measure.ts';

const SIZE = 1000;
const ROUNDS = 3;
const PRODUCT_SIZES = [512, 1024, 1536];
const VARIANTS: Partial<Record<DenseName, DenseOptions[]>> = {
  'dense-cholesky': [{ form: 'gaxpy' }, { form: 'outer-product' }],
  'dense-inverse': [{ inversion: 'crit' }, { inversion: 'substitution' }, { refinements: 1 }],
  'dense-elimination': [{ domains: 1 }],
};

/** The least seconds of each piece of work. Every round runs them all, so that a busy spell of the machine hits all alike. */
function bestOfRounds(algebra: Algebra, works: (() => unknown)[]): number[] {
  const rounds = Array.from({ length: ROUNDS }, () =>
    works.map((work) => bestSeconds(1, () => algebra.temporarily(work))),
  );
  return works.map((_, k) => Math.min(...rounds.map((seconds) => seconds[k])));
}

/** aᵢⱼ = 1 / (1 + |i − j|): positive definite, with no zero to skip. */
function fullMatrix(algebra: Algebra, n: number): DenseMatrix {
  const a = algebra.zeros(n);
  for (let j = 0; j < n; j++) for (let i = 0; i < n; i++) a.set(i, j, 1 / (1 + Math.abs(i - j)));
  return a;
}

function methodRatios(algebra: Algebra): Record<string, number> {
  const variants = (Object.keys(DENSE_ALGORITHMS) as DenseName[]).flatMap((method) =>
    [{}, ...(VARIANTS[method] ?? [])].map((options) => ({ method, options })),
  );
  const a = fullMatrix(algebra, SIZE);
  const seconds = bestOfRounds(
    algebra,
    variants.map(
      ({ method, options }) =>
        () =>
          DENSE_ALGORITHMS[method].factor(algebra, a, options),
    ),
  );
  const names = variants.map(({ method, options }) => [method, ...Object.entries(options).flat()].join(' '));
  return {
    'dense-cholesky, in ms': round(1000 * seconds[0]),
    ...Object.fromEntries(names.map((name, k) => [name, round(seconds[k] / seconds[0])])),
  };
}

function strassenRatio(algebra: Algebra, n: number): number {
  const [a, c] = [fullMatrix(algebra, n), algebra.zeros(n)];
  const [strassen, plain] = bestOfRounds(
    algebra,
    [n, Infinity].map((from) => () => addStrassenProduct(algebra, 1, [a, a, c], from)),
  );
  return round(strassen / plain);
}

export async function benchDense(): Promise<void> {
  const table: Record<string, Record<string, number>> = {};
  for (const threads of [1, 2]) {
    const workspace = new Workspace({ threads });
    const algebra = new Algebra(workspace, Algebra.roomFor(12, SIZE, SIZE));
    const ratios = algebra.temporarily(() => methodRatios(algebra));
    for (const n of PRODUCT_SIZES)
      ratios[`a level of Strassen / plain, n = ${n}`] = algebra.temporarily(() => strassenRatio(algebra, n));
    for (const [name, ratio] of Object.entries(ratios)) (table[name] ??= {})[`on ${threads}`] = ratio;
    await workspace.close();
  }
  console.log(`\nFactoring ${SIZE} unknowns, over the time of dense-cholesky: the best of ${ROUNDS} rounds`);
  console.table(table);
}
