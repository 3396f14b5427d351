import type { Graph } from '../sparse/pattern.ts';

/** A symmetric graph without loops, with a weight on each node and each edge. */
export interface WeightedGraph extends Graph {
  readonly nodeWeights: Int32Array;
  readonly edgeWeights: Int32Array;
}

export function totalWeight({ nodeWeights }: WeightedGraph): number {
  let total = 0;
  for (let node = 0; node < nodeWeights.length; node++) total += nodeWeights[node];
  return total;
}

/** The graph on some nodes, numbered as listed, with unit weights. `localOf` is −1 throughout, before and after. */
export function subgraph(
  { rowStart, columns }: Graph,
  nodes: Int32Array,
  localOf: Int32Array,
): WeightedGraph {
  let most = 0;
  for (let local = 0; local < nodes.length; local++) {
    localOf[nodes[local]] = local;
    most += rowStart[nodes[local] + 1] - rowStart[nodes[local]];
  }
  const start = new Int32Array(nodes.length + 1);
  const neighbours = new Int32Array(most);
  for (let local = 0, count = 0; local < nodes.length; local++) {
    for (let entry = rowStart[nodes[local]]; entry < rowStart[nodes[local] + 1]; entry++) {
      const other = localOf[columns[entry]];
      if (other >= 0 && other !== local) neighbours[count++] = other;
    }
    start[local + 1] = count;
  }
  for (let local = 0; local < nodes.length; local++) localOf[nodes[local]] = -1;
  const ones = new Int32Array(Math.max(most, nodes.length)).fill(1);
  return {
    rowStart: start,
    columns: neighbours,
    nodeWeights: ones.subarray(0, nodes.length),
    edgeWeights: ones,
  };
}
