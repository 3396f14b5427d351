import type { Graph } from '../sparse/pattern.ts';
import { orderByColor, type Ordering } from './coloring.ts';

/** Enough that each of the 4 to 8 colours deals evenly into shares; more only adds iterations. */
const BLOCKS_PER_SHARE = 32;
const UNASSIGNED = -1;

/**
 * Algebraic block multi-colour ordering (Iwashita, Nakashima and Takahashi 2012, as used by Ishii et al.
 * 2021, section 4.2). Each block grows breadth first from the lowest node left, and keeps the natural
 * order inside. It needs neither coordinates nor a narrow band.
 */
export function blockMulticolor(graph: Graph, shares: number): Ordering {
  const { rowStart, columns } = graph;
  const rows = rowStart.length - 1;
  const blockSize = Math.ceil(rows / (BLOCKS_PER_SHARE * shares));
  const blockOf = new Int32Array(rows).fill(UNASSIGNED);
  const queue = new Int32Array(blockSize);
  let blocks = 0;
  for (let seed = 0; seed < rows; seed++) {
    if (blockOf[seed] !== UNASSIGNED) continue;
    blockOf[seed] = blocks;
    queue[0] = seed;
    for (let head = 0, tail = 1; head < tail && tail < blockSize; head++) {
      for (
        let entry = rowStart[queue[head]];
        entry < rowStart[queue[head] + 1] && tail < blockSize;
        entry++
      ) {
        if (blockOf[columns[entry]] !== UNASSIGNED) continue;
        blockOf[columns[entry]] = blocks;
        queue[tail++] = columns[entry];
      }
    }
    blocks++;
  }
  return orderByColor(graph, blockOf, blocks, shares);
}
