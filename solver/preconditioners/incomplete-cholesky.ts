import { SolverError } from '../errors.ts';
import type { OrderingName } from '../ordering/orderings.ts';
import type { BlockMatrix } from '../sparse/block-matrix.ts';
import type { Kernel } from '../threads/workspace.ts';
import type { Preconditioner } from './preconditioner.ts';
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

type Bounds = Int32Array;
type KernelRecord = Uint32Array;

/** IC(0). After a breakdown it factors A + shift · diag(A), doubling the shift until all pivots are positive. */
export class IncompleteCholesky implements Preconditioner {
  /** Later matrices start from the last shift that worked. */
  private shift = 0;
  private readonly colors: Bounds[];
  private readonly factor: KernelRecord;
  private readonly factorColor: Kernel<
    [bounds: Bounds, factor: KernelRecord, matrix: KernelRecord, shift: number, diagonalOnly: number]
  >;
  private readonly forward: Kernel<[bounds: Bounds, factor: KernelRecord, r: Float64Array, z: Float64Array]>;
  private readonly backward: Kernel<[bounds: Bounds, factor: KernelRecord, z: Float64Array]>;

  constructor(
    private readonly matrix: BlockMatrix,
    private readonly options: IncompleteCholeskyOptions,
  ) {
    const { workspace, pattern, size } = matrix;
    const { heap } = workspace;
    const { colors, longestRow, arrays } = triangularPattern(pattern, options.ordering);
    // A row of L D and two more blocks, then a gap that keeps the shares off each other's cache lines.
    const scratchLength = (longestRow + 2) * size * size + 32;
    this.colors = colors;
    this.factor = heap.record({
      rows: pattern.rows,
      size,
      ...arrays,
      lower: heap.f32(arrays.lowerColumns.length * size * size),
      upper: heap.f32(arrays.upperColumns.length * size * size),
      inversePivots: heap.f64(pattern.rows * size * size),
      scratch: heap.f64(scratchLength * pattern.shares),
      scratchLength,
    });
    this.factorColor = workspace.kernel('factorColor');
    this.forward = workspace.kernel('forwardColor');
    this.backward = workspace.kernel('backwardColor');
  }

  update(): void {
    if (this.tryToFactor()) return;
    this.matrix.assertPositiveDiagonal();
    do {
      this.shift = Math.max(2 * this.shift, FIRST_SHIFT);
      if (this.shift > LAST_SHIFT) {
        throw new SolverError('indefinite matrix', 'IC(0) breaks down whatever the diagonal shift');
      }
    } while (!this.tryToFactor());
    this.options.onShift?.(this.shift);
  }

  apply(r: Float64Array, z: Float64Array): number {
    const { colors, factor } = this;
    for (const bounds of colors) this.forward(bounds.length - 1, bounds, factor, r, z);
    return colors.reduceRight((sum, bounds) => sum + this.backward(bounds.length - 1, bounds, factor, z), 0);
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
