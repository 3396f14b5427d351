import { connectedPieces } from '../../../meshes/facets.ts';
import { boundingBox, cellCentre, cellSpacing, signedMeasure } from '../../../meshes/geometry.ts';
import { facetsOf } from '../../../meshes/groups.ts';
import { cellCount, nodeCount, type Mesh, type Point } from '../../../meshes/mesh.ts';
import { cellQuality } from '../../../meshes/quality.ts';
import { SHAPES } from '../../../meshes/shapes.ts';

interface Extent {
  from: number[];
  to: number[];
}

export interface GroupFacts {
  nodes: number;
  facets: number;
  cells: number;
  /** Of its nodes, if it has any. */
  extent?: Extent;
}

export interface MeshFacts {
  dimension: 2 | 3;
  nodes: number;
  cells: number;
  groups: Record<string, GroupFacts>;
  /** How many cells have each shape. */
  shapes: Record<string, number>;
  extent: Extent;
  /** The area or the volume. */
  measure: number;
  /** The sets of cells that hang together by whole facets. */
  pieces: number;
  /** Nodes at the very place of another, as along a notch. */
  coincidentNodes: number;
  cellSize: { smallest: number; largest: number };
  /** From 0 for a flat cell to 1 for a regular one. `poor` counts the cells below POOR_QUALITY. */
  quality: { worst: number; mean: number; poor: number; worstAt: number[] };
}

export const POOR_QUALITY = 0.2;

/** Rounding, next to the size of the whole, would only be noise. */
export const withoutNoise = (point: number[], size: number): Point =>
  point.map((coordinate) => (Math.abs(coordinate) < 1e-12 * size ? 0 : coordinate)) as Point;

function extentOf(points: Float64Array, dimension: number): Extent {
  const { from, to } = boundingBox(points);
  return { from: from.slice(0, dimension), to: to.slice(0, dimension) };
}

function countCoincident(mesh: Mesh): number {
  const { points } = mesh;
  const compare = (a: number, b: number): number =>
    points[3 * a] - points[3 * b] ||
    points[3 * a + 1] - points[3 * b + 1] ||
    points[3 * a + 2] - points[3 * b + 2];
  const order = Int32Array.from({ length: nodeCount(mesh) }, (_, node) => node).sort(compare);
  return order.filter((node, place) => place > 0 && compare(node, order[place - 1]) === 0).length;
}

function describeCells(mesh: Mesh): Pick<MeshFacts, 'shapes' | 'measure' | 'cellSize' | 'quality'> {
  const { points, cells, dimension } = mesh;
  const counts = SHAPES.map(() => 0);
  const cellSize = { smallest: Infinity, largest: 0 };
  let [measure, sum, poor, worst, worstCell] = [0, 0, 0, Infinity, 0];
  cells.shapes.forEach((shape, cell) => {
    const [size, quality] = [cellSpacing(mesh, cell), cellQuality(mesh, cell)];
    counts[shape]++;
    measure += signedMeasure(points, cells, cell);
    cellSize.smallest = Math.min(cellSize.smallest, size);
    cellSize.largest = Math.max(cellSize.largest, size);
    sum += quality;
    if (quality < POOR_QUALITY) poor++;
    if (quality < worst) [worst, worstCell] = [quality, cell];
  });
  const worstAt = cellCentre(points, cells, worstCell, [0, 0, 0]).slice(0, dimension);
  return {
    shapes: Object.fromEntries(
      SHAPES.map(({ name }, shape) => [name, counts[shape]] as const).filter(([, count]) => count > 0),
    ),
    measure,
    cellSize,
    quality: { worst, mean: sum / cellCount(mesh), poor, worstAt },
  };
}

export function describeMesh(mesh: Mesh): MeshFacts {
  const { points, dimension } = mesh;
  const groups = [...mesh.groups].map(([name, group]): [string, GroupFacts] => {
    const { nodes, cells } = group;
    const own = new Float64Array(3 * nodes.length).map(
      (_, at) => points[3 * nodes[Math.floor(at / 3)] + (at % 3)],
    );
    const extent = nodes.length > 0 ? extentOf(own, dimension) : undefined;
    return [
      name,
      { nodes: nodes.length, facets: facetsOf(mesh, group).shapes.length, cells: cells.length, extent },
    ];
  });
  return {
    dimension,
    nodes: nodeCount(mesh),
    cells: cellCount(mesh),
    groups: Object.fromEntries(groups),
    extent: extentOf(points, dimension),
    pieces: connectedPieces(mesh).count,
    coincidentNodes: countCoincident(mesh),
    ...describeCells(mesh),
  };
}
