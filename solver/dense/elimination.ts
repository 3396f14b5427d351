// L A Lᵀ = I by symmetric elimination (Khazal and Chawla). A solve is d = L b, then x = Lᵀ d.
import type { Algebra } from './algebra.ts';
import type { DenseMatrix } from './dense-matrix.ts';
import type { Factorisation } from './factorisation.ts';
import { Pivots } from './pivots.ts';

export interface Elimination extends Factorisation {
  /** d ← L d, in place. */
  reduce(d: DenseMatrix): DenseMatrix;
}

/** Section 2.1. `checked` returns the pivot of stage k, or throws. */
export function serialElimination(
  algebra: Algebra,
  a: DenseMatrix,
  checked?: (k: number, pivot: number) => number,
): Elimination {
  const n = a.rows;
  const pivots = new Pivots(a);
  // Stage k leaves λ on the diagonal, and ρ below it.
  const stages = algebra.copy(a);
  for (let k = 0; k < n; k++) {
    const pivot = checked?.(k, stages.at(k, k)) ?? pivots.positive(k, stages.at(k, k));
    const c = stages.column(k, k + 1);
    algebra.addProduct(-1 / pivot, c, c.transposed, stages.trailing(k + 1), true); // (2.10)
    algebra.scale(-1 / pivot, c); // (2.9)
    stages.set(k, k, 1 / Math.sqrt(pivot));
  }
  const reduce = (d: DenseMatrix): DenseMatrix => {
    for (let k = 0; k < n; k++) {
      algebra.addProduct(1, stages.column(k, k + 1), d.block([k, k + 1]), d.block([k + 1, n])); // (2.7)
      algebra.scale(stages.at(k, k), d.row(k));
    }
    return d;
  };
  return {
    reduce,
    solve(b: DenseMatrix): DenseMatrix {
      const x = reduce(b);
      for (let k = n - 1; k >= 0; k--) {
        const unknown = algebra.scale(stages.at(k, k), x.block([k, k + 1]));
        algebra.addProduct(1, stages.column(k, k + 1).transposed, x.block([k + 1, n]), unknown); // (2.8)
      }
      return x;
    },
  };
}
