import TinyQueue from 'tinyqueue';
import type { Graph } from '../sparse/pattern.ts';
import { orderByColor, type Ordering } from './coloring.ts';

/** Every border between blocks costs iterations, so there are only enough to give two colours to each thread. */
const BLOCKS_PER_SHARE = 2;
const UNASSIGNED = -1;

/**
 * Algebraic block multi-colour ordering (Iwashita, Nakashima and Takahashi 2012, as used by Ishii et al.
 * 2021, section 4.2). A block starts at the lowest node left and grows by its lowest neighbour, which
 * disturbs the natural order least. It needs no narrow band, and takes more colours where blocks crowd.
 */
export function blockMulticolor(graph: Graph, shares: number): Ordering {
  const { rowStart, columns } = graph;
  const rows = rowStart.length - 1;
  const blockSize = Math.ceil(rows / (BLOCKS_PER_SHARE * shares));
  const blockOf = new Int32Array(rows).fill(UNASSIGNED);
  const queuedFor = new Int32Array(rows).fill(UNASSIGNED);
  let blocks = 0;
  for (let seed = 0; seed < rows; seed++) {
    if (blockOf[seed] !== UNASSIGNED) continue;
    const frontier = new TinyQueue([seed]);
    for (let size = 0, node; size < blockSize && (node = frontier.pop()) !== undefined; size++) {
      blockOf[node] = blocks;
      for (let entry = rowStart[node]; entry < rowStart[node + 1]; entry++) {
        const neighbour = columns[entry];
        if (blockOf[neighbour] !== UNASSIGNED || queuedFor[neighbour] === blocks) continue;
        queuedFor[neighbour] = blocks;
        frontier.push(neighbour);
      }
    }
    blocks++;
  }
  return orderByColor(graph, blockOf, blocks, shares);
}
