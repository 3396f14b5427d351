import { ORDERINGS, type OrderingName } from '../ordering/orderings.ts';
import type { Pattern } from '../sparse/pattern.ts';

/** The strict triangles of a pattern under an ordering. `Factor` in the kernels explains the arrays. */
export interface TriangularPattern {
  readonly colors: Int32Array[];
  readonly longestRow: number;
  readonly arrays: Record<
    | 'order'
    | 'position'
    | 'lowerStart'
    | 'lowerColumns'
    | 'upperStart'
    | 'upperColumns'
    | 'source'
    | 'mirror',
    Int32Array
  >;
}

function analyse(pattern: Pattern, orderingName: OrderingName): TriangularPattern {
  const { rows, rowStart, columns, workspace, shares } = pattern;
  const { heap } = workspace;
  const ordering = ORDERINGS[orderingName](pattern, shares);
  const order = heap.copyI32(ordering.order);
  const position = heap.i32(rows);
  for (let i = 0; i < rows; i++) position[order[i]] = i;

  const lowerStart = heap.i32(rows + 1);
  const upperStart = heap.i32(rows + 1);
  let longestRow = 0;
  for (let node = 0; node < rows; node++) {
    let earlier = 0;
    for (let entry = rowStart[node]; entry < rowStart[node + 1]; entry++) {
      if (position[columns[entry]] < position[node]) earlier++;
    }
    lowerStart[position[node] + 1] = earlier;
    upperStart[rows - position[node]] = rowStart[node + 1] - rowStart[node] - 1 - earlier;
    longestRow = Math.max(longestRow, earlier);
  }
  for (let i = 0; i < rows; i++) {
    lowerStart[i + 1] += lowerStart[i];
    upperStart[i + 1] += upperStart[i];
  }

  // Each triangle is filled column by column, which leaves its rows sorted in the order of its sweep.
  const [lowerColumns, upperColumns, source, mirror] = [0, 1, 2, 3].map(() => heap.i32(lowerStart[rows]));
  const next = lowerStart.slice();
  for (let j = 0; j < rows; j++) {
    for (let entry = rowStart[order[j]]; entry < rowStart[order[j] + 1]; entry++) {
      const i = position[columns[entry]];
      if (i <= j) continue;
      source[next[i]] = entry;
      lowerColumns[next[i]++] = order[j];
    }
  }
  next.set(upperStart);
  for (let i = rows - 1; i >= 0; i--) {
    for (let entry = lowerStart[i]; entry < lowerStart[i + 1]; entry++) {
      mirror[entry] = next[rows - 1 - position[lowerColumns[entry]]]++;
      upperColumns[mirror[entry]] = order[i];
    }
  }
  return {
    colors: ordering.colors.map((bounds) => heap.copyI32(bounds)),
    longestRow,
    arrays: { order, position, lowerStart, lowerColumns, upperStart, upperColumns, source, mirror },
  };
}

const analysed = new WeakMap<Pattern, Partial<Record<OrderingName, TriangularPattern>>>();

/** Analyses a pattern once for each ordering, however many matrices have it. */
export function triangularPattern(pattern: Pattern, ordering: OrderingName): TriangularPattern {
  const known = analysed.get(pattern) ?? {};
  analysed.set(pattern, known);
  return (known[ordering] ??= analyse(pattern, ordering));
}
