import { bisect } from './bisect.ts';
import { GainQueue } from './gain-queue.ts';
import { patience } from './refine-cut.ts';
import type { WeightedGraph } from './weighted-graph.ts';

export const SEPARATOR = 2;
/** Uneven halves are worth a shorter separator. */
const MOST = Number(process.env.MOST ?? 0.6);
const MAX_PASSES = 8;

/**
 * One pass of Ashcraft and Liu's refinement, towards one side: a separator node joins side `to`, and pulls
 * its neighbours on the other side into the separator. Returns whether the separator shrank.
 */
function shrinkTowards(
  { rowStart, columns }: WeightedGraph,
  partOf: Uint8Array,
  to: number,
  queue: GainQueue,
): boolean {
  const from = 1 - to;
  const gain = (node: number): number => {
    let pulled = 0;
    for (let entry = rowStart[node]; entry < rowStart[node + 1]; entry++)
      if (partOf[columns[entry]] === from) pulled++;
    return 1 - pulled;
  };
  let room = MOST * partOf.length;
  for (let node = 0; node < partOf.length; node++) {
    if (partOf[node] === to) room--;
    else if (partOf[node] === SEPARATOR) queue.set(node, gain(node));
  }
  /** The nodes that have moved since the best state, in order. Each move is one step from `from` towards `to`. */
  const sinceBest: number[] = [];
  let [saved, mostSaved] = [0, 0];
  for (
    let fruitless = 0;
    queue.size > 0 && room >= 1 && fruitless < 3 * patience(partOf.length);
    room--, fruitless++
  ) {
    const node = queue.top;
    saved += queue.topGain;
    queue.remove(node);
    partOf[node] = to;
    sinceBest.push(node);
    for (let entry = rowStart[node]; entry < rowStart[node + 1]; entry++) {
      const pulled = columns[entry];
      if (partOf[pulled] !== from) continue;
      for (let next = rowStart[pulled]; next < rowStart[pulled + 1]; next++) {
        if (partOf[columns[next]] === SEPARATOR) queue.raise(columns[next]);
      }
      partOf[pulled] = SEPARATOR;
      sinceBest.push(pulled);
      queue.set(pulled, gain(pulled));
    }
    if (saved <= mostSaved) continue;
    mostSaved = saved;
    fruitless = sinceBest.length = 0;
  }
  for (const node of sinceBest) partOf[node] = partOf[node] === to ? SEPARATOR : from;
  queue.clear();
  return mostSaved > 0;
}

/** Marks each node 0, 1 or `SEPARATOR`, so that no edge joins 0 to 1 and the separator is small. */
export function findSeparator(graph: WeightedGraph): Uint8Array {
  const { rowStart, columns } = graph;
  const partOf = bisect(graph, MOST);
  for (let node = 0; node < partOf.length; node++) {
    for (let entry = rowStart[node]; partOf[node] === 0 && entry < rowStart[node + 1]; entry++) {
      if (partOf[columns[entry]] === 1) partOf[node] = SEPARATOR;
    }
  }
  const queue = new GainQueue(partOf.length);
  for (let pass = 0, failures = 0; failures < 2 && pass < MAX_PASSES; pass++) {
    failures = shrinkTowards(graph, partOf, pass % 2, queue) ? 0 : failures + 1;
  }
  return partOf;
}
