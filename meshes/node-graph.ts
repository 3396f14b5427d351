import { cellCount, indicesWhere, nodeCount as countNodes, type CellList, type Mesh } from './mesh.ts';

/** For each node, the sorted nodes that share a cell with it, itself included. */
export interface NodeGraph {
  readonly rowStart: Int32Array;
  readonly columns: Int32Array;
}

/** Node n is in the cells from cells[start[n]] up to cells[start[n + 1]], in rising order. */
export interface Incidence {
  readonly start: Int32Array;
  readonly cells: Int32Array;
}

const incidences = new WeakMap<CellList, Incidence>();

/** Where each node's cells begin. */
function countCells({ nodes }: CellList, nodeCount: number): Int32Array {
  const start = new Int32Array(nodeCount + 1);
  for (let index = 0; index < nodes.length; index++) start[nodes[index] + 1]++;
  let sum = 0;
  return start.map((count) => (sum += count));
}

function listCells({ start, nodes }: CellList, next: Int32Array): Int32Array {
  const cells = new Int32Array(nodes.length);
  for (let cell = 0, index = 0; cell < start.length - 1; cell++) {
    for (const end = start[cell + 1]; index < end; index++) cells[next[nodes[index]]++] = cell;
  }
  return cells;
}

export function cellsAroundNodes(list: CellList, nodeCount: number): Incidence {
  const known = incidences.get(list);
  if (known) return known;
  const start = countCells(list, nodeCount);
  const incidence = { start, cells: listCells(list, start.slice()) };
  incidences.set(list, incidence);
  return incidence;
}

let touched = new Uint8Array(0);

/** The cells that have any of these nodes, in rising order. */
export function cellsTouching(mesh: Mesh, nodes: Iterable<number>): Int32Array {
  const { start, cells } = cellsAroundNodes(mesh.cells, countNodes(mesh));
  // The marks are kept and cleared again, so that a few nodes cost little on a large mesh.
  if (touched.length < cellCount(mesh)) touched = new Uint8Array(cellCount(mesh));
  const found: number[] = [];
  for (const node of nodes) {
    for (let slot = start[node]; slot < start[node + 1]; slot++) {
      if (touched[cells[slot]]) continue;
      touched[cells[slot]] = 1;
      found.push(cells[slot]);
    }
  }
  for (let index = 0; index < found.length; index++) touched[found[index]] = 0;
  return new Int32Array(found).sort();
}

/** The cells with a node where a field exceeds a level. */
export function cellsAbove(mesh: Mesh, field: Float64Array, level: number): Int32Array {
  return cellsTouching(
    mesh,
    indicesWhere(field.length, (node) => field[node] > level),
  );
}

export function nodeGraph(list: CellList, nodeCount: number): NodeGraph {
  const { start, nodes } = list;
  const { start: firstAround, cells: around } = cellsAroundNodes(list, nodeCount);
  const rowStart = new Int32Array(nodeCount + 1);
  const lastRowOf = new Int32Array(nodeCount).fill(-1);
  let columns = new Int32Array(nodes.length + nodeCount);
  for (let row = 0, count = 0; row < nodeCount; row++) {
    const first = count;
    for (let slot = firstAround[row]; slot < firstAround[row + 1]; slot++) {
      for (let index = start[around[slot]], end = start[around[slot] + 1]; index < end; index++) {
        const node = nodes[index];
        if (lastRowOf[node] === row) continue;
        lastRowOf[node] = row;
        if (count === columns.length) columns = doubled(columns);
        let place = count++;
        for (; place > first && columns[place - 1] > node; place--) columns[place] = columns[place - 1];
        columns[place] = node;
      }
    }
    rowStart[row + 1] = count;
  }
  return { rowStart, columns: columns.subarray(0, rowStart[nodeCount]) };
}

function doubled(values: Int32Array): Int32Array<ArrayBuffer> {
  const larger = new Int32Array(2 * values.length);
  larger.set(values);
  return larger;
}
