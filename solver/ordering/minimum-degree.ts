import type { Graph } from '../sparse/pattern.ts';

function bitCount(word: number): number {
  word -= (word >>> 1) & 0x55555555;
  word = (word & 0x33333333) + ((word >>> 2) & 0x33333333);
  return Math.imul((word + (word >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** Each listed node's neighbours and itself as a row of bits: the listed nodes first, then those around them. */
function adjacencyBits(
  { rowStart, columns }: Graph,
  nodes: Int32Array,
  localOf: Int32Array,
): { bits: Int32Array; words: number } {
  const known = Array.from(nodes);
  nodes.forEach((node, local) => (localOf[node] = local));
  for (const node of nodes) {
    for (let entry = rowStart[node]; entry < rowStart[node + 1]; entry++) {
      if (localOf[columns[entry]] < 0) localOf[columns[entry]] = known.push(columns[entry]) - 1;
    }
  }
  const words = (known.length + 31) >> 5;
  const bits = new Int32Array(nodes.length * words);
  nodes.forEach((node, row) => {
    for (let entry = rowStart[node]; entry < rowStart[node + 1]; entry++) {
      const column = localOf[columns[entry]];
      bits[row * words + (column >> 5)] |= 1 << column;
    }
  });
  for (const node of known) localOf[node] = -1;
  return { bits, words };
}

/**
 * Reorders a small piece of a graph, in place, by always eliminating a node of least degree. Degrees count
 * the nodes around the piece too, which come later. `localOf` is −1 throughout, before and after.
 */
export function orderByMinimumDegree(graph: Graph, nodes: Int32Array, localOf: Int32Array): void {
  const { bits, words } = adjacencyBits(graph, nodes, localOf);
  const original = nodes.slice();
  const ELIMINATED = 2 ** 30;
  const degrees = new Int32Array(nodes.length);
  for (let word = 0; word < bits.length; word++) degrees[Math.floor(word / words)] += bitCount(bits[word]);
  for (let step = 0; step < nodes.length; step++) {
    let pivot = 0;
    for (let row = 1; row < degrees.length; row++) if (degrees[row] < degrees[pivot]) pivot = row;
    nodes[step] = original[pivot];
    degrees[pivot] = ELIMINATED;
    bits[pivot * words + (pivot >> 5)] &= ~(1 << pivot);
    // The pivot's neighbours become a clique.
    for (let word = 0; 32 * word < degrees.length; word++) {
      for (let rest = bits[pivot * words + word]; rest !== 0; rest &= rest - 1) {
        const row = 32 * word + 31 - Math.clz32(rest & -rest);
        if (row >= degrees.length) break;
        bits[row * words + (pivot >> 5)] &= ~(1 << pivot);
        let degree = 0;
        for (let k = 0; k < words; k++)
          degree += bitCount((bits[row * words + k] |= bits[pivot * words + k]));
        degrees[row] = degree;
      }
    }
  }
}
