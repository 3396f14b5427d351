import { accumulate } from '../sparse/pattern.ts';
import type { Arena } from './arena.ts';
import type { Operator } from './operator.ts';
import type { Transfer } from './transfer.ts';

/** Each share needs a word for every fine node, so more would take too much memory. */
export const MOST_PRODUCT_SHARES = 8;

type KernelRecord = Uint32Array;

const even = (length: number): number => length + (length % 2);

const largest = (counts: Int32Array): number =>
  counts.subarray(1).reduce((most, count) => Math.max(most, count), 0);

/** Pᵀ A P, in the arena's scratch. Its nodes are the aggregates, with an unknown for each rigid motion. */
export function galerkinProduct(fine: Operator, transfer: Transfer, arena: Arena): Operator {
  const { workspace, translations } = fine;
  const { scratch } = arena;
  const countBlocks =
    workspace.kernel<
      [
        fine: KernelRecord,
        transfer: KernelRecord,
        table: KernelRecord,
        blocks: Int32Array,
        lower: Int32Array,
        reach: Int32Array,
      ]
    >('countCoarseBlocks');
  const formBlocks =
    workspace.kernel<[fine: KernelRecord, transfer: KernelRecord, table: KernelRecord, coarse: KernelRecord]>(
      'formCoarseBlocks',
    );
  const rows = transfer.aggregates;
  const size = (translations * (translations + 1)) / 2;
  const shares = Math.min(fine.shares, MOST_PRODUCT_SHARES);
  const scratchTable = (reach: number, lower: number): KernelRecord =>
    scratch.addressesOf(
      Array.from({ length: shares }, () =>
        scratch.record('RowScratch', {
          fineMarks: scratch.i32(fine.rows),
          coarseMarks: scratch.i32(rows),
          reached: scratch.i32(reach),
          halfway: scratch.f64(reach * size * even(fine.size)).fill(0),
          sums: scratch.f64(lower * size * even(size)),
          spare: scratch.f64(size * size + 1).fill(0),
        }),
      ),
    );

  const [rowStart, lowerStart, reach] = [0, 1, 2].map(() => scratch.i32(rows + 1));
  arena.briefly(() =>
    countBlocks(shares, fine.record, transfer.record, scratchTable(0, 0), rowStart, lowerStart, reach),
  );
  const longest = largest(lowerStart);
  const columns = scratch.i32(accumulate(rowStart));
  const values = scratch.f64(accumulate(lowerStart) * size * size);
  const fields = {
    rows,
    size,
    rowStart,
    columns,
    diagonal: scratch.i32(rows),
    values,
    translations,
    lowerStart,
  };
  const record = scratch.record('Operator', fields);
  arena.briefly(() =>
    formBlocks(shares, fine.record, transfer.record, scratchTable(largest(reach), longest), record),
  );
  return { ...fields, workspace, shares: workspace.sharesFor(rows), points: transfer.centres, record };
}
