import type { Graph } from '../sparse/pattern.ts';
import { orderByColor, type Ordering } from './coloring.ts';

/**
 * Two slabs for each thread, coloured in turn (Ishii et al. 2021, section 5.2). A slab is a run of
 * consecutive nodes, which is a slice of the body when the numbering sweeps through it. A slab is
 * thickened until it parts its two neighbours, so a numbering with a wide band gives fewer slabs.
 */
export function blockRedBlack(graph: Graph, shares: number): Ordering {
  const { rowStart, columns } = graph;
  const rows = rowStart.length - 1;
  const slabOf = new Int32Array(rows);
  let slabs = 0;
  for (let node = 0, reach = 0; node < rows; slabs++) {
    const end = Math.max(Math.ceil((rows * (slabs + 1)) / (2 * shares)), reach + 1, node + 1);
    for (; node < Math.min(end, rows); node++) {
      slabOf[node] = slabs;
      reach = Math.max(reach, columns[rowStart[node + 1] - 1]);
    }
  }
  return orderByColor(graph, slabOf, slabs, shares);
}
