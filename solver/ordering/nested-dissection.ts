import { LoadedGraph } from '../partition/graph-kernels.ts';
import { allNodes } from '../partition/parts.ts';
import type { Graph } from '../sparse/pattern.ts';

/** An elimination order with little fill: each piece is cut by a small separator, which comes after both halves. */
export function nestedDissection(graph: Graph): Int32Array {
  const loaded = new LoadedGraph(graph);
  const order = loaded.copyIn(allNodes(loaded.nodes));
  loaded.kernels.dissect(loaded.whole, order, loaded.nodes);
  return loaded.copyOut(order);
}
