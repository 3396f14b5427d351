import { coarsen } from './coarsen';
import { refineCut } from './refine-cut';
import { filled, Ints, ints } from './stack';
import { WeightedGraph } from './weighted-graph';

const SEEDS = 4;

/** Side 0 grows breadth first from the seed until it has the part `aim` of the weight. */
function growSide(graph: WeightedGraph, seed: i32, aim: f64): Ints {
  const sideOf = filled(graph.nodes, 1);
  const isQueued = filled(graph.nodes, 0);
  const queue = ints(graph.nodes);
  isQueued[seed] = 1;
  queue[0] = seed;
  for (let head = 0, tail = 1, jump = 0, missing = aim * graph.totalWeight; missing > 0; head++) {
    if (head == tail) {
      while (isQueued[jump]) jump++;
      isQueued[jump] = 1;
      queue[tail++] = jump;
    }
    const node = queue[head];
    sideOf[node] = 0;
    missing -= graph.nodeWeights[node];
    for (let entry = graph.rowStart[node], end = graph.rowStart[node + 1]; entry < end; entry++) {
      const other = graph.columns[entry];
      if (!isQueued[other]) queue[tail++] = other;
      isQueued[other] = 1;
    }
  }
  return sideOf;
}

function bisectDirectly(graph: WeightedGraph, most: f64, aim: f64): Ints {
  let best = ints(0);
  for (let k = 0, least = i32.MAX_VALUE; k < SEEDS; k++) {
    const sideOf = growSide(graph, ((graph.nodes - 1) * k) / (SEEDS - 1), aim);
    const cut = refineCut(graph, sideOf, most, aim);
    if (cut < least) best = sideOf;
    least = min(least, cut);
  }
  return best;
}

/**
 * Cuts a graph in two across edges of little weight, with neither side over the part `most` of its weight:
 * coarsens it, cuts the coarsest graph, and refines the cut on the way back. Returns each node's side.
 * For uneven sides, `aim` is the part that side 0 should have, and each side is weighed as if its part were half.
 */
export function bisect(graph: WeightedGraph, most: f64, aim: f64): Ints {
  const coarsening = coarsen(graph);
  if (!coarsening) return bisectDirectly(graph, most, aim);
  const sideOf = coarsening.project(bisect(coarsening.graph, most, aim));
  refineCut(graph, sideOf, most, aim);
  return sideOf;
}
