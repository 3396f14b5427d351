import { DependentCholesky } from '../dense/dependent-cholesky.ts';
import type { Vectors } from '../sparse/vectors.ts';

type Vector = Float64Array;

export const ANDERSON_DEPTH = 5;
/** A difference is dropped when the newer ones leave less than this part of its square. */
const DEPENDENCE = 1e-10;

/** Anderson mixing for x = G(x): the combination of recent images whose residuals G(x) − x cancel best. */
export class Anderson {
  /** Newest first. The last entry holds the latest image and residual, and the others differences. */
  private readonly pairs: { image: Vector; residual: Vector }[];
  private count = -1;

  constructor(private readonly vectors: Vectors) {
    this.pairs = Array.from({ length: ANDERSON_DEPTH + 1 }, () => ({
      image: vectors.create(),
      residual: vectors.create(),
    }));
  }

  forget(): void {
    this.count = -1;
  }

  remember(image: Vector, residual: Vector): void {
    const { vectors, pairs } = this;
    const previous = pairs.pop()!;
    vectors.combine(1, image, -1, previous.image);
    vectors.combine(1, residual, -1, previous.residual);
    pairs.unshift(previous);
    vectors.copy(image, pairs[ANDERSON_DEPTH].image);
    vectors.copy(residual, pairs[ANDERSON_DEPTH].residual);
    this.count = Math.min(this.count + 1, ANDERSON_DEPTH);
  }

  /** correction ← −ΔG γ, where γ minimises |r − ΔR γ|. The next iterate is the latest image plus this. */
  correct(correction: Vector): void {
    const { vectors, pairs } = this;
    const basis = pairs.slice(0, this.count);
    const gram = basis.map((row, i) =>
      basis.slice(0, i + 1).map(({ residual }) => vectors.dot(row.residual, residual)),
    );
    const factor = new DependentCholesky(gram, (i) => DEPENDENCE * gram[i][i]);
    const weights = factor.solve(
      basis.map(({ residual }) => vectors.dot(residual, pairs[ANDERSON_DEPTH].residual)),
    );
    vectors.clear(correction);
    basis.forEach(({ image }, i) => vectors.combine(-weights[i], image, 1, correction));
  }
}
