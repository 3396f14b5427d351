import { boundingBox, cellCentre, formatPoint, orientationOf } from '../geometry.ts';
import { indicesWhere, MeshError, nodesOf, selectCells, type CellList, type Mesh } from '../mesh.ts';
import { nodeGraph } from '../node-graph.ts';
import { bandOrder } from '../renumber.ts';
import { SHAPES } from '../shapes.ts';
import type { Warn } from '../warn.ts';
import { repeatsNode, withTrueShapes } from './collapsed.ts';
import { importGroups, type ImportedSets } from './imported-groups.ts';
import { sortByLabel, sortDistinct } from './sort-cells.ts';
import { listed, quoted } from './text.ts';

/** What a file reader finds: elements of every dimension, by their corners, in the file's order. */
export interface ImportedMesh extends ImportedSets {
  readonly points: Float64Array;
  readonly elements: CellList;
  /** Each element's number in the file. */
  readonly labels: ArrayLike<number>;
  /** Whether node sets may list nodes of elements other than their corners. */
  readonly higherOrder?: boolean;
  /** Elements that are not to become cells. */
  readonly leftOut?: ReadonlySet<number>;
  /** Keeps the nodes in the file's order, and the cells in that of their labels. */
  readonly keepNumbering?: boolean;
}

const OUT_OF_PLANE = 1e-7;

export function highestDimension({ shapes }: CellList): number {
  return shapes.reduce((highest, shape) => Math.max(highest, SHAPES[shape].dimension), 0);
}

/** Turns over the cells that run the other way, and refuses those that no turning mends. */
function orient({ points, elements, labels }: ImportedMesh, cells: Int32Array, dimension: number): void {
  const faulty: number[] = [];
  for (const cell of cells) {
    const orientation = orientationOf(points, elements, cell);
    if (orientation === 'flat' || orientation === 'tangled' || repeatsNode(elements, cell)) {
      faulty.push(cell);
    } else if (orientation === 'inside-out') {
      const nodes = nodesOf(elements, cell);
      nodes.set(SHAPES[elements.shapes[cell]].mirror.map((corner) => nodes[corner]));
    }
  }
  if (faulty.length === 0) return;
  const [first, ...others] = faulty;
  const fault =
    orientationOf(points, elements, first) === 'flat'
      ? `has no ${dimension === 2 ? 'area' : 'volume'}`
      : repeatsNode(elements, first)
        ? 'repeats nodes in a way that leaves none of the known shapes'
        : 'is tangled: it folds over itself';
  const place = formatPoint(cellCentre(points, elements, first, [0, 0, 0]), dimension);
  const more = others.length > 0 ? `. Also unusable: ${listed(others.map((cell) => `${labels[cell]}`))}` : '';
  throw new MeshError(`element ${labels[first]}, at ${place}, ${fault}${more}. Mesh that part again`);
}

/** The nodes that are in cells, in their new order. */
function nodeOrder({ points, elements, keepNumbering }: ImportedMesh, cells: Int32Array): Int32Array {
  const list = selectCells(elements, cells);
  if (!keepNumbering) return bandOrder(nodeGraph(list, points.length / 3));
  const used = new Uint8Array(points.length / 3);
  for (const node of list.nodes) used[node] = 1;
  return indicesWhere(used.length, (node) => used[node] === 1);
}

function assertPlanar(points: Float64Array): void {
  const { from, to, size } = boundingBox(points);
  if (to[2] - from[2] <= OUT_OF_PLANE * size) return;
  throw new MeshError(
    `the mesh has only surface cells, and they run from z = ${from[2]} to ${to[2]}. ` +
      'Draw a 2D model in the x-y plane; for a 3D model, mesh and save the volume',
  );
}

/** Makes a mesh of the elements of the highest dimension, renumbered for the solvers. Coincident nodes stay apart. */
export function meshFromImport(found: ImportedMesh, warn: Warn = () => undefined): Mesh {
  const imported = { ...found, elements: withTrueShapes(found.elements) };
  const { elements, labels, leftOut } = imported;
  const dimension = highestDimension(elements) === 3 ? 3 : 2;
  const cells = indicesWhere(
    elements.shapes.length,
    (element) => SHAPES[elements.shapes[element]].dimension === dimension && !leftOut?.has(element),
  );
  if (cells.length === 0) throw new MeshError('no element has any area or volume. Mesh the body again');

  const order = nodeOrder(imported, cells);
  const nodeOf = new Int32Array(imported.points.length / 3).fill(-1);
  const points = new Float64Array(3 * order.length);
  order.forEach((node, number) => {
    nodeOf[node] = number;
    for (let axis = 0; axis < 3; axis++) points[3 * number + axis] = imported.points[3 * node + axis];
  });
  if (dimension === 2) assertPlanar(points);
  const renumbered = { ...elements, nodes: elements.nodes.map((node) => nodeOf[node]) };
  orient({ ...imported, points, elements: renumbered }, cells, dimension);

  const { kept, cellOf } = imported.keepNumbering
    ? sortByLabel(labels, cells)
    : sortDistinct(renumbered, cells, order.length);
  const bare: Mesh = { dimension, points, cells: selectCells(renumbered, kept), groups: new Map() };
  const groups = importGroups(bare, imported, { elements: renumbered, nodeOf, cellOf });

  const empty = [...groups].filter(([, { nodes, cells }]) => nodes.length + cells.length === 0);
  if (empty.length > 0)
    warn(
      `these groups are empty, as no cell has a corner in them: ${listed(empty.map(([name]) => quoted(name)))}`,
      'harmless',
    );
  return { ...bare, groups };
}
