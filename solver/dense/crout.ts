import type { Algebra } from './algebra.ts';
import type { DenseMatrix } from './dense-matrix.ts';

/** Crout's order for A = A₁ A₂ᵀ with lower triangular factors: a column of each in turn (Schmid 1973, section 8). */
export class Crout {
  readonly factors: [DenseMatrix, DenseMatrix];

  constructor(
    private readonly algebra: Algebra,
    a: DenseMatrix,
  ) {
    this.factors = [algebra.copy(a).keepLower(), algebra.copy(a.transposed).keepLower()];
  }

  /** Finishes column j of both factors. `split` writes the pivot as the product of their diagonal entries. */
  step(j: number, split: (pivot: number) => [number, number]): void {
    const { algebra, factors } = this;
    factors.forEach((own, side) =>
      algebra.addProduct(
        -1,
        own.block([j, own.rows], [0, j]),
        factors[1 - side].row(j, 0, j),
        own.column(j, j),
      ),
    );
    const diagonals = split(factors[0].at(j, j));
    factors.forEach((own, side) => {
      own.set(j, j, diagonals[side]);
      algebra.scale(1 / diagonals[1 - side], own.column(j, j + 1));
    });
  }
}
