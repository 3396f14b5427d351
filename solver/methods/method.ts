import type { Traits } from '../auto/traits.ts';
import type { DecompositionOptions } from '../decomposition/options.ts';
import type { DenseOptions } from '../dense/algorithms.ts';
import type { OrderingName } from '../ordering/orderings.ts';
import type { BlockMatrix } from '../sparse/block-matrix.ts';
import type { Layout } from '../sparse/layout.ts';
import type { IterationLimits, LinearSolver, MemoryUse, Notify } from '../sparse/linear-solver.ts';

export interface MethodOptions extends IterationLimits, DenseOptions, DecompositionOptions {
  layout?: Layout;
  ordering?: OrderingName;
  /** What the caller can tell `auto`. */
  traits?: Partial<Traits>;
  /** A sparse factor is renewed only where the matrix has changed. */
  partial?: boolean;
  /** The unknowns in a grid line. It is found from the matrix if absent. */
  lineLength?: number;
  /** The caller knows that the matrix should be positive definite, so anything else is a failure. */
  definite?: boolean;
}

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

export interface Method extends MemoryUse {
  analyse(matrix: BlockMatrix, options: MethodOptions, notify: Notify): AnalysedSolver;
}
