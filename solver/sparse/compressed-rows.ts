import type { Workspace } from '../threads/workspace.ts';
import { BlockMatrix, SYMMETRY_TOLERANCE, type BlockSize } from './block-matrix.ts';
import type { Entries } from './entries.ts';
import { accumulate, Pattern, type Graph } from './pattern.ts';

/** A square matrix in sorted rows, on a symmetric pattern that includes the diagonal. Duplicates are summed. */
export class CompressedRows implements Graph {
  readonly rows: number;
  readonly rowStart: Int32Array;
  readonly columns: Int32Array;
  readonly values: Float64Array;

  constructor(entries: Entries) {
    const rows = (this.rows = entries.rows);
    const eachPlace = (visit: (i: number, j: number) => void): void => {
      for (let i = 0; i < rows; i++) visit(i, i);
      entries.each((i, j) => {
        visit(i, j);
        visit(j, i);
      });
    };
    const next = new Int32Array(rows + 1);
    eachPlace((i) => next[i + 1]++);
    const places = new Int32Array(accumulate(next));
    eachPlace((i, j) => (places[next[i]++] = j));

    this.rowStart = new Int32Array(rows + 1);
    for (let i = 0, count = 0; i < rows; i++) {
      let previous = -1;
      for (const j of places.subarray(i === 0 ? 0 : next[i - 1], next[i]).sort()) {
        if (j !== previous) places[count++] = previous = j;
      }
      this.rowStart[i + 1] = count;
    }
    this.columns = places.slice(0, this.rowStart[rows]);
    this.values = new Float64Array(this.columns.length);
    entries.each((i, j, value) => (this.values[this.indexOf(i, j)] += value));
  }

  /** An entry of the pattern. */
  at(i: number, j: number): number {
    return this.values[this.indexOf(i, j)];
  }

  /** The first aᵢⱼ that differs from aⱼᵢ by more than rounding. */
  findAsymmetry(): [row: number, column: number] | undefined {
    const roots = new Float64Array(this.rows).map((_, i) => Math.sqrt(Math.abs(this.at(i, i))));
    for (let i = 0; i < this.rows; i++) {
      for (let entry = this.rowStart[i]; this.columns[entry] < i; entry++) {
        const [j, value] = [this.columns[entry], this.values[entry]];
        const scale = Math.max(roots[i] * roots[j], Math.abs(value));
        if (Math.abs(value - this.at(j, i)) > SYMMETRY_TOLERANCE * scale) return [i, j];
      }
    }
    return undefined;
  }

  /** Each `size` consecutive unknowns make a node. */
  toBlockMatrix(workspace: Workspace, size: BlockSize = 1): BlockMatrix {
    const matrix = new BlockMatrix(new Pattern(workspace, size === 1 ? this : this.nodeGraph(size)), size);
    const { rowStart, columns } = matrix.pattern;
    for (let i = 0; i < this.rows; i++) {
      let block = rowStart[Math.floor(i / size)];
      for (let entry = this.rowStart[i]; entry < this.rowStart[i + 1]; entry++) {
        const j = this.columns[entry];
        while (size * (columns[block] + 1) <= j) block++;
        matrix.values[(block * size + (i % size)) * size + (j % size)] = this.values[entry];
      }
    }
    return matrix;
  }

  private nodeGraph(size: number): Graph {
    const rowStart = new Int32Array(this.rows / size + 1);
    const columns = new Int32Array(this.columns.length);
    const lastSeenBy = new Int32Array(this.rows / size).fill(-1);
    for (let node = 0, count = 0; node < lastSeenBy.length; node++) {
      for (let entry = this.rowStart[size * node]; entry < this.rowStart[size * (node + 1)]; entry++) {
        const other = Math.floor(this.columns[entry] / size);
        if (lastSeenBy[other] !== node) columns[count++] = other;
        lastSeenBy[other] = node;
      }
      columns.subarray(rowStart[node], count).sort();
      rowStart[node + 1] = count;
    }
    return { rowStart, columns: columns.subarray(0, rowStart.at(-1)) };
  }

  private indexOf(i: number, j: number): number {
    let [first, last] = [this.rowStart[i], this.rowStart[i + 1] - 1];
    while (first < last) {
      const middle = (first + last) >>> 1;
      if (this.columns[middle] < j) first = middle + 1;
      else last = middle;
    }
    return first;
  }
}
