import type { BlockMatrix } from '../sparse/block-matrix.ts';
import type { Grid } from './grid.ts';

type Vector = Float64Array;

/** A symmetric five-point matrix: each unknown's diagonal entry, and its couplings to the next unknown and the next line. */
export interface FivePoint extends Grid {
  readonly centre: Vector;
  readonly east: Vector;
  readonly south: Vector;
  /** What kernels read as `FivePoint`. */
  readonly record: Uint32Array;
}

export function emptyFivePoint({ vectors, workspace }: BlockMatrix, grid: Grid): FivePoint {
  const arms = { centre: vectors.create(), east: vectors.create(), south: vectors.create() };
  return {
    ...grid,
    ...arms,
    record: workspace.heap.record('FivePoint', { lineLength: grid.lineLength, ...arms }),
  };
}

/** Returns what fills the stencil from the matrix's current values. Couplings across cells are folded into the five points. */
export function stencilReader(matrix: BlockMatrix, { record }: FivePoint): () => void {
  const { workspace, pattern } = matrix;
  type Corners = [southEast: Vector, southWest: Vector];
  const corners: Corners = [workspace.heap.f64(pattern.rows), workspace.heap.f64(pattern.rows + 1)];
  const take = workspace.kernel<[matrix: Uint32Array, stencil: Uint32Array, ...Corners]>('takeStencil');
  const fold = workspace.kernel<[rows: number, stencil: Uint32Array, ...Corners]>('foldCorners');
  return () => {
    matrix.assertPositiveDiagonal();
    if (take(pattern.shares, matrix.record, record, ...corners) > 0)
      fold(pattern.shares, pattern.rows, record, ...corners);
  };
}
