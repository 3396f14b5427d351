import { SolverError } from '../errors.ts';
import type { Algebra } from './algebra.ts';
import { critColumn } from './crit.ts';
import type { DenseMatrix } from './dense-matrix.ts';
import type { Factorisation } from './factorisation.ts';
import { cancellationNoise } from './pivots.ts';

/**
 * A = Q R by modified Gram-Schmidt, and alongside it A⁻¹ = S Qᵀ with S = R⁻¹ (Riahi 2023, algorithm 4).
 * Each new qⱼ is taken out of all later columns at once: the same arithmetic, in an order that threads can share.
 */
export function sqr(algebra: Algebra, a: DenseMatrix): Factorisation & Record<'s' | 'q' | 'r', DenseMatrix> {
  const n = a.rows;
  const [s, q, r] = [algebra.zeros(n), algebra.copy(a), algebra.zeros(n).transposed];
  for (let j = 0; j < n; j++) {
    r.set(j, j, algebra.norm(q.column(j)));
    if (!(r.at(j, j) > cancellationNoise(n) * algebra.norm(a.column(j))))
      throw new SolverError('singular matrix', 'a column depends on the earlier ones', j);
    const direction = algebra.scale(1 / r.at(j, j), q.column(j));
    const later = q.block([0, n], [j + 1, n]);
    const components = algebra.addProduct(1, later.transposed, direction, r.row(j, j + 1));
    algebra.addProduct(-1, direction, components.transposed, later);
    critColumn(algebra, r, s, j);
  }
  return { s, q, r, solve: (b) => algebra.product(s, algebra.product(q.transposed, b)) };
}
