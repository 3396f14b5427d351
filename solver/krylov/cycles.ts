import { SolverError } from '../errors.ts';
import type { BlockMatrix } from '../sparse/block-matrix.ts';
import type { SolveReport } from '../sparse/linear-solver.ts';
import type { RepeatedProduct } from '../sparse/repeated-product.ts';

export function assertFinite(value: number): void {
  if (!Number.isFinite(value)) throw new SolverError('not finite', 'the numbers in the system overflow');
}

export interface KrylovMethod {
  readonly matrix: BlockMatrix;
  readonly product: RepeatedProduct;
  readonly r: Float64Array;
  readonly maxIterations: number;
  /** Iterates from the residual in r, of the given norm, until that is at most `target`. Returns the iterations taken. */
  cycle(x: Float64Array, norm: number, target: number, allowed: number): Promise<number>;
}

/** The residual that a Krylov method updates drifts from b − A x, so each of its cycles is judged by the true one. */
export async function solveInCycles(
  { matrix: { vectors, stallLimit }, product, r, maxIterations, cycle }: KrylovMethod,
  b: Float64Array,
  x: Float64Array,
  tolerance: number,
): Promise<SolveReport> {
  const scale = vectors.norm(b);
  assertFinite(scale);
  if (scale === 0) {
    x.fill(0);
    return { iterations: 0, residual: 0 };
  }
  for (let iterations = 0, previous = Infinity; ;) {
    product.multiply(x, r);
    const residual = vectors.combine(1, b, -1, r) / scale;
    assertFinite(residual);
    if (residual <= tolerance) return { iterations, residual };
    const exhausted = iterations >= maxIterations;
    const stalled = residual > previous / 2;
    if (!exhausted && stalled && residual <= stallLimit) return { iterations, residual };
    if (exhausted || stalled) {
      const state = exhausted ? 'is still' : 'stalls at';
      throw new SolverError(
        'no convergence',
        `the relative residual ${state} ${residual.toExponential(1)} after ${iterations} iterations`,
      );
    }
    previous = residual;
    iterations += await cycle(x, residual * scale, tolerance * scale, maxIterations - iterations);
  }
}
