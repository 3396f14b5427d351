import type { WeightedGraph } from './weighted-graph.ts';

export interface Coarsening {
  readonly graph: WeightedGraph;
  /** Gives each fine node the part of the coarse node that it went into. */
  project(coarseParts: Uint8Array): Uint8Array;
}

const COARSEST_NODES = 60;
/** Coarsening stops once it no longer shrinks the graph to this part, as on a star. */
const SHRINKS = 0.9;

/** Pairs each node with the free neighbour across its heaviest edge, or with itself. No pair weighs over `heaviest`. */
function matchHeavyEdges(
  { rowStart, columns, nodeWeights, edgeWeights }: WeightedGraph,
  heaviest: number,
): Int32Array {
  const mate = new Int32Array(nodeWeights.length).fill(-1);
  for (let node = 0; node < mate.length; node++) {
    if (mate[node] >= 0) continue;
    let best = node;
    for (let entry = rowStart[node], weight = 0; entry < rowStart[node + 1]; entry++) {
      const other = columns[entry];
      if (
        mate[other] >= 0 ||
        edgeWeights[entry] <= weight ||
        nodeWeights[node] + nodeWeights[other] > heaviest
      )
        continue;
      best = other;
      weight = edgeWeights[entry];
    }
    mate[node] = best;
    mate[best] = node;
  }
  return mate;
}

/** Merges pairs of nodes along heavy edges (Karypis and Kumar's multilevel scheme), unless the graph, of weight `total`, has `enough` nodes or few. */
export function coarsen(fine: WeightedGraph, total: number, enough: number = 0): Coarsening | undefined {
  if (fine.nodeWeights.length <= Math.max(enough, COARSEST_NODES)) return undefined;
  const mate = matchHeavyEdges(fine, (3 * total) / COARSEST_NODES);
  const coarseOf = new Int32Array(mate.length);
  let count = 0;
  for (let node = 0; node < mate.length; node++)
    coarseOf[node] = mate[node] < node ? coarseOf[mate[node]] : count++;

  if (count > SHRINKS * mate.length) return undefined;

  const rowStart = new Int32Array(count + 1);
  const nodeWeights = new Int32Array(count);
  const columns = new Int32Array(fine.rowStart[mate.length]);
  const edgeWeights = new Int32Array(columns.length);
  const lastEntryOf = new Int32Array(count).fill(-1);
  for (let node = 0, edges = 0; node < mate.length; node++) {
    if (mate[node] < node) continue;
    const coarse = coarseOf[node];
    for (let member = node; member >= 0; member = mate[member] > member ? mate[member] : -1) {
      nodeWeights[coarse] += fine.nodeWeights[member];
      for (let entry = fine.rowStart[member]; entry < fine.rowStart[member + 1]; entry++) {
        const other = coarseOf[fine.columns[entry]];
        if (other === coarse) continue;
        if (lastEntryOf[other] < rowStart[coarse]) {
          lastEntryOf[other] = edges;
          columns[edges++] = other;
        }
        edgeWeights[lastEntryOf[other]] += fine.edgeWeights[entry];
      }
    }
    rowStart[coarse + 1] = edges;
  }
  const project = (coarseParts: Uint8Array): Uint8Array => {
    const parts = new Uint8Array(coarseOf.length);
    for (let node = 0; node < parts.length; node++) parts[node] = coarseParts[coarseOf[node]];
    return parts;
  };
  return { graph: { rowStart, columns, nodeWeights, edgeWeights }, project };
}
