// Block Gauss–Seidel within each share's rows, and Jacobi between shares, in single precision.
// A = D + L + Lᵀ + S, where S has the blocks of the seams between shares. Only L is stored: while a row of it is
// in the cache, it serves as a column of Lᵀ too. So a sweep and its residual read half the matrix, once.
import { int, lookAhead, lookBehind, shareStart } from '../memory';
import { addLanes, loadLanes, nodeAt, single, singleBlockAt, storeLanes, transposedProduct } from './lanes';

/** Compressed rows of blocks. A column is the byte offset of its node in a vector. */
@unmanaged
export class Blocks {
  rowStart: usize;
  columns: usize;
  values: usize;
}

/** The record that `Smoother` writes. Each of the level's nodes is `parts` rows of `size` unknowns. */
@unmanaged
export class Splitting {
  nodes: i32;
  parts: i32;
  size: i32;
  lower: Blocks;
  seams: Blocks;
  inverseDiagonal: usize;
  /** The relaxation ω of each row: 1, but for some at the seams. */
  relaxations: usize;
}

export function firstRow(splitting: Splitting, share: i32, shares: i32): i32 {
  return splitting.parts * shareStart(splitting.nodes, share, shares);
}

/** Σ B x[column] over first ≤ e < end. The entries go the way that the rows do, so that the prefetcher follows. */
function rowProduct(
  size: i32,
  forward: bool,
  first: i32,
  end: i32,
  columns: usize,
  values: usize,
  x: usize,
): v128 {
  let row0 = f32x4.splat(0);
  let row1 = row0;
  let row2 = row0;
  for (let e = forward ? first : end - 1; forward ? e < end : e >= first; e += forward ? 1 : -1) {
    const block = singleBlockAt(size, values, e);
    const node = loadLanes(size, x + <usize>int(columns, e));
    row0 = addLanes(row0, loadLanes(size, block), node);
    if (size > 1) row1 = addLanes(row1, loadLanes(size, block + <usize>(4 * size)), node);
    if (size > 2) row2 = addLanes(row2, v128.load(block, 24), node);
  }
  if (size == 1) return row0;
  const front = v128.shuffle<f32>(row0, row1, 0, 4, 1, 5);
  const two = f32x4.add(
    v128.shuffle<f32>(front, row2, 0, 1, 4, 5),
    v128.shuffle<f32>(front, row2, 2, 3, 5, 6),
  );
  if (size == 2) return two;
  return f32x4.add(two, v128.shuffle<f32>(v128.shuffle<f32>(row0, row1, 2, 6, 3, 7), row2, 0, 1, 6, 7));
}

/** y[column] ← y[column] − Bᵀ own, over first ≤ e < end. */
function subtractColumn(
  size: i32,
  first: i32,
  end: i32,
  columns: usize,
  values: usize,
  own: v128,
  y: usize,
): void {
  const own0 = size == 1 ? own : v128.shuffle<f32>(own, own, 0, 0, 0, 0);
  const own1 = v128.shuffle<f32>(own, own, 1, 1, 1, 1);
  const own2 = v128.shuffle<f32>(own, own, 2, 2, 2, 2);
  for (let e = first; e < end; e++) {
    const block = singleBlockAt(size, values, e);
    const at = y + <usize>int(columns, e);
    let product = f32x4.mul(loadLanes(size, block), own0);
    if (size > 1) product = addLanes(product, loadLanes(size, block + <usize>(4 * size)), own1);
    if (size > 2) product = addLanes(product, v128.load(block, 24), own2);
    storeLanes(size, at, f32x4.sub(loadLanes(size, at), product));
  }
}

function sweep(
  size: i32,
  forward: bool,
  first: i32,
  end: i32,
  splitting: Splitting,
  b: usize,
  x: usize,
  r: usize,
): void {
  const rowStart = splitting.lower.rowStart;
  const columns = splitting.lower.columns;
  const values = splitting.lower.values;
  const inverseDiagonal = splitting.inverseDiagonal;
  const relaxations = splitting.relaxations;
  for (let visit = first; visit < end; visit++) {
    const row = forward ? visit : first + end - 1 - visit;
    const from = int(rowStart, row);
    const to = int(rowStart, row + 1);
    if (size > 1 && forward) lookAhead(singleBlockAt(size, values, from));
    else if (size > 1) lookBehind(singleBlockAt(size, values, from));
    const rest = f32x4.sub(
      loadLanes(size, nodeAt(size, b, row)),
      rowProduct(size, forward, from, to, columns, values, x),
    );
    let own = transposedProduct(size, singleBlockAt(size, inverseDiagonal, row), rest);
    let left = f32x4.splat(0);
    const relaxation = single(relaxations, row);
    if (relaxation != 1) {
      own = f32x4.mul(own, f32x4.splat(relaxation));
      if (forward) left = f32x4.mul(rest, f32x4.splat(1 - relaxation));
      else own = addLanes(own, loadLanes(size, nodeAt(size, x, row)), f32x4.splat(1 - relaxation));
    }
    storeLanes(size, nodeAt(size, x, row), own);
    if (forward) storeLanes(size, nodeAt(size, r, row), left);
    subtractColumn(size, from, to, columns, values, own, r);
  }
}

/** x ← (D/ω + L)⁻¹ b, and r ← b − (A − S) x. */
export function sweepForward(
  share: i32,
  shares: i32,
  splitting: Splitting,
  b: usize,
  x: usize,
  r: usize,
): void {
  const first = firstRow(splitting, share, shares);
  const end = firstRow(splitting, share + 1, shares);
  if (splitting.size == 1) sweep(1, true, first, end, splitting, b, x, r);
  else if (splitting.size == 2) sweep(2, true, first, end, splitting, b, x, r);
  else sweep(3, true, first, end, splitting, b, x, r);
}

/** x ← x + (D/ω + Lᵀ)⁻¹ (b − (A − S) x). It spoils b. */
export function sweepBackward(share: i32, shares: i32, splitting: Splitting, b: usize, x: usize): void {
  const first = firstRow(splitting, share, shares);
  const end = firstRow(splitting, share + 1, shares);
  if (splitting.size == 1) sweep(1, false, first, end, splitting, b, x, b);
  else if (splitting.size == 2) sweep(2, false, first, end, splitting, b, x, b);
  else sweep(3, false, first, end, splitting, b, x, b);
}

function subtractRows(size: i32, first: i32, end: i32, seams: Blocks, x: usize, y: usize): void {
  for (let row = first; row < end; row++) {
    const from = int(seams.rowStart, row);
    const to = int(seams.rowStart, row + 1);
    if (from == to) continue;
    const at = nodeAt(size, y, row);
    storeLanes(
      size,
      at,
      f32x4.sub(loadLanes(size, at), rowProduct(size, true, from, to, seams.columns, seams.values, x)),
    );
  }
}

/** y ← y − S x. */
export function subtractSeams(share: i32, shares: i32, splitting: Splitting, x: usize, y: usize): void {
  const first = firstRow(splitting, share, shares);
  const end = firstRow(splitting, share + 1, shares);
  if (splitting.size == 1) subtractRows(1, first, end, splitting.seams, x, y);
  else if (splitting.size == 2) subtractRows(2, first, end, splitting.seams, x, y);
  else subtractRows(3, first, end, splitting.seams, x, y);
}
