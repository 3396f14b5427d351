import { SolverError } from '../errors.ts';
import { ConjugateGradients } from '../krylov/conjugate-gradients.ts';
import type { BlockMatrix } from '../sparse/block-matrix.ts';
import type { LinearSolver, SolveReport } from '../sparse/linear-solver.ts';
import { analyse } from './analysis.ts';
import { Multifrontal, PIVOT } from './multifrontal.ts';

interface DirectOptions {
  /** Any pivot that is not positive is a failure. Otherwise the matrix may be indefinite or semidefinite. */
  definite: boolean;
  /** Refactors only where the matrix has changed. */
  partial: boolean;
  maxIterations?: number;
}

/** The rounding in a pivot that should be zero grows with the unknowns eliminated before it. */
const ROUNDINGS_PER_UNKNOWN = { definite: 1, semidefinite: 64 };
const MAX_REFINEMENTS = 100;
/** Left free for what a simulation allocates later: this many vectors of the matrix's length. */
const SPARE_VECTORS = 8;

/**
 * Sparse Cholesky and LDLᵀ. The factor preconditions conjugate gradients, which take one iteration if it is
 * exact and a few if it is that of a nearby matrix. An indefinite or singular factor is refined instead.
 */
export class DirectSolver implements LinearSolver {
  private prepared?: Multifrontal;
  private readonly gradients: ConjugateGradients;
  private readonly r: Float64Array;
  private readonly correction: Float64Array;
  private allPositive = true;

  constructor(
    private readonly matrix: BlockMatrix,
    private readonly options: DirectOptions,
  ) {
    const preconditioner = {
      update: () => undefined,
      apply: (r: Float64Array, z: Float64Array) => this.factor.apply(r, z),
    };
    this.gradients = new ConjugateGradients(matrix, preconditioner, options.maxIterations);
    this.r = matrix.vectors.create();
    this.correction = matrix.vectors.create();
  }

  private get factor(): Multifrontal {
    return (this.prepared ??= this.layOut(false));
  }

  prepare(): void {
    this.prepared ??= this.layOut(false);
  }

  update(nearby: BlockMatrix = this.matrix): void {
    const { matrix } = this;
    const { definite, partial } = this.options;
    const roundings = ROUNDINGS_PER_UNKNOWN[definite ? 'definite' : 'semidefinite'];
    const negligible = Math.min(
      roundings * Math.max(matrix.vectors.length, 16) * Number.EPSILON,
      matrix.raisedBy / 8 || 1e-9,
    );
    const largest = definite ? 0 : matrix.values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    while (!this.factor.factor((partial ? nearby : matrix).values, !partial, [negligible, largest])) {
      this.prepared = this.layOut(true);
    }
    this.gradients.update();
    const { factor } = this;
    const odd = firstNotPositive(factor.pivots);
    this.allPositive = odd < 0;
    if (this.allPositive || !definite) return;
    matrix.assertPositiveDiagonal();
    const zero = factor.pivots[odd] === PIVOT.zero;
    const message = `a pivot of Cholesky's factorisation is ${zero ? 'zero' : 'not positive'}`;
    throw new SolverError(zero ? 'singular matrix' : 'indefinite matrix', message, factor.rowOf(odd));
  }

  solve(b: Float64Array, x: Float64Array, tolerance: number): Promise<SolveReport> {
    return this.allPositive ? this.gradients.solve(b, x, tolerance) : this.refine(b, x, tolerance);
  }

  facts(): Record<string, unknown> {
    const { pivots, refactoredPart } = this.factor;
    const facts = {
      fill: this.factor.analysis.supernodes.fill,
      ...(refactoredPart < 1 && { refactoredPart }),
    };
    if (this.options.definite) return facts;
    const count = (kind: number): number => pivots.reduce((sum, pivot) => sum + Number(pivot === kind), 0);
    const [negative, zero] = [count(PIVOT.negative), count(PIVOT.zero)];
    return {
      ...facts,
      rank: pivots.length - zero,
      inertia: { positive: pivots.length - negative - zero, negative, zero },
    };
  }

  private layOut(keepZeros: boolean): Multifrontal {
    const { matrix, options } = this;
    const analysis = analyse(matrix, options.partial, keepZeros);
    const free = matrix.workspace.heap.freeBytes - 8 * SPARE_VECTORS * matrix.vectors.length;
    if (analysis && analysis.bytes <= free) return new Multifrontal(matrix, analysis);
    const gibibytes = (bytes: number): string => (bytes / 2 ** 30).toFixed(1);
    throw new SolverError(
      'out of memory',
      `the sparse factor needs ${analysis ? gibibytes(analysis.bytes) : 'over 4'} GiB of solver memory, and ` +
        `${gibibytes(free)} GiB is left; the method ic0 needs far less`,
    );
  }

  /** x ← x + (L S Lᵀ)⁻¹ (b − A x), for as long as that halves the residual. */
  private async refine(b: Float64Array, x: Float64Array, tolerance: number): Promise<SolveReport> {
    const { matrix, factor, r, correction } = this;
    const scale = matrix.vectors.norm(b);
    matrix.vectors.clear(x);
    for (let iterations = 0, previous = Infinity; ; iterations++) {
      const residual = matrix.residual(b, x, r) / (scale || 1);
      if (residual <= tolerance) return { iterations, residual };
      if (!(residual < previous / 2) || iterations === MAX_REFINEMENTS) {
        const singular = factor.pivots.includes(PIVOT.zero);
        if (residual <= matrix.stallLimit && !singular) return { iterations, residual };
        const cause = singular
          ? 'the right-hand side is not in the range of the matrix'
          : 'the factor is not stable';
        throw new SolverError(
          'singular matrix',
          `${cause}: the relative residual stalls at ${residual.toExponential(1)}`,
        );
      }
      previous = residual;
      factor.apply(r, correction);
      matrix.vectors.combine(1, correction, 1, x);
      await matrix.workspace.breathe();
    }
  }
}

function firstNotPositive(pivots: Uint8Array): number {
  for (let pivot = 0; pivot < pivots.length; pivot++) if (pivots[pivot] !== PIVOT.positive) return pivot;
  return -1;
}
