// The inverse of an upper triangular matrix by blocks and Hopscotch sequences (Riahi 2023, algorithm 1).
import type { Algebra } from './algebra.ts';
import { rangesOf, type DenseMatrix, type Range } from './dense-matrix.ts';
import { addStrassenProduct } from './strassen.ts';

/** The sequences number 2^(blocks − 2), so more blocks than this only add work. */
export const MAX_BLOCKS = 4;

export interface RecursionOptions {
  /** How many blocks each level cuts a side into: the paper's β and γ. */
  blocks?: number;
  /** The size from which products are Strassen's. */
  strassenFrom?: number;
}

/**
 * Completes S = A⁻¹ for the block upper triangle of A, from its diagonal blocks Sᵢᵢ = Aᵢᵢ⁻¹. With
 * Bᵢⱼ = Sᵢᵢ Aᵢⱼ, theorem 3.3 gives Sᵢⱼ = Σ (−Bᵢₖ)(−Bₖₗ)…(−Bₘⱼ) Sⱼⱼ over all sequences i < k < l < … < j.
 */
export function completeInverse(
  algebra: Algebra,
  a: DenseMatrix,
  s: DenseMatrix,
  parts: Range[],
  strassenFrom?: number,
): void {
  const product = (alpha: number, x: DenseMatrix, y: DenseMatrix): DenseMatrix =>
    addStrassenProduct(algebra, alpha, [x, y, algebra.zeros(x.rows, y.columns)], strassenFrom);
  algebra.temporarily(() => {
    const bAbove = parts.map((columns, j) =>
      parts.slice(0, j).map((rows) => product(1, s.block(rows, rows), a.block(rows, columns))),
    );
    // Sequences are built from their end, so those with a common tail share its product.
    const extend = (first: number, last: number, tail: DenseMatrix): void =>
      bAbove[first].forEach((b, i) =>
        algebra.temporarily(() => {
          const term = product(-1, b, tail);
          algebra.combine(1, term, 1, s.block(parts[i], parts[last]));
          extend(i, last, term);
        }),
      );
    parts.forEach((part, j) => extend(j, j, s.block(part, part)));
  });
}

export function combrit(
  algebra: Algebra,
  r: DenseMatrix,
  options: RecursionOptions = {},
  s: DenseMatrix = algebra.zeros(r.rows),
): DenseMatrix {
  if (r.rows === 1) {
    s.set(0, 0, 1 / r.at(0, 0));
    return s;
  }
  const parts = rangesOf(r.rows, Math.ceil(r.rows / (options.blocks ?? 2)));
  for (const part of parts) combrit(algebra, r.block(part, part), options, s.block(part, part));
  completeInverse(algebra, r, s, parts, options.strassenFrom);
  return s;
}
