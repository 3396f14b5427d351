// The inverse by block-wise recursive splitting (Riahi 2023, section 5.2.2).
import { SolverError } from '../errors.ts';
import type { Algebra } from './algebra.ts';
import { completeInverse, type RecursionOptions } from './combrit.ts';
import { rangesOf, type DenseMatrix } from './dense-matrix.ts';
import type { Factorisation } from './factorisation.ts';
import { sqr } from './sqr.ts';
import { addStrassenProduct } from './strassen.ts';

/** Blocks up to this size are inverted by SQR: splitting them further costs more in calls than in arithmetic. */
const LEAF = 32;

/** Exchanges columns to bring a large entry to each zero of the diagonal. Returns the exchanges. */
function fillDiagonal(algebra: Algebra, a: DenseMatrix): [number, number][] {
  const exchanges: [number, number][] = [];
  for (let i = 0; i < a.rows; i++) {
    if (a.at(i, i) !== 0) continue;
    let best = i;
    for (let j = i + 1; j < a.rows; j++) if (Math.abs(a.at(i, j)) > Math.abs(a.at(i, best))) best = j;
    algebra.swap(a.column(i), a.column(best));
    exchanges.push([i, best]);
  }
  return exchanges;
}

export function brsi(
  algebra: Algebra,
  matrix: DenseMatrix,
  { blocks = 2, strassenFrom }: RecursionOptions = {},
  leaf: number = LEAF,
): Factorisation & { inverse: DenseMatrix } {
  const addProduct = (alpha: number, ...abc: [DenseMatrix, DenseMatrix, DenseMatrix]): DenseMatrix =>
    addStrassenProduct(algebra, alpha, abc, strassenFrom);

  /**
   * With U the block upper triangle of A P and L the rest, A P = U (I + U⁻¹L) = U [A' 0; C I], where A' has
   * one block fewer than A. So (A P)⁻¹ = [A'⁻¹ 0; −C A'⁻¹ I] U⁻¹. `inverse` starts as zeros.
   */
  function split(original: DenseMatrix, inverse: DenseMatrix, size: number): void {
    const n = original.rows;
    const a = algebra.copy(original);
    const exchanges = fillDiagonal(algebra, a);
    const parts = rangesOf(n, size);
    for (const part of parts) invert(a.block(part, part), inverse.block(part, part));
    completeInverse(algebra, a, inverse, parts, strassenFrom);

    const last = parts[parts.length - 1];
    const kept = [0, last[0]] as const;
    const next = algebra.zeros(n, last[0]);
    for (let k = 0; k < last[0]; k++) next.set(k, k, 1);
    for (const part of parts.slice(0, -1)) {
      const below = [part[1], n] as const;
      addProduct(1, inverse.block([0, n], below), a.block(below, part), next.block([0, n], part));
    }
    const nextInverse = algebra.zeros(last[0]);
    invert(next.block(kept), nextInverse, size);
    const top = addProduct(1, nextInverse, inverse.block(kept), algebra.zeros(last[0], n));
    algebra.combine(1, top, 0, inverse.block(kept));
    addProduct(-1, next.block(last), top, inverse.block(last));
    for (const [i, j] of exchanges.reverse()) algebra.swap(inverse.row(i), inverse.row(j));
  }

  function invert(a: DenseMatrix, inverse: DenseMatrix, size: number = Infinity): void {
    algebra.temporarily(() => {
      if (a.rows > leaf) return split(a, inverse, size < a.rows ? size : Math.ceil(a.rows / blocks));
      const { s, q } = sqr(algebra, a);
      algebra.addProduct(1, s, q.transposed, inverse);
      // Gram-Schmidt's Q is not quite orthogonal, and each level above magnifies that. X ← X + X (I − A X) mends it.
      const defect = algebra.addProduct(-1, a, inverse, algebra.identity(a.rows));
      algebra.addProduct(1, algebra.copy(inverse), defect, inverse);
    });
  }

  const inverse = algebra.zeros(matrix.rows);
  try {
    invert(matrix, inverse);
  } catch (error) {
    // A row of some inner block means nothing to the caller.
    const singular = error instanceof SolverError && error.failure === 'singular matrix';
    throw singular ? new SolverError('singular matrix', 'a diagonal block has no inverse') : error;
  }
  return { inverse, solve: (b) => algebra.product(inverse, b) };
}
