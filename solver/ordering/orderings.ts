import type { Graph } from '../sparse/pattern.ts';
import { blockMulticolor } from './block-multicolor.ts';
import { blockRedBlack } from './block-red-black.ts';
import { orderByColor, type Ordering } from './coloring.ts';

function eachNode({ rowStart }: Graph): Int32Array {
  return new Int32Array(rowStart.length - 1).map((_, node) => node);
}

/** The nodes as they are numbered. One thread does the sweeps. */
function natural(graph: Graph): Ordering {
  const order = eachNode(graph);
  return { order, colors: [[0, order.length]] };
}

/** Each node is a block of its own. */
function multicolor(graph: Graph, shares: number): Ordering {
  const blockOf = eachNode(graph);
  return orderByColor(graph, blockOf, blockOf.length, shares);
}

export const ORDERINGS = {
  natural,
  multicolor,
  'block-multicolor': blockMulticolor,
  'block-red-black': blockRedBlack,
} satisfies Record<string, (graph: Graph, shares: number) => Ordering>;

export type OrderingName = keyof typeof ORDERINGS;
