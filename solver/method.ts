import type { Traits } from './auto/traits.ts';
import type { DecompositionOptions } from './decomposition/options.ts';
import type { DenseOptions } from './dense/algorithms.ts';
import type { Layout } from './layout.ts';
import type { LinearSolver } from './linear-solver.ts';
import type { OrderingName } from './ordering/orderings.ts';
import type { BlockMatrix } from './sparse/block-matrix.ts';

export interface MethodOptions extends DenseOptions, DecompositionOptions {
  layout?: Layout;
  ordering?: OrderingName;
  maxIterations?: number;
  /** So many iterations without a tenfold fall in the residual are a stall. */
  patience?: number;
  /** What the caller can tell `auto`. */
  traits?: Partial<Traits>;
  /** A sparse factor is renewed only where the matrix has changed. */
  partial?: boolean;
  /** The unknowns in a grid line. It is found from the matrix if absent. */
  lineLength?: number;
  /** The caller knows that the matrix should be positive definite, so anything else is a failure. */
  definite?: boolean;
}

/** Told of anything that a user should know about a solve that still succeeded. */
export type Notify = (notice: string) => void;

export interface AnalysedSolver {
  solver: LinearSolver;
  /** The method and the options that it settled on. */
  readonly used: {
    method: string;
    ordering?: OrderingName;
    partial?: boolean;
    domains?: number;
    lineLength?: number;
  };
}

export interface Method {
  analyse(matrix: BlockMatrix, options: MethodOptions, notify: Notify): AnalysedSolver;
  /** Heap bytes for a matrix of so many block rows and blocks. */
  bytes(rows: number, blocks: number, size: number): number;
}
