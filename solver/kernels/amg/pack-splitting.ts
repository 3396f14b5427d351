// Writes the splitting that `gauss-seidel.ts` describes, from a level's matrix.
import { blockAt } from '../matrix';
import { int, lookAhead, real, realAddress, setInt, setReal, shareStart, singleAddress } from '../memory';
import { invertPositive, narrow } from '../small-blocks';
import { Blocks, firstRow, Splitting } from './gauss-seidel';
import { loadLanes, nodeBytes, setSingle, singleBlockAt, transposedProduct } from './lanes';
import { isMirrored, Operator, storedBlock } from './operator';

/** Added to D's diagonal, relative to it, so that D⁻¹ is still positive definite in single precision. */
const STIFFENING = 1e-5;
/** A sweep converges if ω < 2 / (1 + s), where s is a row's coupling across the seams. This keeps clear of that. */
const SEAM_MARGIN: f32 = 0.1;
/** Reals of scratch for each share. */
const SCRATCH = 32;

/** Writes at index + 1 how many blocks each row has in L, and in S. */
export function countSplitBlocks(
  share: i32,
  shares: i32,
  operator: Operator,
  parts: i32,
  lowerCounts: usize,
  seamCounts: usize,
): void {
  const first = shareStart(operator.rows, share, shares);
  const end = shareStart(operator.rows, share + 1, shares);
  for (let node = first; node < end; node++) {
    let lower = 0;
    let seams = 0;
    for (let e = int(operator.rowStart, node), last = int(operator.rowStart, node + 1); e < last; e++) {
      const column = int(operator.columns, e);
      if (column < first || column >= end) seams++;
      else if (column < node) lower++;
    }
    for (let part = 0; part < parts; part++) {
      setInt(lowerCounts, parts * node + part + 1, parts * lower + part);
      setInt(seamCounts, parts * node + part + 1, parts * seams);
    }
  }
}

function narrowRun(size: i32, to: usize, from: usize, step: i32, scale: f64): void {
  if (size > 1) {
    const two = f64x2.mul(f64x2(real(from, 0), real(from, step)), f64x2.splat(scale));
    v128.store64_lane(to, f32x4.demote_f64x2_zero(two), 0);
  }
  if (size != 2) setSingle(to, size - 1, <f32>(scale * real(from, (size - 1) * step)));
}

// prettier-ignore
function setBlock(size: i32, blocks: Blocks, entry: i32, column: i32, from: usize, down: i32, across: i32, scale: f64): void {
  const to = singleBlockAt(size, blocks.values, entry);
  setInt(blocks.columns, entry, column * <i32>nodeBytes(size));
  narrowRun(size, to, from, across, scale);
  if (size > 1) narrowRun(size, singleAddress(to, size), realAddress(from, down), across, scale);
  if (size > 2) narrowRun(size, singleAddress(to, 6), realAddress(from, 2 * down), across, scale);
}

/** A coarse unknown that moves nothing, such as a held translation, has a row of zeros. Any pivot serves it. */
function invertBlock(
  size: i32,
  to: usize,
  from: usize,
  down: i32,
  scale: f64,
  coarse: bool,
  scratch: usize,
): bool {
  const inverse = realAddress(scratch, 9);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < i; j++) setReal(scratch, i * size + j, scale * real(from, i * down + j));
    const pivot = scale * real(from, i * down + i);
    setReal(scratch, i * size + i, coarse && pivot == 0 ? 1 : (1 + STIFFENING) * pivot);
  }
  const positive = invertPositive(size, inverse, scratch, scratch, 0);
  if (positive) narrow(size, to, inverse);
  else memory.fill(to, 0, singleAddress(0, size * size));
  return positive;
}

// prettier-ignore
function packCoarseRows(
  size: i32, parts: i32, first: i32, end: i32, operator: Operator, splitting: Splitting, scale: f64, scratch: usize,
): i32 {
  const width = size * parts;
  let faults = 0;
  for (let row = parts * first; row < parts * end; row++) {
    const node = row / parts;
    const part = row % parts;
    let lower = int(splitting.lower.rowStart, row);
    let seam = int(splitting.seams.rowStart, row);
    for (let e = int(operator.rowStart, node), last = int(operator.rowStart, node + 1); e < last; e++) {
      const column = int(operator.columns, e);
      if (column > node && column < end) continue;
      const down = isMirrored(operator, node, e) ? 1 : width;
      const across = width + 1 - down;
      const stored = realAddress(storedBlock(width, operator, node, e), size * part * down);
      for (let other = parts * column; other < parts * (column + 1); other++) {
        const block = realAddress(stored, size * (other - parts * column) * across);
        if (column < first || column >= end) setBlock(size, splitting.seams, seam++, other, block, down, across, scale);
        else if (other < row) setBlock(size, splitting.lower, lower++, other, block, width, 1, scale);
        else if (other == row) {
          const inverse = singleBlockAt(size, splitting.inverseDiagonal, row);
          if (!invertBlock(size, inverse, block, width, scale, true, scratch)) faults++;
        }
      }
    }
  }
  return faults;
}

