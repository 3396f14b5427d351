import { bisect } from './bisect';
import { Ints, mark, release } from './stack';
import { sortByPart, subgraph, WholeGraph } from './weighted-graph';

/** Each bisection may miss its aim by 3%. */
const MOST = 0.515;
/** An edge inside a region weighs this much more than one between two, so that cuts follow their boundaries. */
const INNER_EDGE = 8;

/** Cuts a piece into so many even parts, and labels each node with the first node of its part. */
export function split(
  whole: WholeGraph,
  regionOf: Ints,
  piece: Ints,
  nodes: i32,
  parts: i32,
  labels: Ints,
): void {
  if (parts == 1 || nodes < 2) {
    for (let local = 0; local < nodes; local++) labels[piece[local]] = piece[0];
    return;
  }
  const marked = mark();
  const graph = subgraph(whole, piece, nodes);
  for (let local = 0; local < nodes; local++) {
    for (let entry = graph.rowStart[local]; entry < graph.rowStart[local + 1]; entry++) {
      if (regionOf[piece[graph.columns[entry]]] == regionOf[piece[local]])
        graph.edgeWeights[entry] = INNER_EDGE;
    }
  }
  const half = parts >> 1;
  const first = sortByPart(piece, nodes, bisect(graph, MOST, <f64>half / parts), 2)[0];
  release(marked);
  split(whole, regionOf, piece, first, half, labels);
  split(whole, regionOf, piece.from(first), nodes - first, parts - half, labels);
}
