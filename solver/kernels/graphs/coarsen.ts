// Karypis and Kumar's multilevel scheme: pairs of nodes merge along heavy edges.
import { filled, Ints, ints, record } from './stack';
import { emptyGraph, WeightedGraph } from './weighted-graph';

const COARSEST_NODES = 60;
/** Coarsening stops once it no longer shrinks the graph to this part, as on a star. */
const SHRINKS = 0.9;

@unmanaged
export class Coarsening {
  graph: WeightedGraph;
  fineNodes: i32;
  coarseOf: Ints;

  /** Gives each fine node the part of the coarse node that it went into. */
  project(coarseParts: Ints): Ints {
    const parts = ints(this.fineNodes);
    for (let node = 0; node < this.fineNodes; node++) parts[node] = coarseParts[this.coarseOf[node]];
    return parts;
  }
}

/** Pairs each node with the free neighbour across its heaviest edge, or with itself. No pair weighs over `heaviest`. */
function matchHeavyEdges(graph: WeightedGraph, heaviest: i32): Ints {
  const mate = filled(graph.nodes, -1);
  for (let node = 0; node < graph.nodes; node++) {
    if (mate[node] >= 0) continue;
    const room = heaviest - graph.nodeWeights[node];
    let best = node;
    for (let entry = graph.rowStart[node], end = graph.rowStart[node + 1], weight = 0; entry < end; entry++) {
      const other = graph.columns[entry];
      if (mate[other] >= 0 || graph.edgeWeights[entry] <= weight || graph.nodeWeights[other] > room) continue;
      best = other;
      weight = graph.edgeWeights[entry];
    }
    mate[node] = best;
    mate[best] = node;
  }
  return mate;
}

/** The graph of the pairs, in which weights add up. */
function contract(fine: WeightedGraph, mate: Ints, coarseOf: Ints, pairs: i32): WeightedGraph {
  const graph = emptyGraph(pairs, fine.rowStart[fine.nodes], fine.totalWeight);
  const lastEntryOf = filled(pairs, -1);
  for (let node = 0, entries = 0; node < fine.nodes; node++) {
    if (mate[node] < node) continue;
    const coarse = coarseOf[node];
    const first = entries;
    let weight = 0;
    for (let member = node; member >= 0; member = mate[member] > member ? mate[member] : -1) {
      weight += fine.nodeWeights[member];
      for (let entry = fine.rowStart[member], end = fine.rowStart[member + 1]; entry < end; entry++) {
        const other = coarseOf[fine.columns[entry]];
        if (other == coarse) continue;
        if (lastEntryOf[other] < first) {
          lastEntryOf[other] = entries;
          graph.edgeWeights[entries] = 0;
          graph.columns[entries++] = other;
        }
        graph.edgeWeights[lastEntryOf[other]] += fine.edgeWeights[entry];
      }
    }
    graph.nodeWeights[coarse] = weight;
    graph.rowStart[coarse + 1] = entries;
  }
  return graph;
}

/** Returns nothing if the graph has no more than `enough` nodes, or few, or will not shrink. */
export function coarsen(fine: WeightedGraph, enough: i32 = 0): Coarsening | null {
  if (fine.nodes <= max(enough, COARSEST_NODES)) return null;
  const mate = matchHeavyEdges(fine, (3 * fine.totalWeight) / COARSEST_NODES);
  const coarseOf = ints(fine.nodes);
  let pairs = 0;
  for (let node = 0; node < fine.nodes; node++)
    coarseOf[node] = mate[node] < node ? coarseOf[mate[node]] : pairs++;
  if (pairs > SHRINKS * fine.nodes) return null;
  const coarsening = record<Coarsening>();
  coarsening.graph = contract(fine, mate, coarseOf, pairs);
  coarsening.fineNodes = fine.nodes;
  coarsening.coarseOf = coarseOf;
  return coarsening;
}
