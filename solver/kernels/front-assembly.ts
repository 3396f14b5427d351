// Fills a front with the matrix's entries and its children's update matrices.
import { triangleStart } from './dense-vectors';
import { entryAt, Factoring, Front, frontAt, panelAt, updateOf } from './front';
import { addReal, clearReals, int, pair, real, realAddress, setPair, setReal, shareStart } from './memory';
import { outOfLine } from './out-of-line';

/** Copies the matrix's values into the fronts' entries, and marks each front in which one has changed. */
export function takeValues(
  share: i32,
  shares: i32,
  fronts: usize,
  count: i32,
  values: usize,
  changed: usize,
): void {
  const end = shareStart(count, share + 1, shares);
  for (let index = shareStart(count, share, shares); index < end; index++) {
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

/** Sums the matrix's entries and the children's updates, and notes each diagonal entry of the matrix in `vector`. */
export function assembleFront(share: i32, shares: i32, factoring: Factoring, front: Front): void {
  const first = triangleStart(front.height, share, shares);
  outOfLine(assemble)(front, factoring, share, first, triangleStart(front.height, share + 1, shares));
}

/** The front's columns from `first` to `end`. */
export function assemble(front: Front, factoring: Factoring, share: i32, first: i32, end: i32): void {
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
  for (let child = front.firstChild; child; child = child!.nextSibling) {
    extendAdd(front, update, first, end, child, updateOf(child, factoring, share));
  }
}
