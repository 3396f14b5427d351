import { PANEL, type Algebra } from './algebra.ts';
import { rangesOf, type DenseMatrix } from './dense-matrix.ts';
import type { Factorisation } from './factorisation.ts';
import { Pivots } from './pivots.ts';

/**
 * A = L D Lᵀ without pivoting (Brauße 2012, figure 3), a panel of columns at a time. `factors` has L below
 * its diagonal, and D Lᵀ on and above it: column j of that is the paper's v.
 */
export function ldlt(algebra: Algebra, a: DenseMatrix): Factorisation & { factors: DenseMatrix } {
  const n = a.rows;
  const pivots = new Pivots(a);
  const factors = algebra.copy(a);
  for (const panel of rangesOf(n, PANEL)) {
    const [first, end] = panel;
    for (let j = first; j < end; j++) {
      const v = factors.column(j, first, j);
      algebra.addProduct(-1, factors.block([j, n], [first, j]), v, factors.column(j, j));
      algebra.combine(1, factors.column(j, j + 1), 0, factors.row(j, j + 1));
      algebra.scale(1 / pivots.nonzero(j, factors.at(j, j)), factors.column(j, j + 1));
    }
    const rest = [end, n] as const;
    algebra.addProduct(
      -1,
      factors.block(rest, panel),
      factors.block(panel, rest),
      factors.trailing(end),
      true,
    );
  }
  const negative = factors.diagonal().filter((d) => d < 0).length;
  return {
    factors,
    solve: (b) => algebra.substitute(factors, 'upper', algebra.substitute(factors, 'unit lower', b)),
    facts: { inertia: { positive: n - negative, negative, zero: 0 } },
  };
}
