// The inverse through the triangular factors (Schmid 1973, sections 1 to 3, and 9 for the unsymmetric case).
import type { Algebra } from './algebra.ts';
import { cholesky } from './cholesky.ts';
import type { DenseMatrix } from './dense-matrix.ts';
import type { Factorisation } from './factorisation.ts';
import { invertUpper, type InversionOptions } from './triangular-inverse.ts';

export interface InverseOptions extends InversionOptions {
  /** How often to improve the inverse. */
  refinements?: number;
}

/** Lower triangular factors with A = A₁ A₂ᵀ. For a symmetric A there is only one. */
export type Factoring = (algebra: Algebra, a: DenseMatrix) => DenseMatrix[];

export const choleskyFactoring: Factoring = (algebra, a) => [cholesky(algebra, a).g];

/** With 10ᵏ between the largest and the smallest diagonal entry of the factor, 2k digits are lost. */
export function digitsLost(factor: DenseMatrix): number {
  const diagonal = factor.diagonal();
  return Number((2 * Math.log10(Math.max(...diagonal) / Math.min(...diagonal))).toFixed(1));
}

/**
 * Improves the inverses Sᵢ = Aᵢ⁻ᵀ in place. I* = S₁ᵀ A S₂ is nearly the identity, so its own factors invert
 * accurately, and Sᵢ ← Sᵢ Sᵢ*: equations (8) to (10), and (35).
 */
export function refineInverses(
  algebra: Algebra,
  a: DenseMatrix,
  inverses: DenseMatrix[],
  factoring: Factoring,
  options: InversionOptions = {},
): void {
  const [s1, s2 = s1] = inverses;
  algebra.temporarily(() => {
    const nearIdentity = algebra.zeros(a.rows);
    algebra.temporarily(() => algebra.addProduct(1, s1.transposed, algebra.product(a, s2), nearIdentity));
    factoring(algebra, nearIdentity).forEach((factor, i) =>
      algebra.temporarily(() => {
        const correction = invertUpper(algebra, factor.transposed, options);
        const improved = algebra.addUpperProduct(1, inverses[i], correction, algebra.zeros(a.rows));
        algebra.combine(1, improved, 0, inverses[i]);
      }),
    );
  });
}

/** A⁻¹ = S₂ S₁ᵀ: equations (4) and (34). */
export function inverseThrough(
  factoring: Factoring,
  algebra: Algebra,
  a: DenseMatrix,
  options: InverseOptions = {},
): Factorisation & { inverse: DenseMatrix } {
  const inverse = algebra.zeros(a.rows);
  const facts = algebra.temporarily(() => {
    const factors = factoring(algebra, a);
    const inverses = factors.map((factor) => invertUpper(algebra, factor.transposed, options));
    for (let pass = 0; pass < (options.refinements ?? 0); pass++)
      refineInverses(algebra, a, inverses, factoring, options);
    const [s1, s2 = s1] = inverses;
    algebra.addUpperProduct(1, s2, s1.transposed, inverse);
    return { digitsLost: digitsLost(factors[0]) };
  });
  return { inverse, facts, solve: (b) => algebra.product(inverse, b) };
}
