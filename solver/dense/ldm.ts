import type { Algebra } from './algebra.ts';
import type { DenseMatrix } from './dense-matrix.ts';
import type { Factorisation } from './factorisation.ts';
import { Pivots } from './pivots.ts';

/** A = L D Mᵀ without pivoting (Brauße 2012, figure 2). `factors` has L below its diagonal, D on it, Mᵀ above. */
export function ldm(algebra: Algebra, a: DenseMatrix): Factorisation & { factors: DenseMatrix } {
  const n = a.rows;
  const pivots = new Pivots(a);
  const factors = algebra.copy(a);
  for (let j = 0; j < n; j++) {
    const v = algebra.substitute(factors.leading(j), 'unit lower', factors.column(j, 0, j));
    algebra.addProduct(-1, factors.block([j, n], [0, j]), v, factors.column(j, j));
    algebra.scale(1 / pivots.nonzero(j, factors.at(j, j)), factors.column(j, j + 1));
  }
  const d = factors.diagonal();
  d.forEach((pivot, i) => algebra.scale(1 / pivot, factors.row(i, i + 1)));
  return {
    factors,
    solve(b: DenseMatrix): DenseMatrix {
      algebra.substitute(factors, 'unit lower', b);
      d.forEach((pivot, i) => b.set(i, 0, b.at(i, 0) / pivot));
      return algebra.substitute(factors, 'unit upper', b);
    },
  };
}
