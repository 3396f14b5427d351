// The symbolic phase, on the graph of nodes. A node stands for `size` unknowns that are eliminated together.
import { nestedDissection } from '../ordering/nested-dissection.ts';
import { membersOf } from '../partition/parts.ts';
import type { Graph } from '../sparse/pattern.ts';
import { HEAP_LIMIT } from '../threads/heap.ts';
import {
  columnCounts,
  eliminationTree,
  inversePermutation,
  postorderNumbers,
  ROOT,
} from './elimination-tree.ts';

/** Runs of columns that are stored as one dense panel each, in postorder. */
export interface Supernodes {
  /** The node at each position, and the position of each node. */
  readonly order: Int32Array;
  readonly position: Int32Array;
  /** Supernode s has the positions from first[s] up to first[s + 1]. */
  readonly first: Int32Array;
  readonly parent: Int32Array;
  /** How many nodes each has below its own. */
  readonly below: Int32Array;
  /** The entries of L, its diagonal included, without the zeros that fill out the panels. */
  readonly fill: number;
}

/** Whether a panel of so many columns is worth this part of zeros: a small front costs more to handle than to compute. */
function worthMerging(columns: number, zeroPart: number): boolean {
  return zeroPart <= (columns <= 4 ? 0.6 : columns <= 16 ? 0.3 : columns <= 48 ? 0.1 : 0.03);
}

/** Columns by their parents. Among siblings, the one with the most rows adds the fewest zeros, so it comes first. */
function inOrderOfOffer(parent: Int32Array, counts: Int32Array): Int32Array {
  const count = parent.length + 1;
  const tallFirst = membersOf({ count, partOf: counts.map((rows) => parent.length - rows) }).nodes;
  const places = membersOf({ count, partOf: tallFirst.map((column) => parent[column] - ROOT) }).nodes;
  return places.map((place) => tallFirst[place]);
}

/** Merges each column's supernode into its parent's where that adds few zeros. Returns the top column of each column's. */
function amalgamate(parent: Int32Array, counts: Int32Array, size: number): Int32Array {
  const width = new Int32Array(parent.length).fill(1);
  const zeros = new Float64Array(parent.length);
  const merged = new Uint8Array(parent.length);
  const children = inOrderOfOffer(parent, counts);
  for (let index = 0; index < children.length; index++) {
    const child = children[index];
    const top = parent[child];
    if (top === ROOT) continue;
    const columns = width[child] + width[top];
    const added = width[child] * (width[top] + counts[top] - counts[child]);
    const allZeros = zeros[child] + zeros[top] + added;
    if (added > 0 && !worthMerging(size * columns, allZeros / (columns * ((columns + 1) / 2 + counts[top]))))
      continue;
    merged[child] = 1;
    width[top] = columns;
    zeros[top] = allZeros;
  }
  const topOf = new Int32Array(parent.length);
  for (let j = parent.length - 1; j >= 0; j--) topOf[j] = merged[j] ? topOf[parent[j]] : j;
  return topOf;
}

/** Returns nothing if the factor could not fit in the heap. */
export function findSupernodes(graph: Graph, size: number): Supernodes | undefined {
  const dissection = nestedDissection(graph);
  const dissectionPosition = inversePermutation(dissection);
  const tree = eliminationTree(graph, dissection, dissectionPosition);
  const counts = columnCounts(graph, dissection, dissectionPosition, tree, HEAP_LIMIT / (8 * size * size));
  if (!counts) return undefined;
  const topOf = amalgamate(tree, counts, size);

  const tops = topOf.filter((top, column) => top === column);
  const indexOf = new Int32Array(tree.length);
  tops.forEach((top, index) => (indexOf[top] = index));
  const above = tops.map((top) => (tree[top] === ROOT ? ROOT : indexOf[topOf[tree[top]]]));
  const numbers = postorderNumbers(above);
  const [parent, below] = [0, 1].map(() => new Int32Array(tops.length));
  tops.forEach((top, index) => {
    parent[numbers[index]] = above[index] === ROOT ? ROOT : numbers[above[index]];
    below[numbers[index]] = counts[top];
  });

  const supernodeOf = topOf.map((top) => numbers[indexOf[top]]);
  const { start: first, nodes: columns } = membersOf({ count: tops.length, partOf: supernodeOf });
  const order = columns.map((column) => dissection[column]);
  const fill = counts.reduce((sum, count) => sum + count * size * size + (size * (size + 1)) / 2, 0);
  return { order, position: inversePermutation(order), first, parent, below, fill };
}
