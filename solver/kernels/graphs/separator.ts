import { bisect } from './bisect';
import { coarsen } from './coarsen';
import { GainQueue } from './gain-queue';
import { Ints, ints } from './stack';
import { WeightedGraph } from './weighted-graph';

export const SEPARATOR = 2;
/** Neither half may have over this part of the nodes. Uneven halves are worth a shorter separator. */
const MOST = 0.55;
/** The first separator comes from a cut of a graph this many times coarser. */
const COARSENING = 30;
const MAX_PASSES = 10;
/** A pass gives up after this many fruitless moves for each node of the separator, or so many in all. */
const PATIENCE_PER_NODE = 6;
const MOST_PATIENCE = 600;

/** What the separator loses if this node leaves it, and pulls in its neighbours on the side `from`. */
function gainOf(graph: WeightedGraph, partOf: Ints, node: i32, from: i32): i32 {
  let gain = graph.nodeWeights[node];
  for (let entry = graph.rowStart[node], end = graph.rowStart[node + 1]; entry < end; entry++) {
    if (partOf[graph.columns[entry]] == from) gain -= graph.nodeWeights[graph.columns[entry]];
  }
  return gain;
}

function pullIn(graph: WeightedGraph, partOf: Ints, node: i32, queue: GainQueue): void {
  const from = partOf[node];
  for (let entry = graph.rowStart[node], end = graph.rowStart[node + 1]; entry < end; entry++) {
    if (partOf[graph.columns[entry]] == SEPARATOR) queue.raise(graph.columns[entry], graph.nodeWeights[node]);
  }
  partOf[node] = SEPARATOR;
  queue.set(node, gainOf(graph, partOf, node, from));
}

/**
 * One pass of Ashcraft and Liu's refinement, towards one side: a separator node joins side `to`, and pulls
 * its neighbours on the other side into the separator. Returns whether the separator got lighter.
 * `sinceBest` is for the nodes that have moved since the best state, each move one step towards `to`.
 */
function shrinkTowards(
  graph: WeightedGraph,
  partOf: Ints,
  to: i32,
  queue: GainQueue,
  sinceBest: Ints,
): boolean {
  const from = 1 - to;
  let room = <i32>(MOST * graph.totalWeight);
  for (let node = 0; node < graph.nodes; node++) {
    if (partOf[node] == to) room -= graph.nodeWeights[node];
    else if (partOf[node] == SEPARATOR) queue.set(node, gainOf(graph, partOf, node, from));
  }
  const patience = min(PATIENCE_PER_NODE * queue.size, MOST_PATIENCE);
  let mostSaved = 0;
  let moves = 0;
  for (let saved = 0, fruitless = 0; fruitless < patience; fruitless++) {
    if (queue.size == 0 || room < graph.nodeWeights[queue.top]) break;
    saved += queue.topGain;
    const node = queue.pop();
    room -= graph.nodeWeights[node];
    partOf[node] = to;
    sinceBest[moves++] = node;
    for (let entry = graph.rowStart[node], end = graph.rowStart[node + 1]; entry < end; entry++) {
      if (partOf[graph.columns[entry]] != from) continue;
      pullIn(graph, partOf, graph.columns[entry], queue);
      sinceBest[moves++] = graph.columns[entry];
    }
    if (saved <= mostSaved) continue;
    mostSaved = saved;
    fruitless = moves = 0;
  }
  for (let move = 0; move < moves; move++)
    partOf[sinceBest[move]] = partOf[sinceBest[move]] == to ? SEPARATOR : from;
  queue.clear();
  return mostSaved > 0;
}

/** One side's border of a cut across few edges. */
function separatorFromCut(graph: WeightedGraph): Ints {
  const partOf = bisect(graph, MOST, 0.5);
  for (let node = 0; node < graph.nodes; node++) {
    for (let entry = graph.rowStart[node]; partOf[node] == 0 && entry < graph.rowStart[node + 1]; entry++) {
      if (partOf[graph.columns[entry]] == 1) partOf[node] = SEPARATOR;
    }
  }
  return partOf;
}

function separate(graph: WeightedGraph, queue: GainQueue, moves: Ints): Ints {
  const coarsening = coarsen(graph, graph.totalWeight / COARSENING);
  const partOf = coarsening
    ? coarsening.project(separate(coarsening.graph, queue, moves))
    : separatorFromCut(graph);
  for (let pass = 0, failures = 0; failures < 2 && pass < MAX_PASSES; pass++) {
    failures = shrinkTowards(graph, partOf, pass % 2, queue, moves) ? 0 : failures + 1;
  }
  return partOf;
}

/** Marks each node of a graph with unit weights 0, 1 or `SEPARATOR`, so that no edge joins 0 to 1 and the separator is small. */
export function findSeparator(graph: WeightedGraph): Ints {
  return separate(graph, GainQueue.create(graph.nodes), ints(2 * graph.nodes));
}
