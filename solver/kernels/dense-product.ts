// C ← C + α A B for dense matrices: the one loop that every dense and supernodal algorithm spends its time in.
// Blocks of A and B are copied into panels four wide, and a 4×4 tile of C stays in registers (Goto's scheme).
import { addProduct, addReal, pair, real, realAddress, setPair, setReal } from './memory';

const DEPTH: i32 = 192;
const HEIGHT: i32 = 96;
// Scratch for one thread, in reals: a block of A, a panel of B, and a tile.
const B_PANEL: i32 = HEIGHT * DEPTH;
const TILE: i32 = B_PANEL + 4 * DEPTH;
/** `PRODUCT_SCRATCH` in dense/product-scratch.ts is the same number. */
export const PRODUCT_SCRATCH: i32 = TILE + 64;

/** panel[4p + i] ← source[i · across + p · along], for `count` values of i up to four, and zero for the rest. */
function packPanel(panel: usize, source: usize, count: i32, depth: i32, across: i32, along: i32): void {
  const end = realAddress(panel, 4 * depth);
  if (count >= 4 && across == 1) {
    for (; panel != end; panel += 32, source = realAddress(source, along)) {
      setPair(panel, 0, pair(source, 0));
      setPair(panel, 2, pair(source, 2));
    }
    return;
  }
  for (; panel != end; panel += 32, source = realAddress(source, along)) {
    setReal(panel, 0, real(source, 0));
    setReal(panel, 1, count > 1 ? real(source, across) : 0);
    setReal(panel, 2, count > 2 ? real(source, 2 * across) : 0);
    setReal(panel, 3, count > 3 ? real(source, 3 * across) : 0);
  }
}

function addColumn(column: usize, alphas: v128, upper: v128, lower: v128): void {
  setPair(column, 0, addProduct(pair(column, 0), alphas, upper));
  setPair(column, 2, addProduct(pair(column, 2), alphas, lower));
}

/** A whole 4×4 tile of C ← C + α a bᵀ, from two panels. */
function addTile(depth: i32, alpha: f64, a: usize, b: usize, c: usize, stride: i32): void {
  let upper0 = f64x2.splat(0), upper1 = upper0, upper2 = upper0, upper3 = upper0; // prettier-ignore
  let lower0 = upper0, lower1 = upper0, lower2 = upper0, lower3 = upper0; // prettier-ignore
  const end = realAddress(a, 4 * depth);
  do {
    const upper = pair(a, 0);
    const lower = pair(a, 2);
    let factor = v128.load64_splat(b);
    upper0 = addProduct(upper0, upper, factor);
    lower0 = addProduct(lower0, lower, factor);
    factor = v128.load64_splat(b, 8);
    upper1 = addProduct(upper1, upper, factor);
    lower1 = addProduct(lower1, lower, factor);
    factor = v128.load64_splat(b, 16);
    upper2 = addProduct(upper2, upper, factor);
    lower2 = addProduct(lower2, lower, factor);
    factor = v128.load64_splat(b, 24);
    upper3 = addProduct(upper3, upper, factor);
    lower3 = addProduct(lower3, lower, factor);
    a += 32;
    b += 32;
  } while (a != end);
  const alphas = f64x2.splat(alpha);
  addColumn(c, alphas, upper0, lower0);
  addColumn(realAddress(c, stride), alphas, upper1, lower1);
  addColumn(realAddress(c, 2 * stride), alphas, upper2, lower2);
  addColumn(realAddress(c, 3 * stride), alphas, upper3, lower3);
}

// prettier-ignore
/** A tile at the edge of C goes through scratch, so that nothing outside C is touched. */
function addEdgeTile(
  rows: i32, columns: i32, depth: i32, alpha: f64, a: usize, b: usize, c: usize, stride: i32, tile: usize,
): void {
  for (let index = 0; index < 16; index += 2) setPair(tile, index, f64x2.splat(0));
  addTile(depth, alpha, a, b, tile, 4);
  for (let j = 0; j < columns; j++) {
    for (let i = 0; i < rows; i++) addReal(c, i + j * stride, real(tile, i + 4 * j));
  }
}

// prettier-ignore
/**
 * C ← C + α A B on one thread, for C of m×n and A of m×k. Entry (i, j) of A is at i · aRow + j · aColumn,
 * and likewise of B, so either may be a transpose. C is column-major. With `lowerOnly`, the 4×4 tiles
 * that lie wholly above C's diagonal are skipped. `scratch` has PRODUCT_SCRATCH reals.
 */
export function addDenseProduct(
  m: i32, n: i32, k: i32, alpha: f64,
  a: usize, aRow: i32, aColumn: i32,
  b: usize, bRow: i32, bColumn: i32,
  c: usize, cColumn: i32, lowerOnly: bool, scratch: usize,
): void {
  const bPanel = realAddress(scratch, B_PANEL);
  const tile = realAddress(scratch, TILE);
  for (let p = 0; p < k; p += DEPTH) {
    const depth = min(DEPTH, k - p);
    for (let top = 0; top < m; top += HEIGHT) {
      const bottom = min(top + HEIGHT, m);
      for (let i = top; i < bottom; i += 4) {
        const aPanel = realAddress(scratch, (i - top) * depth);
        packPanel(aPanel, realAddress(a, i * aRow + p * aColumn), m - i, depth, aRow, aColumn);
      }
      for (let j = 0, end = lowerOnly ? min(n, bottom) : n; j < end; j += 4) {
        packPanel(bPanel, realAddress(b, p * bRow + j * bColumn), n - j, depth, bColumn, bRow);
        for (let i = lowerOnly ? max(top, j) : top; i < bottom; i += 4) {
          const aPanel = realAddress(scratch, (i - top) * depth);
          const corner = realAddress(c, i + j * cColumn);
          if (i + 4 <= m && j + 4 <= n) addTile(depth, alpha, aPanel, bPanel, corner, cColumn);
          else addEdgeTile(min(4, m - i), min(4, n - j), depth, alpha, aPanel, bPanel, corner, cColumn, tile);
        }
      }
    }
  }
}
