import { findSeparator, SEPARATOR } from '../partition/separator.ts';
import { subgraph } from '../partition/weighted-graph.ts';
import type { Graph } from '../sparse/pattern.ts';
import { orderByMinimumDegree } from './minimum-degree.ts';

/** Pieces of up to this many nodes are left to minimum degree. */
const SMALL_PIECE = 120;

/** An elimination order with little fill: each piece is cut by a small separator, which comes after both halves. */
export function nestedDissection(graph: Graph): Int32Array {
  const order = new Int32Array(graph.rowStart.length - 1).map((_, node) => node);
  const localOf = new Int32Array(order.length).fill(-1);
  const pieces = [order];
  for (let piece; (piece = pieces.pop());) {
    if (piece.length <= SMALL_PIECE) {
      orderByMinimumDegree(graph, piece, localOf);
      continue;
    }
    const partOf = findSeparator(subgraph(graph, piece, localOf));
    const nodes = piece.slice();
    for (let part = 0, count = 0; part <= SEPARATOR; part++) {
      const first = count;
      for (let local = 0; local < nodes.length; local++)
        if (partOf[local] === part) piece[count++] = nodes[local];
      if (part < SEPARATOR && count - first < nodes.length) pieces.push(piece.subarray(first, count));
    }
  }
  return order;
}
