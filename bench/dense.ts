// What each dense method costs beside dense-cholesky, and the size from which Strassen's product pays.
import { availableParallelism, cpus } from 'node:os';
import { Algebra } from '../solver/dense/algebra.ts';
import { DENSE_ALGORITHMS, type DenseName, type DenseOptions } from '../solver/dense/algorithms.ts';
import type { DenseMatrix } from '../solver/dense/dense-matrix.ts';
import { addStrassenProduct } from '../solver/dense/strassen.ts';
import { Workspace } from '../solver/threads/workspace.ts';

const SIZE = 1000;
const ROUNDS = 5;
const PRODUCT_SIZES = [256, 512, 1024, 1536];
const VARIANTS: Partial<Record<DenseName, DenseOptions[]>> = {
  'dense-cholesky': [{ form: 'gaxpy' }, { form: 'outer-product' }],
  'dense-inverse': [{ blocks: 4 }, { inversion: 'crit' }, { inversion: 'substitution' }, { refinements: 1 }],
  'dense-elimination': [{ domains: 1 }, { domains: 2 }, { domains: 8 }],
  'dense-hyperbolic': [{ downdate: true }],
  'dense-brsi': [{ blocks: 4 }],
};

function millisecondsOf(algebra: Algebra, work: () => unknown): number {
  const started = performance.now();
  algebra.temporarily(work);
  return performance.now() - started;
}

/** Every round measures everything once, so that a busy spell of the machine hits all alike. Keeps each least figure. */
function bestOfRounds(round: () => number[]): number[] {
  return Array.from({ length: ROUNDS }, round).reduce((best, next) =>
    best.map((time, k) => Math.min(time, next[k])),
  );
}

/** aᵢⱼ = 1 / (1 + |i − j|): positive definite, with no zero to skip. */
function fullMatrix(algebra: Algebra, n: number): DenseMatrix {
  const a = algebra.zeros(n);
  for (let j = 0; j < n; j++) for (let i = 0; i < n; i++) a.set(i, j, 1 / (1 + Math.abs(i - j)));
  return a;
}

function printMethods(algebras: Algebra[]): void {
  const variants = (Object.keys(DENSE_ALGORITHMS) as DenseName[]).flatMap((method) =>
    [{}, ...(VARIANTS[method] ?? [])].map((options) => ({ method, options })),
  );
  const matrices = algebras.map((algebra) => fullMatrix(algebra, SIZE));
  const times = bestOfRounds(() =>
    variants.flatMap(({ method, options }) =>
      algebras.flatMap((algebra, k) =>
        algebra.temporarily(() => {
          const started = performance.now();
          const factors = DENSE_ALGORITHMS[method].factor(algebra, matrices[k], options);
          const factoring = performance.now() - started;
          const solve = (): number =>
            millisecondsOf(algebra, () => factors.solve(algebra.copy(matrices[k].column(0))));
          return [factoring, Math.min(solve(), solve(), solve())];
        }),
      ),
    ),
  );
  const heads = ['Factor, 1 thread', 'Solve, 1 thread', 'Factor, 2 threads', 'Solve, 2 threads'];
  console.log(`| Method, n = ${SIZE} | ${heads.join(' | ')} |\n|${' --- |'.repeat(5)}`);
  console.log(`| dense-cholesky, in ms | ${heads.map((_, k) => times[k].toPrecision(3)).join(' | ')} |`);
  variants.forEach(({ method, options }, row) => {
    const name = [method, ...Object.entries(options).map((option) => option.join('='))].join(' ');
    console.log(
      `| ${name} | ${heads.map((_, k) => (times[4 * row + k] / times[k]).toFixed(1)).join(' | ')} |`,
    );
  });
}

function printStrassen(algebras: Algebra[]): void {
  console.log(`\n| Size | One level of Strassen / plain, 1 thread | 2 threads |\n|${' --- |'.repeat(3)}`);
  for (const n of PRODUCT_SIZES) {
    const ratios = algebras.map((algebra) =>
      algebra.temporarily(() => {
        const [a, c] = [fullMatrix(algebra, n), algebra.zeros(n)];
        const [strassen, plain] = bestOfRounds(() =>
          [n, Infinity].map((from) =>
            millisecondsOf(algebra, () => addStrassenProduct(algebra, 1, [a, a, c], from)),
          ),
        );
        return (strassen / plain).toFixed(2);
      }),
    );
    console.log(`| ${n} | ${ratios.join(' | ')} |`);
  }
}

export async function benchDense(): Promise<void> {
  const workspaces = [1, 2].map((threads) => new Workspace({ threads }));
  try {
    const algebras = workspaces.map((workspace) => new Algebra(workspace, Algebra.roomFor(12, SIZE, SIZE)));
    console.log(
      `Dense methods: best of ${ROUNDS}, on ${availableParallelism()} cores of ${cpus()[0].model}, Node ${process.version}\n`,
    );
    printMethods(algebras);
    printStrassen(algebras);
  } finally {
    await Promise.all(workspaces.map((workspace) => workspace.close()));
  }
}
