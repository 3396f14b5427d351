import type { Workspace } from '../threads/workspace.ts';

/** A symmetric graph in compressed rows. Each row is sorted, and holds its own node. */
export interface Graph {
  readonly rowStart: Int32Array;
  readonly columns: Int32Array;
}

/** Turns counts, each at its row's index + 1, into the starts of compressed rows. Returns their sum. */
export function accumulate(counts: Int32Array): number {
  let sum = (counts[0] = 0);
  for (let row = 1; row < counts.length; row++) counts[row] = sum += counts[row];
  return sum;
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
    findDiagonal({ rowStart, columns }, this.diagonal);
  }
}

function findDiagonal({ rowStart, columns }: Graph, diagonal: Int32Array): void {
  for (let row = 0; row < diagonal.length; row++) {
    let entry = rowStart[row];
    while (columns[entry] < row) entry++;
    diagonal[row] = entry;
  }
}
