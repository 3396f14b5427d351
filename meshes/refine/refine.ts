import { cellSpacing } from '../geometry.ts';
import { cellCount, nodeCount, type CellList, type Group, type Mesh, type MeshCounts } from '../mesh.ts';
import { nodeGraph } from '../node-graph.ts';
import { bandOrder } from '../renumber.ts';
import { Bisection } from './bisection.ts';
import { refineGroup } from './refine-group.ts';

export interface SizeField {
  /** The cell size wanted at each node. It is interpolated as cells are cut, and may be infinite or negative. */
  readonly sizes: Float64Array;
  /** What a size below this stands for. */
  readonly finest: number;
}

/** A cell is cut while any field wants it smaller, but for its own sake no more than `generations` times. */
export interface SizeRequest {
  readonly fields: readonly SizeField[];
  readonly generations: number;
}

/** A finer mesh that is nested in a coarser one, so linear and constant fields pass to it exactly. */
export interface Refinement {
  readonly mesh: Mesh;
  nodeField(values: Float64Array): Float64Array;
  cellField(values: Float64Array): Float64Array;
}

/** The size of the mesh is put to `assertFits` each time that it has grown by so many cells. */
const CELLS_BETWEEN_CHECKS = 200_000;

function bisect(mesh: Mesh, request: SizeRequest, assertFits: (counts: MeshCounts) => void): Bisection {
  const bisection = new Bisection(mesh);
  const { origin, generation, parents, points } = bisection;
  const fields = request.fields.map(({ sizes, finest }) => ({ sizes: Array.from(sizes), finest }));
  const isTooLarge = (cell: number): boolean => {
    let wanted = Infinity;
    for (const node of bisection.nodesOf(cell))
      for (const { sizes, finest } of fields) wanted = Math.min(wanted, Math.max(finest, sizes[node]));
    if (wanted === Infinity || generation[cell] >= request.generations) return false;
    return cellSpacing(mesh, origin[cell]) / 2 ** (generation[cell] / mesh.dimension) > wanted;
  };
  const counts = (): MeshCounts => ({ nodes: points.length / 3, cells: origin.length });
  for (let cell = 0, checked = origin.length; cell < origin.length; cell++) {
    while (isTooLarge(cell)) {
      bisection.halve(cell);
      for (const { sizes } of fields) {
        for (const [a, b] of parents.slice(sizes.length - nodeCount(mesh)))
          sizes.push((sizes[a] + sizes[b]) / 2);
      }
    }
    if (origin.length < checked + CELLS_BETWEEN_CHECKS) continue;
    assertFits(counts());
    checked = origin.length;
  }
  assertFits(counts());
  return bisection;
}

function simplices(shape: number, corners: number, nodes: Int32Array): CellList {
  const count = nodes.length / corners;
  const start = Int32Array.from({ length: count + 1 }, (_, cell) => corners * cell);
  return { shapes: new Uint8Array(count).fill(shape), start, nodes };
}

function inverse(order: Int32Array): Int32Array {
  const places = new Int32Array(order.length);
  order.forEach((item, place) => (places[item] = place));
  return places;
}

/** The items of `values`, each of `width` numbers, in another order. */
function gather<Values extends Float64Array | Int32Array>(
  values: ArrayLike<number>,
  width: number,
  order: Int32Array,
  into: Values,
): Values {
  for (let place = 0; place < order.length; place++) {
    for (let part = 0; part < width; part++) into[width * place + part] = values[width * order[place] + part];
  }
  return into;
}

/** Bisects a mesh of triangles or tetrahedra, and numbers it for the solvers: cells by their lowest nodes. */
export function refine(
  mesh: Mesh,
  request: SizeRequest,
  assertFits: (counts: MeshCounts) => void,
): Refinement {
  const bisection = bisect(mesh, request, assertFits);
  const { corners, points, origin, parents } = bisection;
  const [shape] = mesh.cells.shapes;
  const unordered = simplices(shape, corners, Int32Array.from(bisection.cellNodes));
  const nodeOrder = bandOrder(nodeGraph(unordered, points.length / 3));
  const newNode = inverse(nodeOrder);
  const renumbered = unordered.nodes.map((node) => newNode[node]);
  const lowest = new Int32Array(origin.length).fill(nodeOrder.length);
  renumbered.forEach((node, index) => {
    const cell = Math.floor(index / corners);
    if (node < lowest[cell]) lowest[cell] = node;
  });
  const cellOrder = lowest.map((_, cell) => cell).sort((a, b) => lowest[a] - lowest[b] || a - b);
  const newCell = inverse(cellOrder);
  const renumber = ({ nodes, cells, facets }: Group): Group => ({
    nodes: nodes.map((node) => newNode[node]).sort(),
    cells: cells.map((cell) => newCell[cell]).sort(),
    facets: facets && { ...facets, nodes: facets.nodes.map((node) => newNode[node]) },
  });
  return {
    mesh: {
      dimension: mesh.dimension,
      points: gather(points, 3, nodeOrder, new Float64Array(points.length)),
      cells: simplices(
        shape,
        corners,
        gather(renumbered, corners, cellOrder, new Int32Array(renumbered.length)),
      ),
      groups: new Map(
        [...mesh.groups].map(([name, group]) => [name, renumber(refineGroup(mesh, group, bisection))]),
      ),
    },
    nodeField(values) {
      const width = values.length / nodeCount(mesh);
      const all = new Float64Array(width * nodeOrder.length);
      all.set(values);
      parents.forEach(([a, b], index) => {
        for (let part = 0; part < width; part++)
          all[values.length + width * index + part] = (all[width * a + part] + all[width * b + part]) / 2;
      });
      return gather(all, width, nodeOrder, new Float64Array(all.length));
    },
    cellField(values) {
      const width = values.length / cellCount(mesh);
      const parentsInOrder = cellOrder.map((cell) => origin[cell]);
      return gather(values, width, parentsInOrder, new Float64Array(width * cellOrder.length));
    },
  };
}
