import type { HeapArray } from '../threads/allocator.ts';
import type { Kernel, Workspace } from '../threads/workspace.ts';
import type { Graph } from './pattern.ts';

export const LANES = 4;
export const SPARE_LANE = -1;

/** The kernels' code for each use of a stream, and the bytes of its headers and steps. */
const LAYOUTS = {
  multiply: { operation: 0, header: 24, step: 48 },
  forward: { operation: 1, header: 24, step: 32 },
  backward: { operation: 2, header: 56, step: 32 },
};

/** Rows of a 2D mesh have about 7 entries, and those of a 3D one about 15. */
const SHORT_ROW = 10;

/** Slices pay for their second copy of the values only on short scalar rows. */
export function suitsSlices(rows: number, blocks: number, size: number): boolean {
  return size === 1 && blocks < SHORT_ROW * rows;
}

export interface SliceSource extends Graph {
  readonly values: HeapArray;
  readonly order?: Int32Array;
  readonly inversePivots?: Float64Array;
}

/** A copy of some rows of a scalar matrix, laid out four at a time. `kernels/slices.ts` gives the layout. */
export class SlicedRows {
  readonly shares: number;
  /** The address of each share's record. */
  readonly table: Uint32Array;
  private readonly source: Uint32Array;
  private readonly packSlices: Kernel<[table: Uint32Array, source: Uint32Array]>;

  /** `lanes` has, for each share, four rows of the source for each slice. */
  constructor(workspace: Workspace, use: keyof typeof LAYOUTS, source: SliceSource, lanes: Int32Array[]) {
    const { heap } = workspace;
    const { operation, header, step } = LAYOUTS[use];
    const { rowStart, columns, values, order = 0, inversePivots = 0 } = source;
    const records = lanes.map((rows) => {
      const count = rows.length / LANES;
      const stream = heap.u8(count * header + step * countSteps(rowStart, rows));
      return heap.record('Slices', { count, rows: heap.copyI32(rows), stream });
    });
    this.shares = lanes.length;
    this.table = heap.addressesOf(records);
    this.source = heap.record('SliceSource', {
      operation,
      rows: rowStart.length - 1,
      rowStart,
      columns,
      values,
      order,
      inversePivots,
    });
    this.packSlices = workspace.kernel('packSlices');
  }

  /** Takes in the source's current values. */
  update(): void {
    this.packSlices(this.shares, this.table, this.source);
  }
}

/** A slice has as many steps as its longest row has entries. */
function countSteps(rowStart: Int32Array, rows: Int32Array): number {
  let steps = 0;
  for (let first = 0; first < rows.length; first += LANES) {
    let longest = 0;
    for (let lane = first; lane < first + LANES && rows[lane] !== SPARE_LANE; lane++) {
      longest = Math.max(longest, rowStart[rows[lane] + 1] - rowStart[rows[lane]]);
    }
    steps += longest;
  }
  return steps;
}
