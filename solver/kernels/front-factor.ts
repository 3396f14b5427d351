// The numeric phase of the multifrontal method: assemble a front, factor its columns, update the rest.
import { addDenseProduct } from './dense-product';
import {
  entryAt,
  Front,
  frontAt,
  NEGATIVE,
  panelAt,
  PERTURBED,
  POSITIVE,
  signOf,
  subtractColumns,
  ZERO,
} from './front';
import { addReal, clearReals, int, pair, real, realAddress, setPair, setReal, shareStart } from './memory';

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

/** Columns are factored this many at a time. `BLOCK` in direct/multifrontal.ts is the same number. */
const BLOCK: i32 = 32;
/** With no more columns than this, copying them for a dense product costs more than it saves. */
const NARROW: i32 = 4;

function scratchOf(factoring: Factoring, share: i32): usize {
  return realAddress(factoring.scratch, share * factoring.scratchLength);
}

function updateOf(front: Front, factoring: Factoring, share: i32): usize {
  return front.onStack
    ? realAddress(scratchOf(factoring, share), factoring.stackAt) + front.update
    : front.update;
}

/** Where row 0 of a front's column would be: the update matrix has only the rows from `width` on. */
function columnOf(front: Front, update: usize, column: i32): usize {
  const width = front.width;
  return column < width
    ? panelAt(front, 0, column)
    : realAddress(update, (column - width) * (front.height - width) - width);
}

/** Adds a child's update matrix to the front's columns from `first` to `end`. */
function extendAdd(
  front: Front,
  update: usize,
  first: i32,
  end: i32,
  child: Front,
  childUpdate: usize,
): void {
  const size = child.height - child.width;
  const places = child.places;
  for (let j = 0; j < size; j++) {
    const place = int(places, j);
    if (place < first || place >= end) continue;
    const target = columnOf(front, update, place);
    const source = realAddress(childUpdate, j * size);
    let i = j;
    for (; i + 1 < size; i += 2) {
      const row = int(places, i);
      const next = int(places, i + 1);
      if (next == row + 1) {
        setPair(target, row, f64x2.add(pair(target, row), pair(source, i)));
      } else {
        addReal(target, row, real(source, i));
        addReal(target, next, real(source, i + 1));
      }
    }
    if (i < size) addReal(target, int(places, i), real(source, i));
  }
}

/** Where a share's columns of a lower triangle begin, so that all have equal areas. A multiple of four. */
function triangleStart(size: i32, share: i32, shares: i32): i32 {
  return share == shares ? size : (<i32>(size * (1 - sqrt(1 - <f64>share / shares)))) & ~3;
}

/** Sums the matrix's entries and the children's updates, and notes each diagonal entry of the matrix in `vector`. */
export function assembleFront(share: i32, shares: i32, factoring: Factoring, front: Front): void {
  assemble(
    front,
    factoring,
    share,
    triangleStart(front.height, share, shares),
    triangleStart(front.height, share + 1, shares),
  );
}

function assemble(front: Front, factoring: Factoring, share: i32, first: i32, end: i32): void {
  const width = front.width;
  const height = front.height;
  const update = updateOf(front, factoring, share);
  const panelFirst = height * min(first, width);
  const panelEnd = height * min(end, width);
  clearReals(front.panel, panelFirst, panelEnd);
  clearReals(update, (height - width) * max(first - width, 0), (height - width) * max(end - width, 0));
  for (let index = 0; index < front.entryCount; index++) {
    const entry = entryAt(front, index);
    if (entry.target >= panelFirst && entry.target < panelEnd)
      setReal(front.panel, entry.target, entry.value);
  }
  for (let j = first; j < min(end, width); j++) setReal(front.vector, j, abs(real(panelAt(front, j, j), 0)));
  for (
    let child = changetype<Front>(front.firstChild);
    changetype<usize>(child) != 0;
    child = changetype<Front>(child.nextSibling)
  ) {
    extendAdd(front, update, first, end, child, updateOf(child, factoring, share));
  }
}

/** C ← C − L[top…, 0…count] S L[left…, 0…count]ᵀ, for C of rows × columns: one product for each run of equal signs. */
function subtractEarlier(
  front: Front,
  count: i32,
  top: i32,
  rows: i32,
  left: i32,
  columns: i32,
  c: usize,
  stride: i32,
  scratch: usize,
): void {
  const height = front.height;
  for (let first = 0, end = 0; first < count; first = end) {
    const sign = signOf(front, first);
    while (end < count && signOf(front, end) == sign) end++;
    const a = panelAt(front, top, first);
    const b = panelAt(front, left, first);
    addDenseProduct(
      rows,
      columns,
      end - first,
      -sign,
      a,
      1,
      height,
      b,
      height,
      1,
      c,
      stride,
      top == left,
      realAddress(scratch, BLOCK),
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

/** Brings the block of columns from `first` up to date with all earlier ones. Shares take runs of rows. */
export function updateBlock(share: i32, shares: i32, factoring: Factoring, front: Front, first: i32): void {
  const top = first + shareStart(front.height - first, share, shares);
  const rows = first + shareStart(front.height - first, share + 1, shares) - top;
  const columns = min(BLOCK, front.width - first);
  subtractEarlier(
    front,
    first,
    top,
    rows,
    first,
    columns,
    panelAt(front, top, first),
    front.height,
    scratchOf(factoring, share),
  );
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
    subtractEarlier(
      front,
      width,
      width + first,
      size - first,
      width + first,
      end - first,
      realAddress(update, first * (size + 1)),
      size,
      scratch,
    );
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
      assemble(front, factoring, share, 0, front.height);
      for (let first = 0; first < front.width; first += BLOCK) {
        const columns = min(BLOCK, front.width - first);
        subtractEarlier(
          front,
          first,
          first,
          front.height - first,
          first,
          columns,
          panelAt(front, first, first),
          front.height,
          scratchOf(factoring, share),
        );
        factorBlock(share, 1, factoring, front, first);
      }
      finish(front, factoring, share, 0, front.height - front.width);
    }
  }
}

/** Copies the matrix's values into the fronts' entries, and marks each front in which one has changed. */
export function takeValues(
  share: i32,
  shares: i32,
  fronts: usize,
  count: i32,
  values: usize,
  changed: usize,
): void {
  for (
    let index = shareStart(count, share, shares), end = shareStart(count, share + 1, shares);
    index < end;
    index++
  ) {
    const front = frontAt(fronts, index);
    let differs = false;
    for (let k = 0; k < front.entryCount; k++) {
      const entry = entryAt(front, k);
      const value = real(values, entry.source);
      if (value == entry.value) continue;
      entry.value = value;
      differs = true;
    }
    store<bool>(changed + <usize>index, differs);
  }
}
