import { SolverError } from '../errors.ts';
import type { Kernel, Workspace } from '../threads/workspace.ts';
import type { Pattern } from './pattern.ts';
import { Vectors } from './vectors.ts';

export type BlockSize = 1 | 2 | 3;

/** A relative residual that stalls above this means a nearly singular system. */
export const ROUNDING_LIMIT = 1e-6;

export const SYMMETRY_TOLERANCE = 1e-12;
const FAR_LESS = 1e-3;

/** A symmetric matrix of row-major node blocks, with both triangles stored. */
export class BlockMatrix {
  readonly workspace: Workspace;
  readonly values: Float64Array;
  readonly vectors: Vectors;
  /** What kernels read as `Matrix`. */
  readonly record: Uint32Array;
  /** A relative residual that stalls above this is a failure. A caller that refines the answer itself may raise it. */
  stallLimit = ROUNDING_LIMIT;
  /** The part by which the diagonal was last raised. No pivot can then be much smaller, so a small one is not zero. */
  raisedBy = 0;
  private readonly multiplyKernel: Kernel<[matrix: Uint32Array, x: Float64Array, y: Float64Array]>;
  private readonly holdKernel: Kernel<
    [matrix: Uint32Array, held: Uint8Array, b: Float64Array, values: Float64Array | 0]
  >;
  private readonly countUnsettled: Kernel<
    [matrix: Uint32Array, r: Float64Array, limit: number, clear: number]
  >;

  constructor(
    readonly pattern: Pattern,
    readonly size: BlockSize,
  ) {
    const { workspace, rows, rowStart, columns, diagonal, shares } = pattern;
    this.workspace = workspace;
    this.values = workspace.heap.f64(columns.length * size * size);
    this.vectors = new Vectors(workspace, rows * size, shares);
    this.record = workspace.heap.record('Matrix', {
      rows,
      size,
      rowStart,
      columns,
      diagonal,
      values: this.values,
    });
    this.multiplyKernel = workspace.kernel('multiply');
    this.holdKernel = workspace.kernel('hold');
    this.countUnsettled = workspace.kernel('countUnsettled');
  }

  /** y ← A x. Returns x·A x. */
  multiply(x: Float64Array, y: Float64Array): number {
    return this.multiplyKernel(this.pattern.shares, this.record, x, y);
  }

  /** r ← b − A x. Returns |r|. */
  residual(b: Float64Array, x: Float64Array, r: Float64Array): number {
    this.multiply(x, r);
    return this.vectors.combine(1, b, -1, r);
  }

  /**
   * Changes A and b so that the held unknowns solve to zero, and the others as if those had the given `values`.
   * Bit c of held[node] is component c.
   */
  hold(held: Uint8Array, b: Float64Array, values?: Float64Array): void {
    this.holdKernel(this.pattern.shares, this.record, held, b, values ?? 0);
  }

  /**
   * For a scalar matrix. Row i of a residual asks its unknown to change by about rᵢ / aᵢᵢ, whatever that row's scale.
   * Returns whether any asks for more than `limit`. If so, the rows that ask for far less are cleared, so that a solve
   * for the rest is not blinded by their rounding.
   */
  keepUnsettled(r: Float64Array, limit: number): boolean {
    const { shares } = this.pattern;
    if (this.countUnsettled(shares, this.record, r, limit, 0) === 0) return false;
    return this.countUnsettled(shares, this.record, r, limit * FAR_LESS, 1) > 0;
  }

  /** aᵢᵢ ← (1 + part) aᵢᵢ */
  raiseDiagonal(part: number): void {
    const { size, values, pattern } = this;
    this.raisedBy = part;
    for (const entry of pattern.diagonal)
      for (let component = 0; component < size; component++)
        values[entry * size * size + component * (size + 1)] *= 1 + part;
  }

  isSymmetric(): boolean {
    const count = this.workspace.kernel<[matrix: Uint32Array, tolerance: number]>('countAsymmetries');
    return count(this.pattern.shares, this.record, SYMMETRY_TOLERANCE) === 0;
  }

  /** Throws for the first diagonal entry that no positive definite matrix could have. */
  assertPositiveDiagonal(): void {
    const { size, values, pattern } = this;
    for (let node = 0, row = 0; node < pattern.rows; node++) {
      for (let component = 0; component < size; component++, row++) {
        const value = values[pattern.diagonal[node] * size * size + component * (size + 1)];
        if (value > 0 && value < Infinity) continue;
        throw new SolverError(
          value <= 0 ? 'indefinite matrix' : 'not finite',
          `a diagonal entry is ${value}`,
          row,
        );
      }
    }
  }
}
