import type { DenseMatrix } from './dense-matrix.ts';

/** What a dense algorithm makes of a matrix. The matrix itself is left as it was. */
export interface Factorisation {
  /** A⁻¹ b for one column, which it may overwrite. */
  solve(b: DenseMatrix): DenseMatrix;
  /** What the algorithm has learnt of the matrix, for the user. */
  readonly facts?: { rank?: number } & Record<string, unknown>;
}
