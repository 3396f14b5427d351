import { copy, filled, Ints, ints } from './stack';
import { entriesIn, WholeGraph } from './weighted-graph';

const ELIMINATED = i32.MAX_VALUE;

/** Numbers a piece's nodes in `localOf`, then those around them, and lists them all in `known`. Returns their count. */
function numberSurroundings(whole: WholeGraph, piece: Ints, nodes: i32, known: Ints): i32 {
  copy(piece, known, nodes);
  for (let local = 0; local < nodes; local++) whole.localOf[piece[local]] = local;
  let count = nodes;
  for (let local = 0; local < nodes; local++) {
    for (
      let entry = whole.rowStart[piece[local]], end = whole.rowStart[piece[local] + 1];
      entry < end;
      entry++
    ) {
      const other = whole.columns[entry];
      if (whole.localOf[other] >= 0) continue;
      whole.localOf[other] = count;
      known[count++] = other;
    }
  }
  return count;
}

/** Adds the bits of one row to another. Returns how many that has then. */
function unite(source: Ints, target: Ints, words: i32): i32 {
  let count = 0;
  for (let word = 0; word < words; word++) {
    target[word] |= source[word];
    count += popcnt(target[word]);
  }
  return count;
}

/**
 * Reorders a small piece of a graph, in place, by always eliminating a node of least degree. Degrees count
 * the nodes around the piece too, which come later. A node's neighbours and itself are a row of bits.
 */
export function orderByMinimumDegree(whole: WholeGraph, piece: Ints, nodes: i32): void {
  const known = ints(nodes + entriesIn(whole, piece, nodes));
  const count = numberSurroundings(whole, piece, nodes, known);
  const words = (count + 31) >> 5;
  const bits = filled(nodes * words, 0);
  const degrees = ints(nodes);
  for (let row = 0; row < nodes; row++) {
    for (let entry = whole.rowStart[piece[row]], end = whole.rowStart[piece[row] + 1]; entry < end; entry++) {
      const column = whole.localOf[whole.columns[entry]];
      bits[row * words + (column >> 5)] |= 1 << column;
    }
    degrees[row] = whole.rowStart[piece[row] + 1] - whole.rowStart[piece[row]];
  }
  for (let local = 0; local < count; local++) whole.localOf[known[local]] = -1;

  for (let step = 0; step < nodes; step++) {
    let pivot = 0;
    for (let row = 1, least = degrees[0]; row < nodes; row++) {
      if (degrees[row] >= least) continue;
      pivot = row;
      least = degrees[row];
    }
    piece[step] = known[pivot];
    degrees[pivot] = ELIMINATED;
    // The pivot's neighbours become a clique.
    const clique = bits.from(pivot * words);
    clique[pivot >> 5] &= ~(1 << pivot);
    for (let word = 0; 32 * word < nodes; word++) {
      for (let rest = clique[word]; rest != 0; rest &= rest - 1) {
        const row = 32 * word + ctz(rest);
        if (row >= nodes) break;
        bits[row * words + (pivot >> 5)] &= ~(1 << pivot);
        degrees[row] = unite(clique, bits.from(row * words), words);
      }
    }
  }
}
