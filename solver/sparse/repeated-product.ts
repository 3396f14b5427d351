import type { BlockMatrix } from './block-matrix.ts';
import { LANES, SlicedRows, SPARE_LANE, suitsSlices } from './sliced-rows.ts';

/** The product with a matrix whose values stay the same for many products. */
export interface RepeatedProduct {
  /** Takes in the matrix's current values. */
  update(): void;
  /** y ← A x. Returns x·A x. */
  multiply(x: Float64Array, y: Float64Array): number;
}

export function repeatedProduct(matrix: BlockMatrix): RepeatedProduct {
  const { workspace, pattern, size, values } = matrix;
  const { rows, shares, rowStart, columns } = pattern;
  if (!suitsSlices(rows, columns.length, size)) {
    return { update: () => undefined, multiply: (x, y) => matrix.multiply(x, y) };
  }
  const lanes = Array.from({ length: shares }, (_, share) => {
    const [first, end] = [share, share + 1].map((k) => Math.floor((rows * k) / shares));
    const run = new Int32Array(LANES * Math.ceil((end - first) / LANES)).fill(SPARE_LANE);
    for (let row = first; row < end; row++) run[row - first] = row;
    return run;
  });
  const sliced = new SlicedRows(workspace, 'multiply', { rowStart, columns, values }, lanes);
  const multiply = workspace.kernel<[table: Uint32Array, x: Float64Array, y: Float64Array]>('multiplySlices');
  return { update: () => sliced.update(), multiply: (x, y) => multiply(shares, sliced.table, x, y) };
}
