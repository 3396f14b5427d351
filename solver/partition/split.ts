import type { Graph } from '../sparse/pattern.ts';
import { LoadedGraph } from './graph-kernels.ts';
import { partsByLabel, type Parts } from './parts.ts';

/** Cuts list k of the graph's nodes into pieces[k] even parts, across few edges, and along the boundaries of regions if it can. */
export function splitLists(graph: Graph, lists: Int32Array[], pieces: number[], regionOf: Int32Array): Parts {
  const loaded = new LoadedGraph(graph);
  const { kernels, whole, nodes } = loaded;
  const [regions, labels] = [loaded.copyIn(regionOf), kernels.ints(nodes)];
  lists.forEach((list, k) =>
    kernels.split(whole, regions, loaded.copyIn(list), list.length, pieces[k], labels),
  );
  const labelOf = loaded.copyOut(labels);
  return partsByLabel(nodes, (node) => labelOf[node]);
}
