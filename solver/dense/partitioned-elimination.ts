import type { Algebra } from './algebra.ts';
import { rangesOf, type DenseMatrix } from './dense-matrix.ts';
import { serialElimination, type Elimination } from './elimination.ts';
import { Pivots } from './pivots.ts';

/** The first unknown of every domain, then the second of every domain, and so on. Earlier domains are the longer. */
function interleave(n: number, domains: number): number[] {
  const start = (domain: number): number => domain * Math.floor(n / domains) + Math.min(domain, n % domains);
  return Array.from({ length: n }, (_, i) => start(i % domains) + Math.floor(i / domains));
}

/**
 * L A Lᵀ = I with the unknowns cut into domains (Khazal and Chawla, section 3.1). Stage k eliminates the
 * k-th unknown of every domain at once. They are stored side by side, so steps 2 and 3 are matrix products,
 * which the threads share.
 */
export function partitionedElimination(algebra: Algebra, a: DenseMatrix, domains: number): Elimination {
  const n = a.rows;
  const order = interleave(n, domains);
  const pivots = new Pivots(a);
  const work = algebra.permuted(a, order);
  const stages = rangesOf(n, domains).map((own) => {
    const rest = [own[1], n] as const;
    const [lambda, u] = [work.block(own, own), work.block(rest, own)];
    algebra.temporarily(() => {
      const serial = serialElimination(algebra, lambda, (k, pivot) =>
        pivots.positive(order[own[0] + k], pivot),
      );
      algebra.combine(1, serial.reduce(algebra.identity(lambda.rows)), 0, lambda); // Λ P Λᵀ = I, (3.9)
      algebra.combine(1, algebra.product(u, lambda.transposed), 0, u); // (3.29)
    });
    algebra.addProduct(-1, u, u.transposed, work.trailing(own[1]), true); // (3.30)
    return { own, rest, lambda, u };
  });

  const multiply = (matrix: DenseMatrix, x: DenseMatrix): DenseMatrix =>
    algebra.temporarily(() => algebra.combine(1, algebra.product(matrix, x), 0, x));
  const interleaved = (b: DenseMatrix, work: (d: DenseMatrix) => void): DenseMatrix => {
    const d = algebra.zeros(n, 1);
    order.forEach((row, i) => d.set(i, 0, b.at(row, 0)));
    work(d);
    order.forEach((row, i) => b.set(row, 0, d.at(i, 0)));
    return b;
  };
  const reduce = (b: DenseMatrix): DenseMatrix =>
    interleaved(b, (d) => {
      for (const { own, rest, lambda, u } of stages)
        algebra.addProduct(-1, u, multiply(lambda, d.block(own)), d.block(rest)); // (3.28), (3.31)
    });
  return {
    reduce,
    solve: (b) =>
      interleaved(reduce(b), (x) => {
        for (const { own, rest, lambda, u } of stages.toReversed())
          multiply(lambda.transposed, algebra.addProduct(-1, u.transposed, x.block(rest), x.block(own))); // (3.25)
      }),
  };
}
