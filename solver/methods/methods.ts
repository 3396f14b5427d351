import { ConjugateGradients, krylovBytes } from '../krylov/conjugate-gradients.ts';
import { IncompleteCholesky } from '../preconditioners/incomplete-cholesky.ts';
import { jacobi } from '../preconditioners/jacobi.ts';
import { suitsSlices } from '../sparse/sliced-rows.ts';
import { automatic } from './auto.ts';
import { DECOMPOSITION_METHODS } from './decomposition.ts';
import { DENSE_METHODS } from './dense.ts';
import { DIRECT_METHODS } from './direct.ts';
import type { Method, MethodOptions } from './method.ts';
import { MULTIGRID_METHODS } from './multigrid.ts';
import { STRIP_METHODS } from './strips.ts';

export type { Notify } from '../sparse/linear-solver.ts';
export type { AnalysedSolver } from './method.ts';

const diagonalScaling: Method = {
  analyse: (matrix, { maxIterations, patience }) => ({
    solver: new ConjugateGradients(matrix, jacobi(matrix), maxIterations, patience),
    used: { method: 'jacobi' },
  }),
  bytes: (rows, blocks, size) => krylovBytes(rows, blocks, size) + 8 * rows * size,
};

function incompleteCholesky(method: 'ic0' | 'ic0-diagonal'): Method {
  return {
    analyse(
      matrix,
      { ordering = matrix.pattern.shares > 1 ? 'block-red-black' : 'natural', maxIterations, patience },
      notify,
    ) {
      const preconditioner = new IncompleteCholesky(matrix, {
        ordering,
        diagonalOnly: method === 'ic0-diagonal',
        onShift: (shift) =>
          notify(
            `${method} broke down, and went on with a diagonal shift of ${shift}. ` +
              'The answer is the same, but it may take more iterations',
          ),
      });
      return {
        solver: new ConjugateGradients(matrix, preconditioner, maxIterations, patience),
        used: { method, ordering },
      };
    },
    bytes: (rows, blocks, size) =>
      krylovBytes(rows, blocks, size) +
      (suitsSlices(rows, blocks, size) ? 20 * rows + 10 * blocks : 0) +
      rows * (16 + 8 * size * size) +
      (blocks - rows) * (8 + 4 * size * size),
  };
}

const ic0 = incompleteCholesky('ic0');

/** Every linear solver, by the name that users write. */
export const METHODS = {
  auto: automatic({
    jacobi: diagonalScaling,
    ic0,
    amg: MULTIGRID_METHODS.amg,
    cholesky: DIRECT_METHODS.cholesky,
  }),
  jacobi: diagonalScaling,
  ic0,
  'ic0-diagonal': incompleteCholesky('ic0-diagonal'),
  ...DIRECT_METHODS,
  ...DECOMPOSITION_METHODS,
  ...MULTIGRID_METHODS,
  ...STRIP_METHODS,
  ...DENSE_METHODS,
} satisfies Record<string, Method>;

export type MethodName = keyof typeof METHODS;

export interface MethodChoice extends MethodOptions {
  method: MethodName;
}

/** To name an ordering is to name IC(0). */
export const settled = (choice: MethodChoice): MethodChoice =>
  choice.method === 'auto' && choice.ordering !== undefined ? { ...choice, method: 'ic0' } : choice;
