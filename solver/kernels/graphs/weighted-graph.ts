import { copy, filled, Ints, ints, record } from './stack';

/** A symmetric graph without loops, with a weight on each node and each edge. */
@unmanaged
export class WeightedGraph {
  nodes: i32;
  totalWeight: i32;
  rowStart: Ints;
  columns: Ints;
  nodeWeights: Ints;
  edgeWeights: Ints;
}

/** With room for so many entries. */
export function emptyGraph(nodes: i32, entries: i32, totalWeight: i32): WeightedGraph {
  const graph = record<WeightedGraph>();
  graph.nodes = nodes;
  graph.totalWeight = totalWeight;
  graph.rowStart = ints(nodes + 1);
  graph.rowStart[0] = 0;
  graph.columns = ints(entries);
  graph.nodeWeights = ints(nodes);
  graph.edgeWeights = ints(entries);
  return graph;
}

/** The caller's graph, in which each row holds its own node. */
@unmanaged
export class WholeGraph {
  rowStart: Ints;
  columns: Ints;
  /** Numbers the nodes of a piece while that is read, and is −1 otherwise. */
  localOf: Ints;
}

export function wholeGraph(nodes: i32, rowStart: Ints, columns: Ints): WholeGraph {
  const whole = record<WholeGraph>();
  whole.rowStart = rowStart;
  whole.columns = columns;
  whole.localOf = filled(nodes, -1);
  return whole;
}

export function entriesIn(whole: WholeGraph, piece: Ints, nodes: i32): i32 {
  let entries = 0;
  for (let local = 0; local < nodes; local++)
    entries += whole.rowStart[piece[local] + 1] - whole.rowStart[piece[local]];
  return entries;
}

/** The graph on the nodes of a piece, numbered as listed, with unit weights. */
export function subgraph(whole: WholeGraph, piece: Ints, nodes: i32): WeightedGraph {
  const graph = emptyGraph(nodes, entriesIn(whole, piece, nodes), nodes);
  const localOf = whole.localOf;
  for (let local = 0; local < nodes; local++) localOf[piece[local]] = local;
  for (let local = 0, count = 0; local < nodes; local++) {
    for (
      let entry = whole.rowStart[piece[local]], end = whole.rowStart[piece[local] + 1];
      entry < end;
      entry++
    ) {
      const other = localOf[whole.columns[entry]];
      if (other < 0 || other == local) continue;
      graph.edgeWeights[count] = 1;
      graph.columns[count++] = other;
    }
    graph.nodeWeights[local] = 1;
    graph.rowStart[local + 1] = count;
  }
  for (let local = 0; local < nodes; local++) localOf[piece[local]] = -1;
  return graph;
}

/** Sorts a piece by its nodes' parts, keeping the order within each. Returns where each part ends. */
export function sortByPart(piece: Ints, nodes: i32, partOf: Ints, parts: i32): Ints {
  const unsorted = copy(piece, ints(nodes), nodes);
  const ends = ints(parts);
  for (let part = 0, count = 0; part < parts; part++) {
    for (let local = 0; local < nodes; local++) if (partOf[local] == part) piece[count++] = unsorted[local];
    ends[part] = count;
  }
  return ends;
}
