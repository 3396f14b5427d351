import { SolverError } from '../errors.ts';
import type { Preconditioner } from '../preconditioners/preconditioner.ts';
import type { BlockMatrix } from '../sparse/block-matrix.ts';
import type { LinearSolver, SolveReport } from '../sparse/linear-solver.ts';
import { repeatedProduct, type RepeatedProduct } from '../sparse/repeated-product.ts';
import { suitsSlices } from '../sparse/sliced-rows.ts';
import type { Kernel } from '../threads/workspace.ts';
import { assertFinite, solveInCycles } from './cycles.ts';

export const DEFAULT_MAX_ITERATIONS = 100_000;

/**
 * Preconditioned conjugate gradients. Each dot product is fused into the kernel that writes its vector,
 * so an iteration makes only two passes over vectors beside the product and the preconditioner.
 */
export class ConjugateGradients implements LinearSolver {
  private readonly product: RepeatedProduct;
  private readonly r: Float64Array;
  private readonly p: Float64Array;
  /** Holds A p, and then M⁻¹ r. */
  private readonly work: Float64Array;
  private readonly stepAndTurn: Kernel<
    [length: number, alpha: number, beta: number, z: Float64Array, p: Float64Array, x: Float64Array]
  >;

  constructor(
    private readonly matrix: BlockMatrix,
    private readonly preconditioner: Preconditioner,
    private readonly maxIterations: number = DEFAULT_MAX_ITERATIONS,
    /** So many iterations without a tenfold fall in the residual are a stall. */
    private readonly patience: number = Infinity,
  ) {
    this.product = repeatedProduct(matrix);
    this.r = matrix.vectors.create();
    this.p = matrix.vectors.create();
    this.work = matrix.vectors.create();
    this.stepAndTurn = matrix.workspace.kernel('stepAndTurn');
  }

  update(): void {
    this.product.update();
    this.preconditioner.update();
  }

  solve(b: Float64Array, x: Float64Array, tolerance: number): Promise<SolveReport> {
    const { matrix, product, r, maxIterations } = this;
    const method = { matrix, product, r, maxIterations, cycle: this.cycle.bind(this) };
    return solveInCycles(method, b, x, tolerance);
  }

  /** Iterates from the residual in r, of the given norm, until that is at most `target`. Returns the iterations taken. */
  private async cycle(x: Float64Array, norm: number, target: number, allowed: number): Promise<number> {
    const { matrix, r, p, work } = this;
    const { vectors } = matrix;
    let rz = this.precondition(p);
    for (let iteration = 1, milestone = norm, deadline = this.patience; ; iteration++) {
      const curvature = this.product.multiply(p, work);
      assertFinite(curvature);
      if (curvature <= 0) {
        throw new SolverError(
          'indefinite matrix',
          'conjugate gradients met a direction with p·Ap ≤ 0',
          largest(p),
        );
      }
      const alpha = rz / curvature;
      const before = norm;
      norm = vectors.combine(-alpha, work, 1, r);
      const renewed = this.preconditioner.renew?.(norm / before);
      if (norm <= target || iteration === allowed) {
        vectors.combine(alpha, p, 1, x);
        return iteration;
      }
      if (norm < milestone / 10) [milestone, deadline] = [norm, iteration + this.patience];
      if (iteration === deadline)
        throw new SolverError(
          'no convergence',
          `the residual did not fall tenfold in ${this.patience} iterations`,
        );
      const rzNext = this.precondition(work);
      this.stepAndTurn(vectors.shares, vectors.length, alpha, renewed ? 0 : rzNext / rz, work, p, x);
      rz = rzNext;
      await matrix.workspace.breathe();
    }
  }

  private precondition(z: Float64Array): number {
    const rz = this.preconditioner.apply(this.r, z);
    assertFinite(rz);
    if (rz <= 0) throw new SolverError('indefinite preconditioner', 'the preconditioner gave r·M⁻¹r ≤ 0');
    return rz;
  }
}

function largest(vector: Float64Array): number {
  return vector.reduce((best, value, row) => (Math.abs(value) > Math.abs(vector[best]) ? row : best), 0);
}

/** Three vectors, and the sliced copy of the matrix where there is one. */
export const krylovBytes = (rows: number, blocks: number, size: number): number =>
  3 * 8 * rows * size + (suitsSlices(rows, blocks, size) ? 10 * rows + 14 * blocks : 0);
