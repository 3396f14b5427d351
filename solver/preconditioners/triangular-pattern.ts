import { ORDERINGS, type OrderingName } from '../ordering/orderings.ts';
import { accumulate, type Pattern } from '../sparse/pattern.ts';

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

type Arrays = TriangularPattern['arrays'];

/** Fills the starts of both triangles' rows. Returns the length of the longest row of L. */
function countRows(
  { rows, rowStart, columns }: Pattern,
  { order, position, lowerStart, upperStart }: Arrays,
): number {
  let longestRow = 0;
  for (let i = 0; i < rows; i++) {
    const node = order[i];
    let earlier = 0;
    for (let entry = rowStart[node]; entry < rowStart[node + 1]; entry++) {
      if (position[columns[entry]] < i) earlier++;
    }
    lowerStart[i + 1] = earlier;
    upperStart[rows - i] = rowStart[node + 1] - rowStart[node] - 1 - earlier;
    if (earlier > longestRow) longestRow = earlier;
  }
  return longestRow;
}

// Each triangle is filled column by column, which leaves its rows sorted in the order of its sweep.

function fillLower(
  { rows, rowStart, columns }: Pattern,
  { order, position, lowerStart, lowerColumns, source }: Arrays,
): void {
  const next = lowerStart.slice();
  for (let j = 0; j < rows; j++) {
    const node = order[j];
    for (let entry = rowStart[node]; entry < rowStart[node + 1]; entry++) {
      const i = position[columns[entry]];
      if (i <= j) continue;
      source[next[i]] = entry;
      lowerColumns[next[i]++] = node;
    }
  }
}

function fillUpper({
  order,
  position,
  lowerStart,
  lowerColumns,
  upperStart,
  upperColumns,
  mirror,
}: Arrays): void {
  const next = upperStart.slice();
  const last = order.length - 1;
  for (let i = last; i >= 0; i--) {
    for (let entry = lowerStart[i]; entry < lowerStart[i + 1]; entry++) {
      mirror[entry] = next[last - position[lowerColumns[entry]]]++;
      upperColumns[mirror[entry]] = order[i];
    }
  }
}

function analyse(pattern: Pattern, orderingName: OrderingName): TriangularPattern {
  const { rows, columns, workspace, shares } = pattern;
  const { heap } = workspace;
  const ordering = ORDERINGS[orderingName](pattern, shares);
  const order = heap.copyI32(ordering.order);
  const position = heap.i32(rows);
  order.forEach((node, i) => (position[node] = i));
  const [lowerStart, upperStart] = [0, 1].map(() => heap.i32(rows + 1));
  const [lowerColumns, upperColumns, source, mirror] = [0, 1, 2, 3].map(() =>
    heap.i32((columns.length - rows) / 2),
  );
  const arrays = { order, position, lowerStart, lowerColumns, upperStart, upperColumns, source, mirror };
  const longestRow = countRows(pattern, arrays);
  [lowerStart, upperStart].forEach(accumulate);
  fillLower(pattern, arrays);
  fillUpper(arrays);
  return { colors: ordering.colors.map((bounds) => heap.copyI32(bounds)), longestRow, arrays };
}

const analysed = new WeakMap<Pattern, Partial<Record<OrderingName, TriangularPattern>>>();

/** Analyses a pattern once for each ordering, however many matrices have it. */
export function triangularPattern(pattern: Pattern, ordering: OrderingName): TriangularPattern {
  const known = analysed.get(pattern) ?? {};
  analysed.set(pattern, known);
  return (known[ordering] ??= analyse(pattern, ordering));
}
