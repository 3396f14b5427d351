import type { NodeGraph } from './node-graph.ts';

/** Appends the unvisited nodes that `seed` reaches to order[first…], breadth first. Returns the new end. */
function sweep(
  { rowStart, columns }: NodeGraph,
  seed: number,
  order: Int32Array,
  first: number,
  visited: Uint8Array,
): number {
  const degree = (node: number): number => rowStart[node + 1] - rowStart[node];
  let end = first;
  order[end++] = seed;
  visited[seed] = 1;
  for (let head = first; head < end; head++) {
    const firstChild = end;
    for (let entry = rowStart[order[head]]; entry < rowStart[order[head] + 1]; entry++) {
      const node = columns[entry];
      if (visited[node]) continue;
      visited[node] = 1;
      let place = end++;
      for (; place > firstChild && degree(order[place - 1]) > degree(node); place--)
        order[place] = order[place - 1];
      order[place] = node;
    }
  }
  return end;
}

/**
 * The nodes in reverse Cuthill-McKee order, less those in no cell. Neighbours get close numbers, which
 * suits the cache and IC(0), and makes a run of consecutive nodes a slice of the body.
 */
export function bandOrder(graph: NodeGraph): Int32Array {
  const { rowStart } = graph;
  const order = new Int32Array(rowStart.length - 1);
  const visited = new Uint8Array(order.length);
  let first = 0;
  for (let seed = 0; seed < order.length; seed++) {
    if (visited[seed] || rowStart[seed] === rowStart[seed + 1]) continue;
    const end = sweep(graph, seed, order, first, visited);
    // Starting again from the farthest node finds an end of the body.
    for (let restart = 0; restart < 2; restart++) {
      for (const node of order.subarray(first, end)) visited[node] = 0;
      sweep(graph, order[end - 1], order, first, visited);
    }
    first = end;
  }
  return order.subarray(0, first).reverse();
}
