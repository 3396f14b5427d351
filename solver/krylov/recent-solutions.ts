import { DependentCholesky } from '../dense/dependent-cholesky.ts';
import type { BlockMatrix } from '../sparse/block-matrix.ts';

const DEPTH = 4;
/** A direction is dropped when the earlier ones leave less than this part of its energy. */
const DEPENDENCE = 1e-12;

/**
 * Starts a solve from the combination of the last few solutions that is best in the energy norm. They
 * are kept as backward differences, which span the same space and are far from parallel.
 */
export class RecentSolutions {
  private readonly differences: Float64Array[];
  private spare: Float64Array;
  private count = 0;

  constructor(private readonly matrix: BlockMatrix) {
    this.differences = Array.from({ length: DEPTH }, () => matrix.vectors.create());
    this.spare = matrix.vectors.create();
  }

  /** x ← V c, where (VᵀA V) c = Vᵀb. */
  guess(b: Float64Array, x: Float64Array): void {
    const { vectors } = this.matrix;
    const basis = this.differences.slice(0, this.count);
    const gram = basis.map((v, i) => {
      const energy = this.matrix.multiply(v, this.spare);
      return [...basis.slice(0, i).map((earlier) => vectors.dot(earlier, this.spare)), energy];
    });
    const factor = new DependentCholesky(gram, (i) => DEPENDENCE * gram[i][i]);
    const weights = factor.solve(basis.map((v) => vectors.dot(v, b)));
    vectors.clear(x);
    basis.forEach((v, i) => vectors.combine(weights[i], v, 1, x));
  }

  remember(x: Float64Array): void {
    const { differences } = this;
    this.count = Math.min(this.count + 1, DEPTH);
    let newer = this.spare;
    this.matrix.vectors.copy(x, newer);
    for (let order = 0; order < this.count; order++) {
      const older = differences[order];
      differences[order] = newer;
      this.matrix.vectors.combine(1, newer, -1, older);
      newer = older;
    }
    this.spare = newer;
  }
}
