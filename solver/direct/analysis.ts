import { PRODUCT_SCRATCH } from '../dense/product-scratch.ts';
import type { BlockMatrix } from '../sparse/block-matrix.ts';
import type { Graph } from '../sparse/pattern.ts';
import { findSupernodes, type Supernodes } from './supernodes.ts';
import { cutIntoTasks, type Tasks } from './tasks.ts';

/** Columns are factored this many at a time, as in the kernels. */
export const BLOCK = 32;
/** For partial refactorisation: smaller tasks redo less, and keep more update matrices. */
const PARTIAL_TASK_NODES = 128;
const TASKS_PER_SHARE = 16;

/** All that is known of a factorisation before any of it is on the heap. */
export interface Analysis {
  /** The blocks that the factor allows for, and where each is in the matrix. */
  readonly graph: Graph & { entries: Int32Array };
  readonly supernodes: Supernodes;
  readonly tasks: Tasks;
  /** Reals of scratch for each share: a block's factors, a dense product's panels, then the stack. */
  readonly scratch: { stackAt: number; length: number };
  readonly bytes: number;
}

export function totalRows({ order, below }: Supernodes): number {
  return below.reduce((sum, count) => sum + count, order.length);
}

export const lowerEntries = (rows: number, blocks: number, size: number): number =>
  (size * (blocks * size + rows)) / 2;

/** What `layOutFronts` allocates. */
function frontBytes(supernodes: Supernodes, { lengths }: Tasks, blocks: number, size: number): number {
  const { order, parent } = supernodes;
  const indices = 16 * size * totalRows(supernodes) + 56 * parent.length + size * order.length;
  return 8 * (lengths.panels + lengths.kept) + indices + 16 * lowerEntries(order.length, blocks, size);
}

/** The pattern without the blocks that are zero on both sides of the diagonal, or with them. */
function graphOf({ pattern, size, values }: BlockMatrix, keepZeros: boolean): Analysis['graph'] {
  const { rows, rowStart, columns } = pattern;
  const kept = new Uint8Array(columns.length);
  // Rows are sorted and visited in order, so a cursor in each row walks through the mirror images.
  const mirror = rowStart.slice();
  for (let row = 0; row < rows; row++) {
    for (let entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
      const image = mirror[columns[entry]]++;
      let needed = keepZeros || columns[entry] === row;
      for (let index = entry * size * size; !needed && index < (entry + 1) * size * size; index++)
        needed = values[index] !== 0;
      if (needed) kept[entry] = kept[image] = 1;
    }
  }
  const graph = {
    rowStart: new Int32Array(rows + 1),
    columns: new Int32Array(columns.length),
    entries: new Int32Array(columns.length),
  };
  for (let row = 0, count = 0; row < rows; row++) {
    for (let entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
      if (!kept[entry]) continue;
      graph.columns[count] = columns[entry];
      graph.entries[count++] = entry;
    }
    graph.rowStart[row + 1] = count;
  }
  return graph;
}

/**
 * Supports, and right angles in a mesh, leave blocks that are always zero. Passing over them saves up to half
 * the work. Returns nothing if the factor alone would overflow the heap.
 */
export function analyse(matrix: BlockMatrix, partial: boolean, keepZeros: boolean): Analysis | undefined {
  const { pattern, size } = matrix;
  const { rows, shares, columns } = pattern;
  const graph = graphOf(matrix, keepZeros);
  const supernodes = findSupernodes(graph, size);
  if (!supernodes) return undefined;
  const tasks = cutIntoTasks(
    supernodes,
    size,
    partial ? PARTIAL_TASK_NODES : rows / (TASKS_PER_SHARE * shares),
  );
  const stackAt = BLOCK + PRODUCT_SCRATCH;
  const scratch = { stackAt, length: 8 * Math.ceil((stackAt + tasks.lengths.stack) / 8 + 4) };
  const bytes = frontBytes(supernodes, tasks, columns.length, size) + 8 * shares * scratch.length;
  return { graph, supernodes, tasks, scratch, bytes };
}
