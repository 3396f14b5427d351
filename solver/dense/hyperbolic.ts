// Cholesky by hyperbolic rotations (Wankar et al. 1999, theorem 1.1). The paper's rows are columns here.
import { SolverError } from '../errors.ts';
import type { Algebra } from './algebra.ts';
import { solvingWith, type CholeskyFactor } from './cholesky.ts';
import type { DenseMatrix } from './dense-matrix.ts';
import { Pivots } from './pivots.ts';

/** A rotation of two entries, with its root and its division, costs about this many multiplications. */
const WORK_PER_ROTATION = 16;

/**
 * Rotates the columns of G from `first` on, one for each entry of μ, against columns of S: the first of
 * those is `partner`, and each next one is `direction` further. No two pairs meet, so the threads share them.
 */
function rotateLevel(
  algebra: Algebra,
  [g, s]: [DenseMatrix, DenseMatrix],
  { first, partner, direction }: { first: number; partner: number; direction: 1 | -1 },
  mu: DenseMatrix,
): void {
  const length = g.rows - first;
  // prettier-ignore
  const faults = algebra.kernels.rotateColumns(
    algebra.sharesFor(mu.rows * length), mu.rows, length,
    g.column(first, first).address, 1 + g.columnStep,
    s.column(partner, first).address, 1 + direction * s.columnStep,
    mu.address,
  );
  if (faults === 0) return;
  const row = first + mu.values.findIndex((ratio) => !(Math.abs(ratio) < 1));
  throw new SolverError('indefinite matrix', 'a hyperbolic rotation has |μ| ≥ 1', row);
}

/** G Gᵀ ← G Gᵀ − W Wᵀ, for a lower triangular G. It overwrites both. Column j of G meets column l of W at level j + l. */
export function downdate(algebra: Algebra, g: DenseMatrix, w: DenseMatrix): void {
  algebra.temporarily(() => {
    const mu = algebra.zeros(g.rows, 1);
    for (let level = 0; level < g.rows + w.columns - 1; level++) {
      const first = Math.max(0, level - w.columns + 1);
      const pairs = mu.column(0, first, Math.min(level + 1, g.rows));
      rotateLevel(algebra, [g, w], { first, partner: level - first, direction: -1 }, pairs);
    }
  });
}

/** Makes A = V Vᵀ − W Wᵀ, equations (1.6) to (1.9), and lets `rotate` turn V into the Cholesky factor. */
function factorBy(
  algebra: Algebra,
  a: DenseMatrix,
  rotate: (v: DenseMatrix, w: DenseMatrix) => void,
): DenseMatrix {
  const pivots = new Pivots(a);
  const v = algebra.copy(a).keepLower();
  a.diagonal().forEach((entry, k) => algebra.scale(1 / Math.sqrt(pivots.positive(k, entry)), v.column(k, k)));
  algebra.temporarily(() => {
    const w = algebra.copy(v);
    for (let k = 0; k < a.rows; k++) w.set(k, k, 0);
    rotate(v, w);
  });
  v.diagonal().forEach((entry, k) => pivots.positive(k, entry * entry));
  return v;
}

/** The Cholesky factor as a downdate of V by all of W. It solves by substitution. */
export function downdatedCholesky(algebra: Algebra, a: DenseMatrix): CholeskyFactor {
  return solvingWith(
    algebra,
    factorBy(algebra, a, (v, w) => downdate(algebra, v, w)),
  );
}

/** At level l, column j of V meets column j − l of W. A solve repeats the rotations, and never reads the factor. */
export function hyperbolicCholesky(algebra: Algebra, a: DenseMatrix): CholeskyFactor {
  const n = a.rows;
  const mu = algebra.zeros(n);
  const g = factorBy(algebra, a, (v, w) => {
    for (let level = 1; level < n; level++)
      rotateLevel(algebra, [v, w], { first: level, partner: 0, direction: 1 }, mu.column(level, level));
  });
  const roots = a.diagonal().map(Math.sqrt);
  const divideByRoots = (x: DenseMatrix): DenseMatrix => {
    roots.forEach((root, i) => x.set(i, 0, x.at(i, 0) / root));
    return x;
  };
  return {
    g,
    solve(b: DenseMatrix): DenseMatrix {
      const r = divideByRoots(b);
      const s = algebra.copy(r);
      const rotate = (level: number): number => {
        const shares = algebra.sharesFor(WORK_PER_ROTATION * (n - level));
        const [ratios, entries] = [mu.column(level, level), r.column(0, level)];
        return algebra.kernels.rotateEntries(shares, n - level, ratios.address, entries.address, s.address);
      };
      for (let level = 1; level < n; level++) rotate(level); // (1.19)
      s.values.fill(0);
      for (let level = n - 1; level > 0; level--) rotate(level); // (1.20), with α = 1
      return divideByRoots(algebra.combine(1, s, 1, r));
    },
  };
}
