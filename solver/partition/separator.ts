import { bisect } from './bisect.ts';
import { coarsen } from './coarsen.ts';
import { GainQueue } from './gain-queue.ts';
import type { WeightedGraph } from './weighted-graph.ts';

export const SEPARATOR = 2;
/** Neither half may have over this part of the nodes. Uneven halves are worth a shorter separator. */
const MOST = 0.55;
/** The first separator comes from a cut of a graph this many times coarser. */
const COARSENING = 30;
const MAX_PASSES = 10;
/** A pass gives up after this many fruitless moves for each node of the separator, or so many in all. */
const PATIENCE = { perNode: 6, most: 600 };

/**
 * One pass of Ashcraft and Liu's refinement, towards one side: a separator node joins side `to`, and pulls
 * its neighbours on the other side into the separator. Returns whether the separator got lighter.
 */
function shrinkTowards(
  graph: WeightedGraph,
  partOf: Uint8Array,
  to: number,
  limit: number,
  queue: GainQueue,
): boolean {
  const { rowStart, columns, nodeWeights } = graph;
  const from = 1 - to;
  const enqueue = (node: number): void => {
    let gain = nodeWeights[node];
    for (let entry = rowStart[node]; entry < rowStart[node + 1]; entry++) {
      if (partOf[columns[entry]] === from) gain -= nodeWeights[columns[entry]];
    }
    queue.set(node, gain);
  };
  let room = limit;
  for (let node = 0; node < partOf.length; node++) {
    if (partOf[node] === to) room -= nodeWeights[node];
    else if (partOf[node] === SEPARATOR) enqueue(node);
  }
  const allowed = Math.min(PATIENCE.perNode * queue.size, PATIENCE.most);
  /** The nodes that have moved since the best state. Each move is one step from `from` towards `to`. */
  const sinceBest: number[] = [];
  let [saved, mostSaved] = [0, 0];
  for (
    let fruitless = 0;
    queue.size > 0 && room >= nodeWeights[queue.top] && fruitless < allowed;
    fruitless++
  ) {
    const node = queue.top;
    saved += queue.topGain;
    room -= nodeWeights[node];
    queue.remove(node);
    partOf[node] = to;
    sinceBest.push(node);
    for (let entry = rowStart[node]; entry < rowStart[node + 1]; entry++) {
      const pulled = columns[entry];
      if (partOf[pulled] !== from) continue;
      for (let next = rowStart[pulled]; next < rowStart[pulled + 1]; next++) {
        if (partOf[columns[next]] === SEPARATOR) queue.raise(columns[next], nodeWeights[pulled]);
      }
      partOf[pulled] = SEPARATOR;
      sinceBest.push(pulled);
      enqueue(pulled);
    }
    if (saved <= mostSaved) continue;
    mostSaved = saved;
    fruitless = sinceBest.length = 0;
  }
  for (const node of sinceBest) partOf[node] = partOf[node] === to ? SEPARATOR : from;
  queue.clear();
  return mostSaved > 0;
}

/** One side's border of a cut across few edges. */
function separatorFromCut(graph: WeightedGraph): Uint8Array {
  const { rowStart, columns } = graph;
  const partOf = bisect(graph, MOST);
  for (let node = 0; node < partOf.length; node++) {
    for (let entry = rowStart[node]; partOf[node] === 0 && entry < rowStart[node + 1]; entry++) {
      if (partOf[columns[entry]] === 1) partOf[node] = SEPARATOR;
    }
  }
  return partOf;
}

function separate(graph: WeightedGraph, total: number, queue: GainQueue): Uint8Array {
  const coarsening = coarsen(graph, total, total / COARSENING);
  const partOf = coarsening
    ? coarsening.project(separate(coarsening.graph, total, queue))
    : separatorFromCut(graph);
  for (let pass = 0, failures = 0; failures < 2 && pass < MAX_PASSES; pass++) {
    failures = shrinkTowards(graph, partOf, pass % 2, MOST * total, queue) ? 0 : failures + 1;
  }
  return partOf;
}

/** Marks each node of a graph with unit weights 0, 1 or `SEPARATOR`, so that no edge joins 0 to 1 and the separator is small. */
export function findSeparator(graph: WeightedGraph): Uint8Array {
  const nodes = graph.nodeWeights.length;
  return separate(graph, nodes, new GainQueue(nodes));
}
