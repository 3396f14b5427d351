import type { Graph } from '../sparse/pattern.ts';

export const ROOT = -1;

export function inversePermutation(order: Int32Array): Int32Array {
  const position = new Int32Array(order.length);
  for (let index = 0; index < order.length; index++) position[order[index]] = index;
  return position;
}

/** The parent of column j is the first row below the diagonal in column j of L (Liu). All are by position. */
export function eliminationTree(
  { rowStart, columns }: Graph,
  order: Int32Array,
  position: Int32Array,
): Int32Array {
  const parent = new Int32Array(order.length).fill(ROOT);
  const shortcut = parent.slice();
  for (let i = 0; i < order.length; i++) {
    for (let entry = rowStart[order[i]]; entry < rowStart[order[i] + 1]; entry++) {
      for (let j = position[columns[entry]], next; j !== ROOT && j < i; j = next) {
        next = shortcut[j];
        shortcut[j] = i;
        if (next === ROOT) parent[j] = i;
      }
    }
  }
  return parent;
}

/**
 * The entries below the diagonal in each column of L. Row i of L is the union of the tree's paths from
 * the entries of row i of A up to i. Gives up, and returns nothing, past `most` entries.
 */
export function columnCounts(
  { rowStart, columns }: Graph,
  order: Int32Array,
  position: Int32Array,
  parent: Int32Array,
  most: number,
): Int32Array | undefined {
  const counts = new Int32Array(order.length);
  const lastRowOf = new Int32Array(order.length);
  for (let i = 0, total = 0; i < order.length; i++) {
    for (let entry = rowStart[order[i]]; entry < rowStart[order[i] + 1]; entry++) {
      for (let j = position[columns[entry]]; j < i && lastRowOf[j] !== i; j = parent[j], total++) {
        lastRowOf[j] = i;
        counts[j]++;
      }
    }
    if (total > most) return undefined;
  }
  return counts;
}

/** Renumbers a forest whose parents follow their children, so that each subtree is a run that ends in its root. */
export function postorderNumbers(parent: Int32Array): Int32Array {
  const sizes = new Int32Array(parent.length).fill(1);
  for (let node = 0; node < parent.length; node++)
    if (parent[node] !== ROOT) sizes[parent[node]] += sizes[node];
  const numbers = new Int32Array(parent.length);
  /** The highest number still free under each node. */
  const free = new Int32Array(parent.length);
  for (let node = parent.length - 1, freeAtTop = node; node >= 0; node--) {
    numbers[node] = parent[node] === ROOT ? freeAtTop : free[parent[node]];
    if (parent[node] === ROOT) freeAtTop -= sizes[node];
    else free[parent[node]] -= sizes[node];
    free[node] = numbers[node] - 1;
  }
  return numbers;
}
