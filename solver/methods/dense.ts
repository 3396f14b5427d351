import { DENSE_ALGORITHMS, type DenseName } from '../dense/algorithms.ts';
import { denseBytes, DenseSolver } from '../dense/dense-solver.ts';
import { entriesOf } from '../sparse/entries.ts';
import type { Method } from './method.ts';

/** The dense algorithms as methods for a model's sparse matrices. */
export const DENSE_METHODS = Object.fromEntries(
  Object.entries(DENSE_ALGORITHMS).map(([method, algorithm]): [string, Method] => [
    method,
    {
      analyse: (matrix, options) => ({
        solver: new DenseSolver(matrix.workspace, entriesOf(matrix), algorithm, options),
        used: { method },
      }),
      bytes: (rows, _blocks, size) => denseBytes(algorithm, rows * size, rows * size),
    },
  ]),
) as Record<DenseName, Method>;
