import type { BlockMatrix } from '../sparse/block-matrix.ts';
import type { Preconditioner } from './preconditioner.ts';

/** Diagonal scaling, M = diag(A): the baseline of Ishii et al. 2021. */
export function jacobi(matrix: BlockMatrix): Preconditioner {
  const { workspace, vectors } = matrix;
  const weights = vectors.create();
  const invertDiagonal = workspace.kernel<[matrix: Uint32Array, w: Float64Array]>('invertDiagonal');
  const weigh =
    workspace.kernel<[length: number, w: Float64Array, r: Float64Array, z: Float64Array]>('weigh');
  return {
    update(): void {
      if (invertDiagonal(vectors.shares, matrix.record, weights) > 0) matrix.assertPositiveDiagonal();
    },
    apply: (r, z) => weigh(vectors.shares, vectors.length, weights, r, z),
  };
}
