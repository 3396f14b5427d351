import { SolverError } from '../errors.ts';
import type { Algebra } from './algebra.ts';
import { outerProductStep, solvingWith } from './cholesky.ts';
import type { DenseMatrix } from './dense-matrix.ts';
import type { Factorisation } from './factorisation.ts';
import { cancellationNoise } from './pivots.ts';

/** Exchanges unknowns k < p in the lower triangle of a symmetric matrix. */
function exchange(algebra: Algebra, a: DenseMatrix, k: number, p: number): void {
  algebra.swap(a.row(k, 0, k), a.row(p, 0, k));
  algebra.swap(a.row(k, k, k + 1), a.row(p, p, p + 1));
  algebra.swap(a.column(k, k + 1, p), a.row(p, k + 1, p));
  algebra.swap(a.column(k, p + 1), a.column(p, p + 1));
}

/**
 * P A Pᵀ = G Gᵀ for a semidefinite A (Brauße 2012, sections 3.6 and 4). Each step takes the largest pivot
 * that is left, so G has as many columns as A has rank. The unknowns that are left over solve to zero.
 */
export function pivotedCholesky(
  algebra: Algebra,
  a: DenseMatrix,
): Factorisation & { g: DenseMatrix; order: number[] } {
  const n = a.rows;
  const work = algebra.copy(a);
  const order = Array.from({ length: n }, (_, i) => i);
  const floor = cancellationNoise(n) * Math.max(0, ...a.diagonal());
  let rank = 0;
  for (; rank < n; rank++) {
    let p = rank;
    for (let i = rank + 1; i < n; i++) if (work.at(i, i) > work.at(p, p)) p = i;
    if (!(work.at(p, p) > floor)) break;
    if (p > rank) exchange(algebra, work, rank, p);
    [order[rank], order[p]] = [order[p], order[rank]];
    outerProductStep(algebra, work, rank, work.at(rank, rank));
  }
  // In a semidefinite matrix |aᵢⱼ| ≤ √(aᵢᵢ aⱼⱼ), so what is left must vanish with its diagonal.
  for (let j = rank; j < n; j++) {
    if (!(algebra.norm(work.column(j, j)) <= 4 * Math.sqrt(n) * floor))
      throw new SolverError('indefinite matrix', 'the factorisation finds a negative eigenvalue', order[j]);
  }
  const g = work.keepLower().block([0, n], [0, rank]);
  const independent = solvingWith(algebra, g.leading(rank));
  return {
    g,
    order,
    facts: { rank },
    solve(b: DenseMatrix): DenseMatrix {
      const y = algebra.zeros(n, 1);
      for (let i = 0; i < rank; i++) y.set(i, 0, b.at(order[i], 0));
      independent.solve(y);
      order.forEach((row, i) => b.set(row, 0, y.at(i, 0)));
      return b;
    },
  };
}