// prettier-ignore
/** The finest level is packed at every update. It has whole rows, and each node is one of them. */
function packFinestRows(
  size: i32, first: i32, end: i32, operator: Operator, splitting: Splitting, scale: f64, scratch: usize,
): i32 {
  const columns = operator.columns, values = operator.values, lower = splitting.lower, seams = splitting.seams;
  let faults = 0;
  let kept = int(lower.rowStart, first);
  let seam = int(seams.rowStart, first);
  for (let row = first; row < end; row++) {
    const diagonal = int(operator.diagonal, row);
    const last = int(operator.rowStart, row + 1);
    lookAhead(blockAt(size, values, diagonal));
    for (let e = int(operator.rowStart, row); e < diagonal; e++) {
      const column = int(columns, e);
      if (column < first) setBlock(size, seams, seam++, column, blockAt(size, values, e), size, 1, scale);
      else setBlock(size, lower, kept++, column, blockAt(size, values, e), size, 1, scale);
    }
    for (let e = last - (int(seams.rowStart, row + 1) - seam); e < last; e++)
      setBlock(size, seams, seam++, int(columns, e), blockAt(size, values, e), size, 1, scale);
    const inverse = singleBlockAt(size, splitting.inverseDiagonal, row);
    if (!invertBlock(size, inverse, blockAt(size, values, diagonal), size, scale, false, scratch)) faults++;
  }
  return faults;
}

/** Takes in scale · A. Returns how many diagonal blocks are not positive definite; a sweep leaves their rows at zero. */
export function packSplitBlocks(
  share: i32,
  shares: i32,
  operator: Operator,
  splitting: Splitting,
  scale: f64,
  scratch: usize,
): i32 {
  const first = shareStart(operator.rows, share, shares);
  const end = shareStart(operator.rows, share + 1, shares);
  const own = realAddress(scratch, SCRATCH * share);
  if (operator.lowerStart == 0) {
    if (operator.size == 1) return packFinestRows(1, first, end, operator, splitting, scale, own);
    if (operator.size == 2) return packFinestRows(2, first, end, operator, splitting, scale, own);
    return packFinestRows(3, first, end, operator, splitting, scale, own);
  }
  if (operator.size == 1) return packCoarseRows(1, 1, first, end, operator, splitting, scale, own);
  if (operator.size == 3) return packCoarseRows(3, 1, first, end, operator, splitting, scale, own);
  return packCoarseRows(3, 2, first, end, operator, splitting, scale, own);
}

/** The Frobenius norm of Dᵢ^−½ B Dⱼ^−½, as the root of the sum of (Dᵢ⁻¹ B) ⊙ (B Dⱼ⁻¹). */
function coupling(size: i32, rowInverse: usize, block: usize, columnInverse: usize): f32 {
  let sum = f32x4.splat(0);
  for (let i = 0; i < size; i++) {
    const left = transposedProduct(size, block, loadLanes(size, singleAddress(rowInverse, i * size)));
    const right = transposedProduct(size, columnInverse, loadLanes(size, singleAddress(block, i * size)));
    sum = f32x4.add(sum, f32x4.mul(left, right));
  }
  return sqrt(abs(f32x4.extract_lane(sum, 0) + f32x4.extract_lane(sum, 1) + f32x4.extract_lane(sum, 2)));
}

/** Sets each row's relaxation, so that the sweeps converge for any positive definite matrix and any cut into shares. */
export function dampSeams(share: i32, shares: i32, splitting: Splitting): void {
  const size = splitting.size;
  const seams = splitting.seams;
  const inverses = splitting.inverseDiagonal;
  for (
    let row = firstRow(splitting, share, shares), end = firstRow(splitting, share + 1, shares);
    row < end;
    row++
  ) {
    let sum: f32 = 0;
    for (let e = int(seams.rowStart, row); e < int(seams.rowStart, row + 1); e++) {
      const column = int(seams.columns, e) / <i32>nodeBytes(size);
      const block = singleBlockAt(size, seams.values, e);
      sum += coupling(size, singleBlockAt(size, inverses, row), block, singleBlockAt(size, inverses, column));
    }
    setSingle(splitting.relaxations, row, min<f32>(1, 2 / (1 + SEAM_MARGIN + sum)));
  }
}
