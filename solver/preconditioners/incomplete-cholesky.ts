import { SolverError } from '../errors.ts';
import type { OrderingName } from '../ordering/orderings.ts';
import type { BlockMatrix } from '../sparse/block-matrix.ts';
import { suitsSlices } from '../sparse/sliced-rows.ts';
import type { Kernel } from '../threads/workspace.ts';
import type { Preconditioner } from './preconditioner.ts';
import { rowSweeps, slicedSweeps, type FactorValues } from './sweeps.ts';
import { triangularPattern } from './triangular-pattern.ts';

export interface IncompleteCholeskyOptions {
  ordering: OrderingName;
  /** Updates only the pivots, and leaves the other entries as in A (Ishii et al. 2021, end of section 4.1). */
  diagonalOnly: boolean;
  /** Told of each larger shift that a breakdown forces. */
  onShift?: (shift: number) => void;
}

const FIRST_SHIFT = 1e-3;
/** Scaled to a unit diagonal, a positive definite matrix is diagonally dominant long before this. */
const LAST_SHIFT = 1e6;

/** IC(0). After a breakdown it factors A + shift · diag(A), doubling the shift until all pivots are positive. */
export class IncompleteCholesky implements Preconditioner {
  /** Later matrices start from the last shift that worked. */
  private shift = 0;
  private readonly colors: Int32Array[];
  private readonly factor: Uint32Array;
  private readonly sweeps: Preconditioner;
  private readonly factorColor: Kernel<
    [bounds: Int32Array, factor: Uint32Array, matrix: Uint32Array, shift: number, diagonalOnly: number]
  >;

  constructor(
    private readonly matrix: BlockMatrix,
    private readonly options: IncompleteCholeskyOptions,
  ) {
    const { workspace, pattern, size } = matrix;
    const { heap } = workspace;
    const triangles = triangularPattern(pattern, options.ordering);
    const entries = triangles.arrays.lowerColumns.length * size * size;
    const values: FactorValues = {
      lower: heap.f32(entries),
      upper: heap.f32(entries),
      inversePivots: heap.f64(pattern.rows * size * size),
    };
    // A row of L D and three more blocks, then a gap that keeps the shares off each other's cache lines.
    const scratchLength = (triangles.longestRow + 3) * size * size + 32;
    const scratch = heap.f64(scratchLength * pattern.shares);
    this.colors = triangles.colors;
    this.factor = heap.record('Factor', {
      rows: pattern.rows,
      size,
      ...triangles.arrays,
      ...values,
      scratch,
      scratchLength,
    });
    this.sweeps = suitsSlices(pattern.rows, pattern.columns.length, size)
      ? slicedSweeps(workspace, triangles, values)
      : rowSweeps(workspace, triangles, this.factor);
    this.factorColor = workspace.kernel('factorColor');
  }

  update(): void {
    if (!this.tryToFactor()) this.factorWithLargerShift();
    this.sweeps.update();
  }

  apply(r: Float64Array, z: Float64Array): number {
    return this.sweeps.apply(r, z);
  }

  private factorWithLargerShift(): void {
    this.matrix.assertPositiveDiagonal();
    do {
      this.shift = Math.max(2 * this.shift, FIRST_SHIFT);
      if (this.shift > LAST_SHIFT) {
        this.shift = 0;
        throw new SolverError('indefinite matrix', 'IC(0) breaks down whatever the diagonal shift');
      }
    } while (!this.tryToFactor());
    this.options.onShift?.(this.shift);
  }

  private tryToFactor(): boolean {
    const { factor, matrix, shift } = this;
    const diagonalOnly = Number(this.options.diagonalOnly);
    return this.colors.every(
      (bounds) =>
        this.factorColor(bounds.length - 1, bounds, factor, matrix.record, shift, diagonalOnly) === 0,
    );
  }
}
