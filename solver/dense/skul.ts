import type { Algebra } from './algebra.ts';
import { critColumn } from './crit.ts';
import { Crout } from './crout.ts';
import type { DenseMatrix } from './dense-matrix.ts';
import type { Factorisation } from './factorisation.ts';
import { Pivots } from './pivots.ts';

/** A = L U without pivoting, and alongside it A⁻¹ = S K with S = U⁻¹ and K = L⁻¹ (Riahi 2023, algorithm 5). */
export function skul(
  algebra: Algebra,
  a: DenseMatrix,
): Factorisation & Record<'s' | 'k' | 'u' | 'l', DenseMatrix> {
  const pivots = new Pivots(a);
  const crout = new Crout(algebra, a);
  const [l, u] = [crout.factors[0], crout.factors[1].transposed];
  const [s, k] = [algebra.zeros(a.rows), algebra.zeros(a.rows).transposed];
  for (let j = 0; j < a.rows; j++) {
    crout.step(j, (pivot) => [pivots.nonzero(j, pivot), 1]);
    critColumn(algebra, u, s, j);
    critColumn(algebra, l.transposed, k.transposed, j);
  }
  return { s, k, u, l, solve: (b) => algebra.product(s, algebra.product(k, b)) };
}
