import type { DenseOptions } from './dense/algorithms.ts';
import { DENSE_METHODS } from './dense/methods.ts';
import { ConjugateGradients } from './krylov/conjugate-gradients.ts';
import type { LinearSolver } from './linear-solver.ts';
import type { OrderingName } from './ordering/orderings.ts';
import { IncompleteCholesky } from './preconditioners/incomplete-cholesky.ts';
import { jacobi } from './preconditioners/jacobi.ts';
import type { BlockMatrix } from './sparse/block-matrix.ts';
import { suitsSlices } from './sparse/sliced-rows.ts';

export interface MethodOptions extends DenseOptions {
  ordering?: OrderingName;
  maxIterations?: number;
}

/** Told of anything that a user should know about a solve that still succeeded. */
export type Notify = (notice: string) => void;

export interface AnalysedSolver {
  solver: LinearSolver;
  /** The method and the options that it settled on. */
  used: { method: string; ordering?: OrderingName; partial?: boolean };
}

interface Method {
  analyse(matrix: BlockMatrix, options: MethodOptions, notify: Notify): AnalysedSolver;
  /** Heap bytes for a matrix of so many block rows and blocks. */
  bytes(rows: number, blocks: number, size: number): number;
}

/** Three vectors, and the sliced copy of the matrix where there is one. */
const krylovBytes = (rows: number, blocks: number, size: number): number =>
  3 * 8 * rows * size + (suitsSlices(rows, blocks, size) ? 10 * rows + 14 * blocks : 0);

const diagonalScaling: Method = {
  analyse: (matrix, { maxIterations }) => ({
    solver: new ConjugateGradients(matrix, jacobi(matrix), maxIterations),
    used: { method: 'jacobi' },
  }),
  bytes: (rows, blocks, size) => krylovBytes(rows, blocks, size) + 8 * rows * size,
};

function incompleteCholesky(method: 'ic0' | 'ic0-diagonal'): Method {
  return {
    analyse(
      matrix,
      { ordering = matrix.pattern.shares > 1 ? 'block-red-black' : 'natural', maxIterations },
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
        solver: new ConjugateGradients(matrix, preconditioner, maxIterations),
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

/** Every linear solver, by the name that users write. */
export const METHODS = {
  auto: incompleteCholesky('ic0'),
  jacobi: diagonalScaling,
  ic0: incompleteCholesky('ic0'),
  'ic0-diagonal': incompleteCholesky('ic0-diagonal'),
  ...DENSE_METHODS,
} satisfies Record<string, Method>;

export type MethodName = keyof typeof METHODS;

export interface MethodChoice extends MethodOptions {
  method: MethodName;
}
