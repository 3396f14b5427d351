import type { CellList, Mesh, Point } from './mesh.ts';
import { LINE, POINT, TRIANGLE } from './shapes.ts';

export interface Box {
  readonly from: Point;
  readonly to: Point;
  /** The longest side. */
  readonly size: number;
}

export function boundingBox(points: Float64Array): Box {
  const from: Point = [Infinity, Infinity, Infinity];
  const to: Point = [-Infinity, -Infinity, -Infinity];
  for (let axis = 0; axis < 3; axis++) {
    for (let index = axis; index < points.length; index += 3) {
      if (points[index] < from[axis]) from[axis] = points[index];
      if (points[index] > to[axis]) to[axis] = points[index];
    }
  }
  return { from, to, size: Math.max(to[0] - from[0], to[1] - from[1], to[2] - from[2]) };
}

/** The mean of a cell's nodes, written into `centre`. */
export function cellCentre(
  points: Float64Array,
  { start, nodes }: CellList,
  cell: number,
  centre: Point,
): Point {
  for (let axis = 0; axis < 3; axis++) {
    let sum = 0;
    for (let index = start[cell]; index < start[cell + 1]; index++) sum += points[3 * nodes[index] + axis];
    centre[axis] = sum / (start[cell + 1] - start[cell]);
  }
  return centre;
}

/** A simplex's length, area or volume. Negative for an inverted tetrahedron, or a triangle clockwise about z. */
export function signedMeasure(
  points: Float64Array,
  { shapes, start, nodes }: CellList,
  cell: number,
): number {
  if (shapes[cell] === POINT) return 1;
  const origin = 3 * nodes[start[cell]];
  const a = 3 * nodes[start[cell] + 1];
  const ax = points[a] - points[origin];
  const ay = points[a + 1] - points[origin + 1];
  const az = points[a + 2] - points[origin + 2];
  if (shapes[cell] === LINE) return Math.hypot(ax, ay, az);
  const b = 3 * nodes[start[cell] + 2];
  const bx = points[b] - points[origin];
  const by = points[b + 1] - points[origin + 1];
  const bz = points[b + 2] - points[origin + 2];
  const nx = ay * bz - az * by;
  const ny = az * bx - ax * bz;
  const nz = ax * by - ay * bx;
  if (shapes[cell] === TRIANGLE) return Math.sqrt(nx * nx + ny * ny + nz * nz) / (nz < 0 ? -2 : 2);
  const c = 3 * nodes[start[cell] + 3];
  const cx = points[c] - points[origin];
  const cy = points[c + 1] - points[origin + 1];
  const cz = points[c + 2] - points[origin + 2];
  return (nx * cx + ny * cy + nz * cz) / 6;
}

/** The size h of a cell with this area or volume: the spacing of a square grid whose simplices have it. */
export function cellSize({ dimension }: Mesh, measure: number): number {
  return dimension === 2 ? Math.sqrt(2 * measure) : Math.cbrt(6 * measure);
}

/** "(0.5, 1)", for messages. */
export function formatPoint(point: Point, dimension: number): string {
  return `(${point
    .slice(0, dimension)
    .map((coordinate) => Number(coordinate.toPrecision(6)))
    .join(', ')})`;
}
