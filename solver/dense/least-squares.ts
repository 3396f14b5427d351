import { SolverError } from '../errors.ts';
import type { Algebra } from './algebra.ts';
import { cholesky, type CholeskyFactor } from './cholesky.ts';
import type { DenseMatrix } from './dense-matrix.ts';
import type { Factorisation } from './factorisation.ts';
import { digitsLost } from './inverse.ts';

/** The factor of N = Bᵀ B. */
function factorNormalMatrix(algebra: Algebra, b: DenseMatrix, lines: string): CholeskyFactor {
  try {
    return cholesky(algebra, algebra.addProduct(1, b.transposed, b, algebra.zeros(b.columns), true));
  } catch (error) {
    // N is semidefinite whatever B is, so a negative pivot is a zero one, rounded.
    if (!(error instanceof SolverError) || error.row === undefined) throw error;
    throw new SolverError('singular matrix', `the ${lines} depend on each other, or nearly so`);
  }
}

/**
 * Normal equations for a matrix of full rank (Schmid 1973, sections 5 and 6). With at least as many equations
 * as unknowns, x = (Aᵀ A)⁻¹ Aᵀ b has the least residual. With fewer, x = Aᵀ (A Aᵀ)⁻¹ b is the shortest solution.
 */
export function leastSquares(algebra: Algebra, a: DenseMatrix): Factorisation {
  const wide = a.rows < a.columns;
  const normal = wide
    ? factorNormalMatrix(algebra, a.transposed, 'rows')
    : factorNormalMatrix(algebra, a, 'columns');
  return {
    solve: (b) =>
      wide ? algebra.product(a.transposed, normal.solve(b)) : normal.solve(algebra.product(a.transposed, b)),
    facts: { digitsLost: digitsLost(normal.g) },
  };
}
