import { boundingBox, cellCentre, formatPoint, signedMeasure } from './geometry.ts';
import {
  indicesWhere,
  MeshError,
  nodesOf,
  selectCells,
  type CellList,
  type Group,
  type Mesh,
} from './mesh.ts';
import { nodeGraph } from './node-graph.ts';
import { bandOrder } from './renumber.ts';
import { SHAPES } from './shapes.ts';

/** What a file reader finds: elements of every dimension, in the file's order. */
export interface ImportedMesh {
  readonly points: Float64Array;
  readonly elements: CellList;
  /** Each element's number in the file. */
  readonly labels: readonly number[];
  /** The elements of each named set. */
  readonly sets: ReadonlyMap<string, readonly number[]>;
}

const FLAT = 1e-12;
const OUT_OF_PLANE = 1e-7;

const dimensionOf = ({ shapes }: CellList, element: number): number => SHAPES[shapes[element]].dimension;

export function highestDimension({ shapes }: CellList): number {
  return shapes.reduce((highest, shape) => Math.max(highest, SHAPES[shape].dimension), 0);
}

/** Refuses flat cells, and turns over those that run the other way. */
function orient({ points, elements, labels }: ImportedMesh, cells: Int32Array, dimension: number): void {
  const { start, nodes } = elements;
  for (const cell of cells) {
    const first = start[cell];
    let reach = 0;
    for (let index = first + 1; index < start[cell + 1]; index++) {
      for (let axis = 0; axis < 3; axis++) {
        reach = Math.max(reach, Math.abs(points[3 * nodes[index] + axis] - points[3 * nodes[first] + axis]));
      }
    }
    const measure = signedMeasure(points, elements, cell);
    if (!(Math.abs(measure) > FLAT * reach ** dimension)) {
      const place = formatPoint(cellCentre(points, elements, cell, [0, 0, 0]), dimension);
      const lacks = dimension === 2 ? 'area' : 'volume';
      throw new MeshError(`element ${labels[cell]}, at ${place}, has no ${lacks}. Mesh that part again`);
    }
    if (measure < 0) [nodes[first], nodes[first + 1]] = [nodes[first + 1], nodes[first]];
  }
}

/**
 * Sorts cells by their nodes, lowest first, and keeps one of each: Gmsh 2.2 repeats a cell for each of
 * its groups. Returns the kept elements, and the cell that each element became.
 */
function sortDistinct(elements: CellList, cells: Int32Array): { kept: number[]; cellOf: Int32Array } {
  const { start } = elements;
  const sorted = elements.nodes.slice();
  for (const cell of cells) {
    for (let index = start[cell] + 1; index < start[cell + 1]; index++) {
      const node = sorted[index];
      let place = index;
      for (; place > start[cell] && sorted[place - 1] > node; place--) sorted[place] = sorted[place - 1];
      sorted[place] = node;
    }
  }
  const compare = (a: number, b: number): number => {
    const length = start[a + 1] - start[a];
    let gap = sorted[start[a]] - sorted[start[b]] || length - (start[b + 1] - start[b]);
    for (let local = 1; gap === 0 && local < length; local++)
      gap = sorted[start[a] + local] - sorted[start[b] + local];
    return gap;
  };
  const kept: number[] = [];
  const cellOf = new Int32Array(elements.shapes.length).fill(-1);
  for (const element of Array.from(cells).sort(compare)) {
    if (kept.length === 0 || compare(kept[kept.length - 1], element) !== 0) kept.push(element);
    cellOf[element] = kept.length - 1;
  }
  return { kept, cellOf };
}

function distinct(values: Int32Array): Int32Array {
  return values.toSorted().filter((value, index, sorted) => value >= 0 && value !== sorted[index - 1]);
}

function groupOf(
  elements: CellList,
  members: readonly number[],
  cellOf: Int32Array,
  dimension: number,
): Group {
  const isFacet = (element: number): boolean =>
    dimensionOf(elements, element) === dimension - 1 && !nodesOf(elements, element).includes(-1);
  return {
    nodes: distinct(selectCells(elements, members).nodes),
    cells: distinct(Int32Array.from(members, (element) => cellOf[element])),
    facets: selectCells(elements, new Set(members.filter(isFacet))),
  };
}

/** Makes a mesh of the elements of the highest dimension, renumbered for the solvers. Coincident nodes stay apart. */
export function meshFromImport(imported: ImportedMesh): Mesh {
  const { elements } = imported;
  const dimension = highestDimension(elements) === 3 ? 3 : 2;
  const cells = indicesWhere(
    elements.shapes.length,
    (element) => dimensionOf(elements, element) === dimension,
  );
  orient(imported, cells, dimension);

  const order = bandOrder(nodeGraph(selectCells(elements, cells), imported.points.length / 3));
  const newNumber = new Int32Array(imported.points.length / 3).fill(-1);
  const points = new Float64Array(3 * order.length);
  order.forEach((node, number) => {
    newNumber[node] = number;
    for (let axis = 0; axis < 3; axis++) points[3 * number + axis] = imported.points[3 * node + axis];
  });
  const { from, to, size } = boundingBox(points);
  if (dimension === 2 && to[2] - from[2] > OUT_OF_PLANE * size) {
    throw new MeshError(
      `the mesh has only surface cells, and they run from z = ${from[2]} to ${to[2]}. ` +
        'Draw a 2D model in the x-y plane; for a 3D model, mesh and save the volume',
    );
  }

  const renumbered = { ...elements, nodes: elements.nodes.map((node) => newNumber[node]) };
  const { kept, cellOf } = sortDistinct(renumbered, cells);
  const groups = new Map<string, Group>();
  for (const [name, members] of imported.sets)
    groups.set(name, groupOf(renumbered, members, cellOf, dimension));
  return { dimension, points, cells: selectCells(renumbered, kept), groups };
}
