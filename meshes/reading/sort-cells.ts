import type { CellList } from '../mesh.ts';

interface CellOrder {
  /** The element that each cell is. */
  readonly kept: Int32Array;
  /** The cell that each element became, or −1. */
  readonly cellOf: Int32Array;
}

/** A copy of the list's nodes, rising within each of these cells. */
function sortedNodes({ start, nodes }: CellList, cells: Int32Array): Int32Array {
  const sorted = nodes.slice();
  for (const cell of cells) {
    for (let index = start[cell] + 1; index < start[cell + 1]; index++) {
      const node = sorted[index];
      let place = index;
      for (; place > start[cell] && sorted[place - 1] > node; place--) sorted[place] = sorted[place - 1];
      sorted[place] = node;
    }
  }
  return sorted;
}

/**
 * Sorts cells by their nodes, lowest first, and keeps the first of each kind: Gmsh 2.2 repeats a cell for each
 * of its groups, and Abaqus decks stack layers of elements. A bucket for each lowest node keeps the time linear.
 */
export function sortDistinct(elements: CellList, cells: Int32Array, nodeCount: number): CellOrder {
  const { start } = elements;
  const sorted = sortedNodes(elements, cells);
  const compare = (a: number, b: number): number => {
    const length = start[a + 1] - start[a];
    let gap = length - (start[b + 1] - start[b]);
    for (let local = 1; gap === 0 && local < length; local++)
      gap = sorted[start[a] + local] - sorted[start[b] + local];
    return gap;
  };
  const next = new Int32Array(nodeCount + 1);
  for (const cell of cells) next[sorted[start[cell]] + 1]++;
  for (let node = 0; node < nodeCount; node++) next[node + 1] += next[node];
  const order = new Int32Array(cells.length);
  for (const cell of cells) order[next[sorted[start[cell]]]++] = cell;

  const cellOf = new Int32Array(elements.shapes.length).fill(-1);
  let count = 0;
  for (let node = 0, first = 0; node < nodeCount; first = next[node++]) {
    if (next[node] - first > 1) order.subarray(first, next[node]).sort((a, b) => compare(a, b) || a - b);
    for (let slot = first; slot < next[node]; slot++) {
      const element = order[slot];
      if (slot === first || compare(order[count - 1], element) !== 0) order[count++] = element;
      cellOf[element] = count - 1;
    }
  }
  return { kept: order.subarray(0, count), cellOf };
}

export function sortByLabel(labels: ArrayLike<number>, cells: Int32Array): CellOrder {
  const kept = cells.toSorted((a, b) => labels[a] - labels[b]);
  const cellOf = new Int32Array(labels.length).fill(-1);
  kept.forEach((element, cell) => (cellOf[element] = cell));
  return { kept, cellOf };
}
