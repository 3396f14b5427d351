import { PRODUCT_SCRATCH } from '../dense/product-scratch.ts';
import type { BlockMatrix } from '../sparse/block-matrix.ts';
import { frontBytes } from './fronts.ts';
import { findSupernodes, type Supernodes } from './supernodes.ts';
import { cutIntoTasks, type Tasks } from './tasks.ts';

/** Columns are factored this many at a time, as in the kernels. */
export const BLOCK = 32;
/** For partial refactorisation: smaller tasks redo less, and keep more update matrices. */
const PARTIAL_TASK_NODES = Number(process.env.PTN ?? 128);
const TASKS_PER_SHARE = 16;

/** All that is known of a factorisation before any of it is on the heap. */
export interface Analysis {
  readonly supernodes: Supernodes;
  readonly tasks: Tasks;
  /** Reals of scratch for each share: a block's factors, a dense product's panels, then the stack. */
  readonly scratch: { stackAt: number; length: number };
  readonly bytes: number;
}

/** Returns nothing if the factor alone would overflow the heap. */
export function analyse({ pattern, size }: BlockMatrix, partial: boolean): Analysis | undefined {
  const { rows, shares, columns } = pattern;
  const supernodes = findSupernodes(pattern, size);
  if (!supernodes) return undefined;
  const tasks = cutIntoTasks(
    supernodes,
    size,
    partial ? PARTIAL_TASK_NODES : rows / (TASKS_PER_SHARE * shares),
  );
  const stackAt = BLOCK + PRODUCT_SCRATCH;
  const scratch = { stackAt, length: 8 * Math.ceil((stackAt + tasks.lengths.stack) / 8 + 4) };
  const bytes = frontBytes(supernodes, tasks, columns.length, size) + 8 * shares * scratch.length;
  return { supernodes, tasks, scratch, bytes };
}
