// The coarse matrix Pᵀ A P, a row at a time: first the row of Pᵀ A, then its product with P. It is summed in
// double precision, since the energy of a stiff piece in soft ground is a small difference of large entries.
import { blockAt } from '../matrix';
import { addReal, clearReals, int, real, realAddress, setInt, shareStart, singleAddress } from '../memory';
import { Interpolation, SLOTS } from './interpolation';
import { isMirrored, Operator, storedBlock } from './operator';
import { addRestricted, armOf, copyTransposed, even, weightOf } from './restrict-block';

/** Relative to the body's size: a few times the rounding in a point. */
const LEAST_ARM = 1e-6;

/** One share's scratch; the record that `galerkinProduct` writes. Its blocks have rows of even length. */
@unmanaged
class RowScratch {
  /** For each fine node and each aggregate, where the current row has it. */
  fineMarks: usize;
  coarseMarks: usize;
  /** The fine nodes in the row of Pᵀ A, and its blocks. */
  reached: usize;
  halfway: usize;
  /** The transposed blocks of the coarse row. */
  sums: usize;
  spare: usize;
}

function clearedScratch(table: usize, share: i32, fineRows: i32, coarseRows: i32): RowScratch {
  const scratch = changetype<RowScratch>(<usize>int(table, share));
  memory.fill(scratch.fineMarks, 0xff, singleAddress(0, fineRows));
  memory.fill(scratch.coarseMarks, 0xff, singleAddress(0, coarseRows));
  return scratch;
}

/** Writes at index + 1, for each coarse row: its blocks, those up to the diagonal, and the blocks in its row of Pᵀ A. */
export function countCoarseBlocks(
  share: i32,
  shares: i32,
  fine: Operator,
  interpolation: Interpolation,
  table: usize,
  blockCounts: usize,
  lowerCounts: usize,
  reachCounts: usize,
): void {
  const scratch = clearedScratch(table, share, fine.rows, interpolation.coarseRows);
  const fineMarks = scratch.fineMarks;
  const coarseMarks = scratch.coarseMarks;
  const columns = fine.columns;
  const targets = interpolation.targets;
  const end = shareStart(interpolation.coarseRows, share + 1, shares);
  for (let row = shareStart(interpolation.coarseRows, share, shares); row < end; row++) {
    let blocks = 0;
    let lower = 0;
    let reach = 0;
    for (let s = int(interpolation.sourceStart, row); s < int(interpolation.sourceStart, row + 1); s++) {
      const node = int(interpolation.sources, s) / SLOTS;
      for (let e = int(fine.rowStart, node), last = int(fine.rowStart, node + 1); e < last; e++) {
        const column = int(columns, e);
        if (int(fineMarks, column) == row) continue;
        setInt(fineMarks, column, row);
        reach++;
        for (let slot = SLOTS * column; slot < SLOTS * (column + 1); slot++) {
          const target = int(targets, slot);
          if (target < 0 || int(coarseMarks, target) == row) continue;
          setInt(coarseMarks, target, row);
          blocks++;
          if (target <= row) lower++;
        }
      }
    }
    setInt(blockCounts, row + 1, blocks);
    setInt(lowerCounts, row + 1, lower);
    setInt(reachCounts, row + 1, reach);
  }
}

function modesOf(translations: i32): i32 {
  return (translations * (translations + 1)) >> 1;
}

/** Whether a node follows an aggregate up to `row`. The others add only to the upper blocks, which are not kept. */
function reachesLower(targets: usize, node: i32, row: i32): bool {
  return v128.any_true(i32x4.le_u(v128.load(singleAddress(targets, SLOTS * node)), i32x4.splat(row)));
}

// prettier-ignore
/** Forms a row of Pᵀ A in the scratch, and returns its length. A mark below `base` is from an earlier row. */
function formHalfway(
  translations: i32, size: i32, fine: Operator, interpolation: Interpolation, scratch: RowScratch, row: i32, base: i32,
): i32 {
  const reals = modesOf(translations) * even(size);
  const marks = scratch.fineMarks;
  const halfway = scratch.halfway;
  const columns = fine.columns;
  const targets = interpolation.targets;
  let count = 0;
  for (let s = int(interpolation.sourceStart, row); s < int(interpolation.sourceStart, row + 1); s++) {
    const slot = int(interpolation.sources, s);
    const node = slot / SLOTS;
    const w0 = weightOf(translations, interpolation, slot, 0);
    const w1 = weightOf(translations, interpolation, slot, 1);
    const w2 = weightOf(translations, interpolation, slot, 2);
    const x = armOf(translations, interpolation, slot, row, 0);
    const y = armOf(translations, interpolation, slot, row, 1);
    const z = armOf(translations, interpolation, slot, row, 2);
    for (let e = int(fine.rowStart, node), last = int(fine.rowStart, node + 1); e < last; e++) {
      const column = int(columns, e);
      if (int(marks, column) < base) {
        setInt(marks, column, base + count);
        setInt(scratch.reached, count++, column);
      }
      if (!reachesLower(targets, column, row)) continue;
      let block = storedBlock(size, fine, node, e);
      if (size > 1 && isMirrored(fine, node, e)) {
        copyTransposed(size, size, block, size, scratch.spare);
        block = scratch.spare;
      }
      const sum = realAddress(halfway, reals * (int(marks, column) - base));
      addRestricted(translations, size, size, block, sum, w0, w1, w2, x, y, z);
    }
  }
  return count;
}

