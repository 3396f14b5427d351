// Finds points in a mesh, and the weights that interpolate a nodal field there.
import { min, sum } from 'd3-array';
import { boundingBox, cellSpacing, tangentsAt } from './geometry.ts';
import { cellCount, nodesOf, pointAt, type Mesh, type Point } from './mesh.ts';
import { along, cross, difference, distance, dot } from './points.ts';
import { shapeFunctions } from './shape-functions.ts';

/** A point of the mesh: the nodes whose shape functions are not zero there, with their values. */
export interface Place {
  readonly nodes: readonly number[];
  readonly weights: readonly number[];
  /** From the point that was asked for, in sizes of the cell. It is 0 inside the body. */
  readonly gap: number;
}

/** A part of a cell's size that is only rounding. */
const ROUNDING = 1e-11;
const SLIGHT = 1e-6;
const NEWTON_STEPS = 12;
/** Cells are first searched this far around, as a part of their width. */
const MARGIN = 0.25;

const combined = (mesh: Mesh, nodes: ArrayLike<number>, weights: readonly number[], origin: Point): Point =>
  weights.reduce<Point>(
    (sum, weight, a) => along(sum, weight, difference(pointAt(mesh, nodes[a]), origin)),
    [0, 0, 0],
  );

/** Inverts x(ξ) by Newton's method. A point outside the cell is moved on to it, by dropping the negative weights. */
function placeIn(mesh: Mesh, cell: number, point: Point): Place {
  const { points, cells, dimension } = mesh;
  const corners = nodesOf(cells, cell);
  let at: Point = [0.3, 0.3, 0.3];
  for (let step = 0; step < NEWTON_STEPS; step++) {
    const { values, slopes } = shapeFunctions(cells.shapes[cell], at);
    const miss = combined(mesh, corners, values, point);
    const t = tangentsAt(points, cells, cell, slopes);
    const [a, b, c] = [0, 3, 6].map((k): Point =>
      k < 3 * dimension ? [t[k], t[k + 1], t[k + 2]] : [0, 0, 1],
    );
    const change = [cross(b, c), cross(c, a), cross(a, b)].map(
      (row) => dot(row, miss) / dot(a, cross(b, c)),
    ) as Point;
    if (!change.every(Number.isFinite)) break; // a pyramid's apex
    at = difference(at, change);
    if (dot(change, change) < ROUNDING ** 2) break;
  }
  const clipped = shapeFunctions(cells.shapes[cell], at).values.map((value) =>
    value > ROUNDING ? value : 0,
  );
  const nodes = [...corners].filter((_, a) => clipped[a] > 0);
  const weights = clipped.filter((value) => value > 0).map((value) => value / sum(clipped));
  return {
    nodes,
    weights,
    gap: distance(combined(mesh, nodes, weights, point), [0, 0, 0]) / cellSpacing(mesh, cell),
  };
}

/** For each point, the cells whose boxes hold it once they are widened by a part of their width. */
function cellsNear(mesh: Mesh, targets: readonly Point[], margin: number): number[][] {
  const { points, cells } = mesh;
  const all = boundingBox(Float64Array.from(targets.flat()));
  const found = targets.map((): number[] => []);
  const [low, high] = [new Float64Array(3), new Float64Array(3)];
  const meets = (from: Point, to: Point, reach: number): boolean => {
    for (let axis = 0; axis < mesh.dimension; axis++)
      if (to[axis] < low[axis] - reach || from[axis] > high[axis] + reach) return false;
    return true;
  };
  for (let cell = 0, count = cellCount(mesh); cell < count; cell++) {
    let reach = 0;
    for (let axis = 0; axis < mesh.dimension; axis++) {
      low[axis] = Infinity;
      high[axis] = -Infinity;
      for (let index = cells.start[cell]; index < cells.start[cell + 1]; index++) {
        low[axis] = Math.min(low[axis], points[3 * cells.nodes[index] + axis]);
        high[axis] = Math.max(high[axis], points[3 * cells.nodes[index] + axis]);
      }
      reach = Math.max(reach, margin * (high[axis] - low[axis]));
    }
    if (!meets(all.from, all.to, reach)) continue;
    for (let index = 0; index < targets.length; index++)
      if (meets(targets[index], targets[index], reach)) found[index].push(cell);
  }
  return found;
}

function nearest(mesh: Mesh, cells: number[], point: Point): Place[] {
  const places = cells.map((cell) => placeIn(mesh, cell, point));
  const least = min(places, ({ gap }) => gap)!;
  const tied = places.filter(({ gap }) => gap <= least + 10 * ROUNDING);
  // Cells that are joined at the point weigh the same nodes. Seen from outside, they need only share one.
  const same = (a: Place, b: Place): boolean =>
    least > SLIGHT
      ? a.nodes.some((node) => b.nodes.includes(node))
      : a.nodes.every((node, k) => a.weights[k] < SLIGHT || b.nodes.includes(node));
  return tied.filter((place, index) => tied.findIndex((other) => same(place, other)) === index);
}

/** The places nearest to each point: one as a rule, one for each face on a slit, and none far outside the body. */
export function locate(mesh: Mesh, points: readonly Point[]): Place[][] {
  return cellsNear(mesh, points, MARGIN).map((cells, index) => nearest(mesh, cells, points[index]));
}

/** The same for one point, however far it is outside. */
export function placesNear(mesh: Mesh, point: Point): Place[] {
  for (let margin = MARGIN; ; margin *= 4) {
    const [cells] = cellsNear(mesh, [point], margin);
    if (cells.length > 0) return nearest(mesh, cells, point);
  }
}

/** One component of a field that has so many at each node. */
export const valueAt = (
  { nodes, weights }: Place,
  field: Float64Array,
  components: number = 1,
  component: number = 0,
): number =>
  weights.reduce((total, weight, a) => total + weight * field[components * nodes[a] + component], 0);
