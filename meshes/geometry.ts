import { gaussRule, type GaussPoint } from './interpolation.ts';
import type { CellList, Mesh, Point } from './mesh.ts';
import { isSimplex, LINE, POINT, SHAPES, TRIANGLE } from './shapes.ts';

/** A cell is flat if its measure is below this part of that of a square or cube as wide as it. */
const FLAT = 1e-12;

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

function simplexMeasure(points: Float64Array, { shapes, start, nodes }: CellList, cell: number): number {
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

const tangents = new Float64Array(9);

/** The Jacobian at a point of a cell: its tangents along ξ, η and ζ in turn. The array is reused by the next call. */
export function tangentsAt(
  points: Float64Array,
  { start, nodes }: CellList,
  cell: number,
  slopes: GaussPoint['slopes'],
): Float64Array {
  const first = start[cell];
  const origin = 3 * nodes[first];
  for (let direction = 0; direction < slopes.length; direction++) {
    const slope = slopes[direction];
    let x = 0, y = 0, z = 0; // prettier-ignore
    for (let corner = 1; corner < slope.length; corner++) {
      const at = 3 * nodes[first + corner];
      x += slope[corner] * (points[at] - points[origin]);
      y += slope[corner] * (points[at + 1] - points[origin + 1]);
      z += slope[corner] * (points[at + 2] - points[origin + 2]);
    }
    tangents[3 * direction] = x;
    tangents[3 * direction + 1] = y;
    tangents[3 * direction + 2] = z;
  }
  return tangents;
}

/** The length, area or volume that a Gauss point stands for, signed as `signedMeasure` is. */
export function measureAt(
  points: Float64Array,
  list: CellList,
  cell: number,
  { weight, slopes }: GaussPoint,
): number {
  const shape = list.shapes[cell];
  if (isSimplex(shape)) return simplexMeasure(points, list, cell) / SHAPES[shape].nodes;
  const t = tangentsAt(points, list, cell, slopes);
  const nx = t[1] * t[5] - t[2] * t[4];
  const ny = t[2] * t[3] - t[0] * t[5];
  const nz = t[0] * t[4] - t[1] * t[3];
  if (slopes.length === 3) return weight * (nx * t[6] + ny * t[7] + nz * t[8]);
  return (nz < 0 ? -weight : weight) * Math.sqrt(nx * nx + ny * ny + nz * nz);
}

/** A cell's length, area or volume. Negative for a solid that is inside out, or a surface clockwise about z. */
export function signedMeasure(points: Float64Array, list: CellList, cell: number): number {
  if (isSimplex(list.shapes[cell])) return simplexMeasure(points, list, cell);
  let sum = 0;
  for (const point of gaussRule(list.shapes[cell])) sum += measureAt(points, list, cell, point);
  return sum;
}

/** An inside-out cell is sound with its corners in the order of `Shape.mirror`. A tangled one folds over itself. */
export type Orientation = 'sound' | 'inside-out' | 'flat' | 'tangled';

/** Judges by the Jacobian at the Gauss points, so a cell that is slightly concave, but can be integrated, is sound. */
export function orientationOf(points: Float64Array, list: CellList, cell: number): Orientation {
  const { shapes, start, nodes } = list;
  const first = start[cell];
  let reach = 0;
  for (let index = first + 1; index < start[cell + 1]; index++) {
    for (let axis = 0; axis < 3; axis++)
      reach = Math.max(reach, Math.abs(points[3 * nodes[index] + axis] - points[3 * nodes[first] + axis]));
  }
  const rule = gaussRule(shapes[cell]);
  const count = isSimplex(shapes[cell]) ? 1 : rule.length;
  const least = (FLAT * reach ** SHAPES[shapes[cell]].dimension) / rule.length;
  let [positive, negative] = [0, 0];
  for (let point = 0; point < count; point++) {
    const measure = measureAt(points, list, cell, rule[point]);
    if (measure > least) positive++;
    else if (measure < -least) negative++;
  }
  if (positive === count) return 'sound';
  if (negative === count) return 'inside-out';
  return positive + negative === 0 ? 'flat' : 'tangled';
}

/** The area or volume of a grid's square or cube, if it were cut into cells of this one's shape and size. */
export function gridMeasure({ points, cells }: Mesh, cell: number): number {
  return SHAPES[cells.shapes[cell]].perGridCell * signedMeasure(points, cells, cell);
}

/** The size h of a cell: the spacing of that grid. */
export function cellSpacing(mesh: Mesh, cell: number): number {
  return (mesh.dimension === 2 ? Math.sqrt : Math.cbrt)(gridMeasure(mesh, cell));
}

/** "(0.5, 1)", for messages. */
export function formatPoint(point: Point, dimension: number): string {
  return `(${point
    .slice(0, dimension)
    .map((coordinate) => Number(coordinate.toPrecision(6)))
    .join(', ')})`;
}
