import { orderByMinimumDegree } from './minimum-degree';
import { findSeparator, SEPARATOR } from './separator';
import { Ints, mark, release } from './stack';
import { sortByPart, subgraph, WholeGraph } from './weighted-graph';

/** Pieces of up to this many nodes are left to minimum degree. */
const SMALL_PIECE = 120;

/** Reorders a piece in place: it is cut by a small separator, which comes after both halves. */
export function dissect(whole: WholeGraph, piece: Ints, nodes: i32): void {
  const marked = mark();
  if (nodes <= SMALL_PIECE) {
    orderByMinimumDegree(whole, piece, nodes);
    release(marked);
    return;
  }
  const ends = sortByPart(piece, nodes, findSeparator(subgraph(whole, piece, nodes)), SEPARATOR + 1);
  const first = ends[0];
  const second = ends[1] - first;
  release(marked);
  if (first < nodes) dissect(whole, piece, first);
  if (second < nodes) dissect(whole, piece.from(first), second);
}