/** Writes a coarse row's sorted columns, and marks each with its entry. */
function listColumns(
  interpolation: Interpolation,
  scratch: RowScratch,
  reach: i32,
  coarse: Operator,
  row: i32,
): void {
  const columns = coarse.columns;
  const first = int(coarse.rowStart, row);
  let end = first;
  for (let index = 0; index < reach; index++) {
    const node = int(scratch.reached, index);
    for (let slot = SLOTS * node; slot < SLOTS * (node + 1); slot++) {
      const target = int(interpolation.targets, slot);
      if (target < 0 || int(scratch.coarseMarks, target) >= first) continue;
      setInt(scratch.coarseMarks, target, first);
      let place = end++;
      for (; place > first && int(columns, place - 1) > target; place--)
        setInt(columns, place, int(columns, place - 1));
      setInt(columns, place, target);
    }
  }
  for (let e = first; e < end; e++) setInt(scratch.coarseMarks, int(columns, e), e);
  setInt(coarse.diagonal, row, int(scratch.coarseMarks, row));
}

/** A row of nodes can turn about itself without moving, and the energy of that is only rounding. This outweighs it. */
function restrainRotations(translations: i32, block: usize): void {
  const modes = modesOf(translations);
  let trace: f64 = 0;
  for (let i = 0; i < translations; i++) trace += real(block, i * (modes + 1));
  for (let i = translations; i < modes; i++) addReal(block, i * (modes + 1), LEAST_ARM * LEAST_ARM * trace);
}

// prettier-ignore
function formRows(
  translations: i32, size: i32, first: i32, end: i32,
  fine: Operator, interpolation: Interpolation, scratch: RowScratch, coarse: Operator,
): void {
  const modes = modesOf(translations);
  const halfwayReals = modes * even(size);
  const sumReals = modes * even(modes);
  for (let row = first, base = 0; row < end; row++) {
    const reach = formHalfway(translations, size, fine, interpolation, scratch, row, base);
    base += reach;
    listColumns(interpolation, scratch, reach, coarse, row);
    const firstEntry = int(coarse.rowStart, row);
    const lower = int(coarse.diagonal, row) + 1 - firstEntry;
    clearReals(scratch.sums, 0, lower * sumReals);
    for (let index = 0; index < reach; index++) {
      const node = int(scratch.reached, index);
      if (!reachesLower(interpolation.targets, node, row)) continue;
      copyTransposed(modes, size, realAddress(scratch.halfway, index * halfwayReals), even(size), scratch.spare);
      for (let slot = SLOTS * node; slot < SLOTS * (node + 1); slot++) {
        const target = int(interpolation.targets, slot);
        if (<u32>target > <u32>row) continue;
        const sum = realAddress(scratch.sums, sumReals * (int(scratch.coarseMarks, target) - firstEntry));
        addRestricted(
          translations, size, modes, scratch.spare, sum,
          weightOf(translations, interpolation, slot, 0),
          weightOf(translations, interpolation, slot, 1),
          weightOf(translations, interpolation, slot, 2),
          armOf(translations, interpolation, slot, target, 0),
          armOf(translations, interpolation, slot, target, 1),
          armOf(translations, interpolation, slot, target, 2),
        );
      }
    }
    clearReals(scratch.halfway, 0, reach * halfwayReals);
    for (let k = 0; k < lower; k++) {
      const block = blockAt(modes, coarse.values, int(coarse.lowerStart, row) + k);
      copyTransposed(modes, modes, realAddress(scratch.sums, k * sumReals), even(modes), block);
    }
    restrainRotations(translations, storedBlock(modes, coarse, row, int(coarse.diagonal, row)));
  }
}

/** Fills the coarse matrix's columns, diagonal and values. Each share's `halfway` starts as zeros. */
export function formCoarseBlocks(
  share: i32,
  shares: i32,
  fine: Operator,
  interpolation: Interpolation,
  table: usize,
  coarse: Operator,
): void {
  const scratch = clearedScratch(table, share, fine.rows, coarse.rows);
  const first = shareStart(coarse.rows, share, shares);
  const end = shareStart(coarse.rows, share + 1, shares);
  if (fine.size == 1) formRows(1, 1, first, end, fine, interpolation, scratch, coarse);
  else if (fine.size == 2) formRows(2, 2, first, end, fine, interpolation, scratch, coarse);
  else if (fine.size == 6) formRows(3, 6, first, end, fine, interpolation, scratch, coarse);
  else if (fine.translations == 2) formRows(2, 3, first, end, fine, interpolation, scratch, coarse);
  else formRows(3, 3, first, end, fine, interpolation, scratch, coarse);
}
