// A front is one supernode's dense matrix in the multifrontal method: `width` columns of L, and below and
// to the right of them the update matrix that it passes to its parent. Both are column-major.
import { addProduct, low, pair, real, realAddress, setPair, setReal } from './memory';

/** The record that `layOutFronts` writes. */
@unmanaged
export class Front {
  width: i32;
  height: i32;
  /** height × width of L, with the inverse of each diagonal entry in its place. */
  panel: usize;
  /** An address; or with `onStack`, an offset into the thread's stack. */
  update: usize;
  onStack: i32;
  /** The unknown of each row; and for each row below `width`, its row in the parent. */
  rows: usize;
  places: usize;
  /** `height` reals for the substitutions. */
  vector: usize;
  /** A byte for each pivot: one of the constants below. */
  signs: usize;
  entries: usize;
  entryCount: i32;
  firstChild: Front | null;
  nextSibling: Front | null;
}

/** An entry of the matrix: its index there, its index in the panel, and its value as last taken. */
@unmanaged
export class Entry {
  source: i32;
  target: i32;
  value: f64;
}

/** The record that `Multifrontal` writes. */
@unmanaged
export class Factoring {
  fronts: usize;
  /** Two reals: the part of its diagonal entry below which a pivot is zero, and the scale for a zero entry. */
  thresholds: usize;
  /** For each share, `scratchLength` reals: `BLOCK` factors, then scratch for products, then a stack from `stackAt`. */
  scratch: usize;
  scratchLength: i32;
  stackAt: i32;
}

// A = L S Lᵀ, where S is diagonal with entries 1, −1 and 0. `PIVOT` in direct/multifrontal.ts has the same codes.
export const POSITIVE: u8 = 0;
export const NEGATIVE: u8 = 1;
export const ZERO: u8 = 2;
/** Zero, though its column is not: a small positive pivot took its place. */
export const PERTURBED: u8 = 3;

export function signOf(front: Front, column: i32): f64 {
  return load<u8>(front.signs + <usize>column) == NEGATIVE ? -1 : 1;
}

export function frontAt(records: usize, index: i32): Front {
  return changetype<Front>(records + <usize>index * offsetof<Front>());
}

export function entryAt(front: Front, index: i32): Entry {
  return changetype<Entry>(front.entries + <usize>index * offsetof<Entry>());
}

export function panelAt(front: Front, row: i32, column: i32): usize {
  return realAddress(front.panel, row + column * front.height);
}

export function scratchOf(factoring: Factoring, share: i32): usize {
  return realAddress(factoring.scratch, share * factoring.scratchLength);
}

export function updateOf(front: Front, factoring: Factoring, share: i32): usize {
  return front.onStack
    ? realAddress(scratchOf(factoring, share), factoring.stackAt) + front.update
    : front.update;
}

/** The next two rows of Σ fₚ · column p. */
function combination(count: i32, columns: usize, gap: usize, f0: v128, f1: v128, f2: v128, f3: v128): v128 {
  let sum = f64x2.mul(f0, pair(columns, 0));
  if (count > 1) sum = addProduct(sum, f1, pair(columns + gap, 0));
  if (count > 2) sum = addProduct(sum, f2, pair(columns + 2 * gap, 0));
  if (count > 3) sum = addProduct(sum, f3, pair(columns + 3 * gap, 0));
  return sum;
}

function subtractSome(count: i32, y: usize, length: i32, columns: usize, stride: i32, factors: usize): void {
  const f0 = v128.load64_splat(factors);
  const f1 = count > 1 ? v128.load64_splat(factors, 8) : f0;
  const f2 = count > 2 ? v128.load64_splat(factors, 16) : f0;
  const f3 = count > 3 ? v128.load64_splat(factors, 24) : f0;
  const gap = realAddress(0, stride);
  for (const end = realAddress(y, length & ~1); y != end; y += 16, columns += 16) {
    setPair(y, 0, f64x2.sub(pair(y, 0), combination(count, columns, gap, f0, f1, f2, f3)));
  }
  if (length & 1) setReal(y, 0, real(y, 0) - low(combination(count, columns, gap, f0, f1, f2, f3)));
}

/** y ← y − Σ factors[p] · column p, for `count` columns that are `stride` apart, four at a time. */
export function subtractColumns(
  y: usize,
  length: i32,
  columns: usize,
  stride: i32,
  factors: usize,
  count: i32,
): void {
  for (; count >= 4; count -= 4, factors += 32, columns = realAddress(columns, 4 * stride)) {
    subtractSome(4, y, length, columns, stride, factors);
  }
  if (count == 3) subtractSome(3, y, length, columns, stride, factors);
  else if (count == 2) subtractSome(2, y, length, columns, stride, factors);
  else if (count == 1) subtractSome(1, y, length, columns, stride, factors);
}
