import type { BlockMatrix } from './block-matrix.ts';

export interface SolveReport {
  iterations: number;
  /** |b − A x| / |b|, recomputed from x. */
  residual: number;
}

export interface IterationLimits {
  maxIterations?: number;
  /** So many iterations without a tenfold fall in the residual are a stall. */
  patience?: number;
}

export interface MemoryUse {
  /** Heap bytes for a matrix of so many block rows and blocks. */
  bytes(rows: number, blocks: number, size: number): number;
}

/** Told of anything that a user should know about a solve that still succeeded. */
export type Notify = (notice: string) => void;

export type Memo = Partial<Record<string, number>>;

/** A solver in three phases: its method analyses the pattern once, `update` takes values, `solve` answers. */
export interface LinearSolver {
  /** Does now, from the matrix's first values, the analysis that would otherwise wait for the first update. */
  prepare?(): void;
  /**
   * Takes in the matrix's current values. A method that refactors in part gains from `nearby`: a matrix of
   * the same pattern, close to it in energy, in which few entries have changed since the last update.
   */
  update(nearby?: BlockMatrix): void;
  /**
   * Improves x until |b − A x| ≤ tolerance · |b|, or throws a `SolverError`. Where rounding puts that
   * out of reach, it settles for a residual up to the matrix's `stallLimit`, and the report shows it.
   */
  solve(b: Float64Array, x: Float64Array, tolerance: number): Promise<SolveReport>;
  /** The counters of a solver that keeps what it built from an earlier matrix. `builds` rises whenever it does so anew. */
  memo?(): Memo;
  /** Takes up from a memo, while the matrix has the values of its last build. An empty one makes it start afresh. */
  recall?(memo: Memo): void;
  /** What the last update learnt of the matrix, such as its rank or inertia. */
  facts?(): Record<string, unknown>;
}

/** The largest change that a row's residual may still ask of an unknown of order 1, at a given tolerance. */
export const rowLimit = (tolerance: number): number => Math.max(300 * tolerance, 1e-7);
