// A = G Gᵀ (Brauße 2012, section 3.5). Each form overwrites the lower triangle of A with G.
import { PANEL, type Algebra } from './algebra.ts';
import { rangesOf, type DenseMatrix, type Range } from './dense-matrix.ts';
import type { Factorisation } from './factorisation.ts';
import { Pivots } from './pivots.ts';

/** Column k becomes v / β, and the rest of the matrix B − v vᵀ / α, where β² = α is the pivot. */
export function outerProductStep(algebra: Algebra, a: DenseMatrix, k: number, pivot: number): void {
  algebra.scale(1 / Math.sqrt(pivot), a.column(k, k));
  const v = a.column(k, k + 1);
  algebra.addProduct(-1, v, v.transposed, a.trailing(k + 1), true);
}

/** Figure 4. */
function outerProduct(algebra: Algebra, a: DenseMatrix, pivots: Pivots): void {
  for (let k = 0; k < a.rows; k++) outerProductStep(algebra, a, k, pivots.positive(k, a.at(k, k)));
}

/** Figure 5, on the columns from `first` to `end`. The earlier ones must have been subtracted. */
function gaxpy(algebra: Algebra, a: DenseMatrix, pivots: Pivots, [first, end]: Range = [0, a.rows]): void {
  for (let j = first; j < end; j++) {
    algebra.addProduct(-1, a.block([j, a.rows], [first, j]), a.row(j, first, j), a.column(j, j));
    algebra.scale(1 / Math.sqrt(pivots.positive(j, a.at(j, j))), a.column(j, j));
  }
}

/** Gaxpys within a panel of columns, then the outer product of the whole panel, which runs from the cache. */
function blocked(algebra: Algebra, a: DenseMatrix, pivots: Pivots): void {
  for (const panel of rangesOf(a.rows, PANEL)) {
    gaxpy(algebra, a, pivots, panel);
    const v = a.block([panel[1], a.rows], panel);
    algebra.addProduct(-1, v, v.transposed, a.trailing(panel[1]), true);
  }
}

export const CHOLESKY_FORMS = { blocked, 'outer-product': outerProduct, gaxpy };
export type CholeskyForm = keyof typeof CHOLESKY_FORMS;

export interface CholeskyFactor extends Factorisation {
  readonly g: DenseMatrix;
}

/** Solves G y = b, then Gᵀ x = y. */
export function solvingWith(algebra: Algebra, g: DenseMatrix): CholeskyFactor {
  return { g, solve: (b) => algebra.substitute(g.transposed, 'upper', algebra.substitute(g, 'lower', b)) };
}

export function cholesky(algebra: Algebra, a: DenseMatrix, form: CholeskyForm = 'blocked'): CholeskyFactor {
  const g = algebra.copy(a);
  CHOLESKY_FORMS[form](algebra, g, new Pivots(a));
  return solvingWith(algebra, g.keepLower());
}
