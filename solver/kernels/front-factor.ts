// Factors a front's columns, and updates the rest of it. The large loops are called out of line, since V8 would
// take a tenth of a second to optimise one function with them all.
import { addDenseProduct } from './dense-product';
import { triangleStart } from './dense-vectors';
import {
  Factoring,
  Front,
  frontAt,
  NEGATIVE,
  panelAt,
  PERTURBED,
  POSITIVE,
  scratchOf,
  signOf,
  subtractColumns,
  updateOf,
  ZERO,
} from './front';
import { assemble } from './front-assembly';
import { int, pair, real, realAddress, setPair, setReal, shareStart } from './memory';
import { outOfLine } from './out-of-line';

/** Columns are factored this many at a time. `BLOCK` in direct/analysis.ts is the same number. */
const BLOCK: i32 = 32;
/** With no more columns than this, copying them for a dense product costs more than it saves. */
const NARROW: i32 = 4;

// prettier-ignore
/** C ← C − L[top…, 0…count] S L[left…, 0…count]ᵀ, for C of rows × columns: one product for each run of equal signs. */
function subtractEarlier(
  front: Front, count: i32, top: i32, rows: i32, left: i32, columns: i32, c: usize, stride: i32, scratch: usize,
): void {
  const height = front.height;
  for (let first = 0, end = 0; first < count; first = end) {
    const sign = signOf(front, first);
    while (end < count && signOf(front, end) == sign) end++;
    addDenseProduct(
      rows, columns, end - first, -sign,
      panelAt(front, top, first), 1, height,
      panelAt(front, left, first), height, 1,
      c, stride, top == left, realAddress(scratch, BLOCK),
    );
  }
}

/** y ← y − L[j…, first…end] S L[j, first…end]ᵀ, for one column y that begins at row j. */
function subtractFromColumn(front: Front, first: i32, end: i32, j: i32, y: usize, factors: usize): void {
  for (let p = first; p < end; p++)
    setReal(factors, p - first, signOf(front, p) * real(panelAt(front, j, p), 0));
  subtractColumns(y, front.height - j, panelAt(front, j, first), front.height, factors, end - first);
}

/** Decides what pivot j is, and scales its column. A zero pivot over a zero column is dropped. */
function eliminate(front: Front, thresholds: usize, j: i32): void {
  const column = panelAt(front, j, j);
  const length = front.height - j;
  let pivot = real(column, 0);
  let sign = pivot < 0 ? NEGATIVE : POSITIVE;
  const scale = real(front.vector, j) > 0 ? real(front.vector, j) : real(thresholds, 1);
  if (!(abs(pivot) > real(thresholds, 0) * scale)) {
    let largest: f64 = 0;
    for (let i = 1; i < length; i++) largest = max(largest, abs(real(column, i)));
    sign = largest > sqrt(real(thresholds, 0)) * scale ? PERTURBED : ZERO;
    pivot = sign == ZERO ? Infinity : 1e-8 * largest;
  }
  store<u8>(front.signs + <usize>j, sign);
  const inverse = 1 / sqrt(abs(pivot));
  const factor = sign == NEGATIVE ? -inverse : inverse;
  let i = 1;
  for (; i + 1 < length; i += 2) setPair(column, i, f64x2.mul(pair(column, i), f64x2.splat(factor)));
  if (i < length) setReal(column, i, real(column, i) * factor);
  setReal(column, 0, inverse);
}

/** Brings the rows from `top` to `bottom` of the block of columns from `first` up to date with all earlier columns. */
function updateRows(front: Front, first: i32, top: i32, bottom: i32, scratch: usize): void {
  const columns = min(BLOCK, front.width - first);
  const block = panelAt(front, top, first);
  outOfLine(subtractEarlier)(front, first, top, bottom - top, first, columns, block, front.height, scratch);
}

/** The same for a whole block. Shares take runs of rows. */
export function updateBlock(share: i32, shares: i32, factoring: Factoring, front: Front, first: i32): void {
  const top = first + shareStart(front.height - first, share, shares);
  const bottom = first + shareStart(front.height - first, share + 1, shares);
  updateRows(front, first, top, bottom, scratchOf(factoring, share));
}

/** Factors that block, a column at a time. */
export function factorBlock(share: i32, _shares: i32, factoring: Factoring, front: Front, first: i32): void {
  for (let j = first, end = min(first + BLOCK, front.width); j < end; j++) {
    subtractFromColumn(front, first, j, j, panelAt(front, j, j), scratchOf(factoring, share));
    eliminate(front, factoring.thresholds, j);
  }
}

/** U ← U − L₂₁ S L₂₁ᵀ. Shares take runs of columns. */
export function finishUpdate(share: i32, shares: i32, factoring: Factoring, front: Front): void {
  const size = front.height - front.width;
  finish(front, factoring, share, triangleStart(size, share, shares), triangleStart(size, share + 1, shares));
}

function finish(front: Front, factoring: Factoring, share: i32, first: i32, end: i32): void {
  const width = front.width;
  const size = front.height - width;
  const update = updateOf(front, factoring, share);
  const scratch = scratchOf(factoring, share);
  if (width > NARROW) {
    const corner = realAddress(update, first * (size + 1));
    const top = width + first;
    outOfLine(subtractEarlier)(front, width, top, size - first, top, end - first, corner, size, scratch);
    return;
  }
  for (let j = first; j < end; j++)
    subtractFromColumn(front, 0, width, width + j, realAddress(update, j * (size + 1)), scratch);
}

/** Factors runs of fronts, each on this one thread. `job` has where each share's runs begin, then each run's first front and end. */
export function factorFronts(share: i32, _shares: i32, factoring: Factoring, job: usize): void {
  for (let run = int(job, share); run < int(job, share + 1); run += 2) {
    for (let index = int(job, run); index < int(job, run + 1); index++) {
      const front = frontAt(factoring.fronts, index);
      outOfLine(assemble)(front, factoring, share, 0, front.height);
      for (let first = 0; first < front.width; first += BLOCK) {
        if (first > 0) updateRows(front, first, first, front.height, scratchOf(factoring, share));
        outOfLine(factorBlock)(share, 1, factoring, front, first);
      }
      finish(front, factoring, share, 0, front.height - front.width);
    }
  }
}
