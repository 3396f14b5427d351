// Lays the fronts out on the heap: their rows, their panels, and where the matrix's entries go in them.
import type { BlockMatrix } from '../sparse/block-matrix.ts';
import { ROOT } from './elimination-tree.ts';
import type { Supernodes } from './supernodes.ts';
import { KEPT, type Tasks } from './tasks.ts';

/** The 32-bit fields of `Front` in the kernels, which explains them. */
const FIELDS = ['width', 'height', 'panel', 'update', 'onStack', 'rows', 'places', 'vector', 'signs', 'entries', 'entryCount', 'firstChild', 'nextSibling'] as const; // prettier-ignore
const FIELD = Object.fromEntries(FIELDS.map((name, index) => [name, index])) as Record<
  (typeof FIELDS)[number],
  number
>;
/** An entry is its index in the matrix, its index in the panel, and its value as last taken. */
const ENTRY_WORDS = 4;

export interface Fronts {
  readonly count: number;
  readonly records: Uint32Array;
  /** What each pivot turned out to be, in the order of elimination. */
  readonly signs: Uint8Array;
  addressOf(front: number): number;
  widthOf(front: number): number;
}

function totalRows({ order, below }: Supernodes): number {
  return below.reduce((sum, count) => sum + count, order.length);
}

const lowerEntries = (rows: number, blocks: number, size: number): number =>
  (size * (blocks * size + rows)) / 2;

export function frontBytes(supernodes: Supernodes, { lengths }: Tasks, blocks: number, size: number): number {
  const { order, parent } = supernodes;
  const indices = 16 * size * totalRows(supernodes) + 4 * FIELDS.length * parent.length + size * order.length;
  return (
    8 * (lengths.panels + lengths.kept) + indices + 4 * ENTRY_WORDS * lowerEntries(order.length, blocks, size)
  );
}

/** Each front's nodes by position: its own, then those below that the matrix or a child brings in, sorted. */
function frontNodes(
  { pattern }: BlockMatrix,
  supernodes: Supernodes,
): { start: Int32Array; positions: Int32Array; children: number[][] } {
  const { order, position, first, parent, below } = supernodes;
  const start = new Int32Array(parent.length + 1);
  const positions = new Int32Array(totalRows(supernodes));
  const children = Array.from(parent, (): number[] => []);
  const lastFrontOf = new Int32Array(order.length).fill(-1);
  let count = 0;
  const include = (row: number, front: number): void => {
    if (row < first[front] || lastFrontOf[row] === front) return;
    lastFrontOf[row] = front;
    positions[count++] = row;
  };
  for (let s = 0; s < parent.length; s++) {
    for (let j = first[s]; j < first[s + 1]; j++) include(j, s);
    for (let j = first[s]; j < first[s + 1]; j++) {
      for (let entry = pattern.rowStart[order[j]]; entry < pattern.rowStart[order[j] + 1]; entry++) {
        include(position[pattern.columns[entry]], s);
      }
    }
    for (const child of children[s]) {
      for (let index = start[child + 1] - below[child]; index < start[child + 1]; index++)
        include(positions[index], s);
    }
    start[s + 1] = count;
    positions.subarray(count - below[s], count).sort();
    if (parent[s] !== ROOT) children[parent[s]].push(s);
  }
  return { start, positions, children };
}

/** Lists the matrix's lower entries in one front's columns, from `count` on. Returns the new count. */
function listEntries(
  { pattern, size }: BlockMatrix,
  { order, position, first }: Supernodes,
  front: number,
  height: number,
  placeOf: Int32Array,
  entries: Int32Array,
  count: number,
): number {
  for (let j = first[front]; j < first[front + 1]; j++) {
    for (let entry = pattern.rowStart[order[j]]; entry < pattern.rowStart[order[j] + 1]; entry++) {
      const i = position[pattern.columns[entry]];
      // The stored block is (j, i), and the panel takes its transpose.
      for (let a = 0; i >= j && a < size; a++) {
        for (let b = i === j ? a : 0; b < size; b++, count++) {
          entries[ENTRY_WORDS * count] = (entry * size + a) * size + b;
          entries[ENTRY_WORDS * count + 1] = (size * (j - first[front]) + a) * height + size * placeOf[i] + b;
        }
      }
    }
  }
  return count;
}

export function layOutFronts(
  matrix: BlockMatrix,
  supernodes: Supernodes,
  { stackOffset, lengths }: Tasks,
): Fronts {
  const { workspace, pattern, size } = matrix;
  const { heap } = workspace;
  const { order, first, parent, below } = supernodes;
  const { start, positions, children } = frontNodes(matrix, supernodes);
  const records = heap.u32(FIELDS.length * parent.length);
  const [rows, places] = [0, 1].map(() => heap.i32(size * positions.length));
  const vectors = heap.f64(size * positions.length);
  const signs = heap.u8(size * order.length);
  const entries = heap.i32(ENTRY_WORDS * lowerEntries(order.length, pattern.columns.length, size));
  let [panel, kept] = [lengths.panels, lengths.kept].map((length) => heap.f64(length).byteOffset);
  const addressOf = (front: number): number => records.byteOffset + 4 * FIELDS.length * front;

  const placeOf = new Int32Array(order.length);
  for (let s = 0, entryCount = 0; s < parent.length; s++) {
    const [at, offset] = [FIELDS.length * s, size * start[s]];
    const width = size * (first[s + 1] - first[s]);
    const height = width + size * below[s];
    for (let index = start[s]; index < start[s + 1]; index++) {
      placeOf[positions[index]] = index - start[s];
      for (let k = 0; k < size; k++) rows[size * index + k] = size * order[positions[index]] + k;
    }
    for (const child of children[s]) {
      for (let index = start[child + 1] - below[child]; index < start[child + 1]; index++) {
        for (let k = 0; k < size; k++) places[size * index + k] = size * placeOf[positions[index]] + k;
      }
      records[FIELDS.length * child + FIELD.nextSibling] = records[at + FIELD.firstChild];
      records[at + FIELD.firstChild] = addressOf(child);
    }
    const entriesEnd = listEntries(matrix, supernodes, s, height, placeOf, entries, entryCount);
    records[at + FIELD.width] = width;
    records[at + FIELD.height] = height;
    records[at + FIELD.panel] = panel;
    records[at + FIELD.update] = stackOffset[s] === KEPT ? kept : 8 * stackOffset[s];
    records[at + FIELD.onStack] = Number(stackOffset[s] !== KEPT);
    records[at + FIELD.rows] = rows.byteOffset + 4 * offset;
    records[at + FIELD.places] = places.byteOffset + 4 * (offset + width);
    records[at + FIELD.vector] = vectors.byteOffset + 8 * offset;
    records[at + FIELD.signs] = signs.byteOffset + size * first[s];
    records[at + FIELD.entries] = entries.byteOffset + 4 * ENTRY_WORDS * entryCount;
    records[at + FIELD.entryCount] = entriesEnd - entryCount;
    entryCount = entriesEnd;
    panel += 8 * width * height;
    if (stackOffset[s] === KEPT) kept += 8 * (height - width) ** 2;
  }
  return {
    count: parent.length,
    records,
    signs,
    addressOf,
    widthOf: (front) => records[FIELDS.length * front + FIELD.width],
  };
}
