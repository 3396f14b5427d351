import { SolverError } from '../errors.ts';
import type { BlockMatrix } from '../sparse/block-matrix.ts';
import { tuningFor } from './tuning.ts';

const FIRST_SHIFT = 1e-4;
/** Scaled to a unit diagonal, a positive definite matrix is diagonally dominant long before this. */
const LAST_SHIFT = 1e6;
/** A factor is kept until a diagonal entry has changed by this ratio. */
const MOST_DRIFT = 1.3;

/** The fields of the kernels' `SubdomainState`. */
const [DROP_TOLERANCE, SHIFT, REACHED, DRIFT] = [0, 1, 2, 3];

/** Of a subdomain with room for so many blocks. */
export const factorBytes = (rows: number, capacity: number, size: number): number =>
  capacity * (4 + 4 * size * size) + rows * (8 + 16 * size + 8 * size * size);

/** Some nodes, with an incomplete factor of their part of a matrix, in a fixed amount of memory. */
export class Subdomain {
  /** What kernels read as `Subdomain`. */
  readonly record: Uint32Array;
  readonly local: Float64Array;
  readonly bytes: number;
  private readonly capacity: number;
  private readonly leastTolerance: number;
  private readonly rowStart: Int32Array;
  private readonly state: Float64Array;

  constructor(
    { workspace: { heap }, pattern, size }: BlockMatrix,
    readonly nodes: Int32Array,
  ) {
    const rows = nodes.length;
    const edges = nodes.reduce(
      (sum, node) => sum + pattern.rowStart[node + 1] - pattern.rowStart[node] - 1,
      0,
    );
    const { fill, dropTolerance } = tuningFor(pattern.rows, pattern.columns.length);
    this.leastTolerance = dropTolerance;
    this.capacity = Math.ceil((fill * edges) / 2);
    this.bytes = factorBytes(rows, this.capacity, size);
    this.local = heap.f64(rows * size);
    this.rowStart = heap.i32(rows + 1);
    this.state = heap.copyF64([dropTolerance, 0, 0, 0]);
    this.record = heap.record('Subdomain', {
      rows,
      capacity: this.capacity,
      nodes: heap.copyI32(nodes),
      local: this.local,
      rowStart: this.rowStart,
      columns: heap.i32(this.capacity),
      upper: heap.f32(this.capacity * size * size),
      inversePivots: heap.f64(rows * size * size),
      weights: heap.f64(rows * size),
      state: this.state,
    });
  }

  /** In the factor, with its pivots. */
  get blocks(): number {
    return this.nodes.length + this.rowStart[this.nodes.length];
  }

  get dropTolerance(): number {
    return this.state[DROP_TOLERANCE];
  }

  get shift(): number {
    return this.state[SHIFT];
  }

  get isFactored(): boolean {
    return this.state[REACHED] === this.nodes.length;
  }

  get isStale(): boolean {
    return !this.isFactored || this.state[DRIFT] > MOST_DRIFT;
  }

  /** Lowers a drop tolerance that had to be raised, once the factor leaves half its memory unused. */
  useSpareMemory(): void {
    if (this.isFactored && 2 * this.rowStart[this.nodes.length] < this.capacity)
      this.state[DROP_TOLERANCE] = Math.max(this.leastTolerance, this.dropTolerance / 2);
  }

  /** After a failed try: doubles the shift if it broke down, and else drops more, the sooner it ran out of room. */
  relax(): void {
    const { state } = this;
    if (state[REACHED] >= 0) {
      // Fill goes roughly as the tolerance to the power −½.
      state[DROP_TOLERANCE] *= Math.min(4, 1.25 * (this.nodes.length / (state[REACHED] + 1)) ** 2);
      return;
    }
    state[SHIFT] = Math.max(2 * state[SHIFT], FIRST_SHIFT);
    if (state[SHIFT] <= LAST_SHIFT) return;
    state[SHIFT] = 0;
    throw new SolverError(
      'indefinite matrix',
      'the incomplete factor breaks down whatever the diagonal shift',
    );
  }
}
