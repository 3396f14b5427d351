// Lays the fronts out on the heap: their rows, their panels, and where the matrix's entries go in them.
import { membersOf, type Members } from '../partition/parts.ts';
import type { BlockMatrix } from '../sparse/block-matrix.ts';
import { recordWords, wordsOf } from '../threads/records.ts';
import { ROOT } from './elimination-tree.ts';
import { lowerEntries, totalRows, type Analysis } from './analysis.ts';
import { KEPT } from './tasks.ts';

/** `Front` in the kernels explains its fields. */
const [FIELD, FRONT_WORDS] = [wordsOf('Front'), recordWords('Front')];
/** An entry is its index in the matrix, its index in the panel, and its value as last taken. */
const ENTRY_WORDS = recordWords('Entry');

export interface Fronts {
  readonly count: number;
  /** One more than `count`: the last has only entries, those that the analysis took for zeros. */
  readonly records: Uint32Array;
  /** What each pivot turned out to be, in the order of elimination. */
  readonly signs: Uint8Array;
  addressOf(front: number): number;
  widthOf(front: number): number;
}

/** Each front's nodes by position: its own, then those below that the matrix or a child brings in, sorted. */
function frontNodes(
  { graph, supernodes }: Analysis,
  children: Members,
): { start: Int32Array; positions: Int32Array } {
  const { order, position, first, parent, below } = supernodes;
  const start = new Int32Array(parent.length + 1);
  const positions = new Int32Array(totalRows(supernodes));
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
      for (let entry = graph.rowStart[order[j]]; entry < graph.rowStart[order[j] + 1]; entry++) {
        include(position[graph.columns[entry]], s);
      }
    }
    for (let k = children.start[s]; k < children.start[s + 1]; k++) {
      const child = children.nodes[k];
      for (let index = start[child + 1] - below[child]; index < start[child + 1]; index++)
        include(positions[index], s);
    }
    start[s + 1] = count;
    positions.subarray(count - below[s], count).sort();
  }
  return { start, positions };
}

/** Lists the matrix's lower entries in one front's columns, from `count` on. Returns the new count. */
function listEntries(
  { graph, supernodes: { order, position, first } }: Analysis,
  size: number,
  front: number,
  height: number,
  placeOf: Int32Array,
  entries: Int32Array,
  count: number,
): number {
  for (let j = first[front]; j < first[front + 1]; j++) {
    for (let entry = graph.rowStart[order[j]]; entry < graph.rowStart[order[j] + 1]; entry++) {
      const i = position[graph.columns[entry]];
      // The stored block is (j, i), and the panel takes its transpose.
      for (let a = 0; i >= j && a < size; a++) {
        for (let b = i === j ? a : 0; b < size; b++, count++) {
          entries[ENTRY_WORDS * count] = (graph.entries[entry] * size + a) * size + b;
          entries[ENTRY_WORDS * count + 1] = (size * (j - first[front]) + a) * height + size * placeOf[i] + b;
        }
      }
    }
  }
  return count;
}

/** Lists the lower entries of the blocks that the analysis passed over, from `count` on. Returns the new count. */
function listOmitted(
  { pattern, size }: BlockMatrix,
  { graph }: Analysis,
  entries: Int32Array,
  count: number,
): number {
  for (let row = 0; row < pattern.rows; row++) {
    for (
      let entry = pattern.rowStart[row], kept = graph.rowStart[row];
      entry < pattern.diagonal[row];
      entry++
    ) {
      if (graph.entries[kept] === entry) kept++;
      else for (let k = 0; k < size * size; k++) entries[ENTRY_WORDS * count++] = entry * size * size + k;
    }
  }
  return count;
}

export function layOutFronts(matrix: BlockMatrix, analysis: Analysis): Fronts {
  const { supernodes, tasks } = analysis;
  const { stackOffset, lengths } = tasks;
  const { workspace, pattern, size } = matrix;
  const { heap } = workspace;
  const { order, first, parent, below } = supernodes;
  const children = membersOf({
    count: parent.length + 1,
    partOf: parent.map((above) => (above === ROOT ? parent.length : above)),
  });
  const { start, positions } = frontNodes(analysis, children);
  const records = heap.u32(FRONT_WORDS * (parent.length + 1));
  const [rows, places] = [0, 1].map(() => heap.i32(size * positions.length));
  const vectors = heap.f64(size * positions.length);
  const signs = heap.u8(size * order.length);
  const entries = heap.i32(ENTRY_WORDS * lowerEntries(order.length, pattern.columns.length, size));
  let [panel, kept] = [lengths.panels, lengths.kept].map((length) => heap.f64(length).byteOffset);
  const addressOf = (front: number): number => records.byteOffset + 4 * FRONT_WORDS * front;

  const placeOf = new Int32Array(order.length);
  let entryCount = 0;
  for (let s = 0; s < parent.length; s++) {
    const at = FRONT_WORDS * s;
    const offset = size * start[s];
    const width = size * (first[s + 1] - first[s]);
    const height = width + size * below[s];
    for (let index = start[s]; index < start[s + 1]; index++) {
      placeOf[positions[index]] = index - start[s];
      for (let k = 0; k < size; k++) rows[size * index + k] = size * order[positions[index]] + k;
    }
    for (let c = children.start[s]; c < children.start[s + 1]; c++) {
      const child = children.nodes[c];
      for (let index = start[child + 1] - below[child]; index < start[child + 1]; index++) {
        for (let k = 0; k < size; k++) places[size * index + k] = size * placeOf[positions[index]] + k;
      }
      records[FRONT_WORDS * child + FIELD.nextSibling] = records[at + FIELD.firstChild];
      records[at + FIELD.firstChild] = addressOf(child);
    }
    const entriesEnd = listEntries(analysis, size, s, height, placeOf, entries, entryCount);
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
  const omitted = FRONT_WORDS * parent.length;
  records[omitted + FIELD.entries] = entries.byteOffset + 4 * ENTRY_WORDS * entryCount;
  records[omitted + FIELD.entryCount] = listOmitted(matrix, analysis, entries, entryCount) - entryCount;
  return {
    count: parent.length,
    records,
    signs,
    addressOf,
    widthOf: (front) => records[FRONT_WORDS * front + FIELD.width],
  };
}
