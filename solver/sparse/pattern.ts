import type { Workspace } from '../threads/workspace.ts';

/** A symmetric graph in compressed rows. Each row is sorted, and holds its own node. */
export interface Graph {
  readonly rowStart: Int32Array;
  readonly columns: Int32Array;
}

/** A graph on the heap: the positions of a matrix's blocks. Several matrices may share one. */
export class Pattern implements Graph {
  readonly rows: number;
  readonly rowStart: Int32Array;
  readonly columns: Int32Array;
  /** The entry of each row's diagonal block. */
  readonly diagonal: Int32Array;
  /** How many parts the rows are cut into for the threads. */
  readonly shares: number;

  constructor(
    readonly workspace: Workspace,
    { rowStart, columns }: Graph,
  ) {
    const { heap } = workspace;
    this.rows = rowStart.length - 1;
    this.shares = workspace.sharesFor(this.rows);
    this.rowStart = heap.copyI32(rowStart);
    this.columns = heap.copyI32(columns);
    this.diagonal = heap.i32(this.rows);
    for (let row = 0; row < this.rows; row++) this.diagonal[row] = columns.indexOf(row, rowStart[row]);
  }
}
