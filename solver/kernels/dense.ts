// The loops of the dense methods. Entry (i, j) of a matrix a is at i · aRow + j · aColumn. One with no
// row step is column-major. Matrices are views into larger ones, so no loop runs past an odd length.
import { addDenseProduct, PRODUCT_SCRATCH } from './dense-product';
import { addMultiple, innerProduct, triangleStart } from './dense-vectors';
import { addProduct, addReal, int, pair, real, realAddress, setPair, setReal, shareStart } from './memory';

/** A share's first column: a multiple of four, chosen so that the shares of a square or a triangle are equal. */
function columnStart(n: i32, lowerOnly: bool, share: i32, shares: i32): i32 {
  if (lowerOnly) return triangleStart(n, share, shares);
  return share == shares ? n : shareStart(n, share, shares) & ~3;
}

// prettier-ignore
/** C ← C + α A B, as `addDenseProduct`, with the columns of C shared out. `scratch` has room for every share. */
export function denseProduct(
  share: i32, shares: i32, m: i32, n: i32, k: i32, alpha: f64,
  a: usize, aRow: i32, aColumn: i32,
  b: usize, bRow: i32, bColumn: i32,
  c: usize, cColumn: i32, lowerOnly: bool, scratch: usize,
): void {
  const left = columnStart(n, lowerOnly, share, shares);
  const width = columnStart(n, lowerOnly, share + 1, shares) - left;
  const top = lowerOnly ? left : 0;
  addDenseProduct(
    m - top, width, k, alpha,
    realAddress(a, top * aRow), aRow, aColumn,
    realAddress(b, left * bColumn), bRow, bColumn,
    realAddress(c, top + left * cColumn), cColumn, lowerOnly, realAddress(scratch, share * PRODUCT_SCRATCH),
  );
}

// prettier-ignore
/** C ← C + α x yᵀ, or its lower triangle. */
export function denseOuterProduct(
  share: i32, shares: i32, m: i32, n: i32, alpha: f64,
  x: usize, y: usize, yStep: i32, c: usize, cColumn: i32, lowerOnly: bool,
): void {
  const end = columnStart(n, lowerOnly, share + 1, shares);
  for (let j = columnStart(n, lowerOnly, share, shares); j < end; j++) {
    const top = lowerOnly ? j : 0;
    const factor = alpha * real(y, j * yStep);
    if (factor != 0) addMultiple(m - top, factor, realAddress(x, top), realAddress(c, top + j * cColumn));
  }
}

/** y ← y + α A x for four columns, which reads and writes y only once. */
function addFourColumns(m: i32, alpha: f64, a: usize, aColumn: i32, x: usize, xStep: i32, y: usize): void {
  const a1 = realAddress(a, aColumn), a2 = realAddress(a1, aColumn), a3 = realAddress(a2, aColumn); // prettier-ignore
  const x0 = f64x2.splat(alpha * real(x, 0));
  const x1 = f64x2.splat(alpha * real(x, xStep));
  const x2 = f64x2.splat(alpha * real(x, 2 * xStep));
  const x3 = f64x2.splat(alpha * real(x, 3 * xStep));
  let i = 0;
  for (; i + 1 < m; i += 2) {
    const half = addProduct(addProduct(pair(y, i), x0, pair(a, i)), x1, pair(a1, i));
    setPair(y, i, addProduct(addProduct(half, x2, pair(a2, i)), x3, pair(a3, i)));
  }
  for (let j = 0; i < m && j < 4; j++) addReal(y, i, alpha * real(x, j * xStep) * real(a, i + j * aColumn));
}

// prettier-ignore
/** y ← y + α A x, with the rows shared out. One of A's two steps is 1. */
export function denseGaxpy(
  share: i32, shares: i32, m: i32, n: i32, alpha: f64,
  a: usize, aRow: i32, aColumn: i32, x: usize, xStep: i32, y: usize,
): void {
  const top = shareStart(m, share, shares);
  const rows = shareStart(m, share + 1, shares) - top;
  a = realAddress(a, top * aRow);
  y = realAddress(y, top);
  if (aRow != 1) {
    for (let i = 0; i < rows; i++) addReal(y, i, alpha * innerProduct(n, realAddress(a, i * aRow), x, xStep));
    return;
  }
  let j = 0;
  for (; j + 3 < n; j += 4)
    addFourColumns(rows, alpha, realAddress(a, j * aColumn), aColumn, realAddress(x, j * xStep), xStep, y);
  for (; j < n; j++) addMultiple(rows, alpha * real(x, j * xStep), realAddress(a, j * aColumn), y);
}

// prettier-ignore
/** C ← α A + β C */
export function denseCombine(
  share: i32, shares: i32, m: i32, n: i32,
  alpha: f64, a: usize, aRow: i32, aColumn: i32,
  beta: f64, c: usize, cRow: i32, cColumn: i32,
): void {
  const alphas = f64x2.splat(alpha);
  const betas = f64x2.splat(beta);
  for (let j = shareStart(n, share, shares), end = shareStart(n, share + 1, shares); j < end; j++) {
    const x = realAddress(a, j * aColumn);
    const y = realAddress(c, j * cColumn);
    let i = 0;
    for (; aRow == 1 && cRow == 1 && i + 1 < m; i += 2)
      setPair(y, i, addProduct(f64x2.mul(alphas, pair(x, i)), betas, pair(y, i)));
    for (; i < m; i++) setReal(y, i * cRow, alpha * real(x, i * aRow) + beta * real(y, i * cRow));
  }
}

// prettier-ignore
/** cᵢⱼ ← a(order[i], order[j]), for square column-major matrices. */
export function densePermute(
  share: i32, shares: i32, n: i32, order: usize, a: usize, aColumn: i32, c: usize, cColumn: i32,
): void {
  for (let j = shareStart(n, share, shares), end = shareStart(n, share + 1, shares); j < end; j++) {
    const source = realAddress(a, int(order, j) * aColumn);
    for (let i = 0; i < n; i++) setReal(c, i + j * cColumn, real(source, int(order, i)));
  }
}

// prettier-ignore
/** x ← T⁻¹ x on one thread, for the lower or upper triangle T. With `unit`, its diagonal is taken as ones. */
export function denseSubstitute(
  _share: i32, _shares: i32, n: i32, t: usize, tRow: i32, tColumn: i32, lower: bool, unit: bool, x: usize,
): void {
  const byColumns = tRow == 1;
  // What is contiguous in memory lies either after the diagonal entry or before it.
  const after = lower == byColumns;
  for (let step = 0; step < n; step++) {
    const k = lower ? step : n - 1 - step;
    const first = after ? k + 1 : 0;
    const length = after ? n - first : k;
    const line = realAddress(t, first + k * (byColumns ? tColumn : tRow));
    let value = real(x, k);
    if (!byColumns) value -= innerProduct(length, line, realAddress(x, first), 1);
    if (!unit) value /= real(t, k * (tRow + tColumn));
    setReal(x, k, value);
    if (byColumns) addMultiple(length, -value, line, realAddress(x, first));
  }
}
