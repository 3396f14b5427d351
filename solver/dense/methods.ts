import type { LinearSolver } from '../linear-solver.ts';
import type { BlockMatrix } from '../sparse/block-matrix.ts';
import { entriesOf } from '../sparse/entries.ts';
import { DENSE_ALGORITHMS, type DenseName, type DenseOptions } from './algorithms.ts';
import { denseBytes, DenseSolver } from './dense-solver.ts';

interface DenseMethod {
  analyse(matrix: BlockMatrix, options: DenseOptions): { solver: LinearSolver; used: { method: string } };
  bytes(rows: number, blocks: number, size: number): number;
}

/** The dense algorithms as methods for a model's sparse matrices. */
export const DENSE_METHODS = Object.fromEntries(
  Object.entries(DENSE_ALGORITHMS).map(([method, algorithm]): [string, DenseMethod] => [
    method,
    {
      analyse: (matrix, options) => ({
        solver: new DenseSolver(matrix.workspace, entriesOf(matrix), algorithm, options),
        used: { method },
      }),
      bytes: (rows, _blocks, size) => denseBytes(algorithm, rows * size, rows * size),
    },
  ]),
) as Record<DenseName, DenseMethod>;
