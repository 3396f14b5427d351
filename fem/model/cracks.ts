import { boundingBox, formatPoint } from '../../meshes/geometry.ts';
import { nodeCount, pointAt, type Mesh, type Point } from '../../meshes/mesh.ts';
import { along, cross, difference, dot, norm, unit } from '../../meshes/points.ts';
import { ModelError, type KeyPath } from './errors.ts';
import type { Model } from './model.ts';
import { sharpTipNodes } from './tips.ts';

/** A piece of a plane: a segment in 2D, or a polygon in 3D. */
interface Patch {
  readonly origin: Point;
  readonly normal: Point;
  /** For a point of the plane. */
  contains(point: Point): boolean;
}

/** As parts of the mesh's size, and of a polygon's. */
const ROUNDING = 1e-7;
const FLATNESS = 1e-3;

function distanceToSegment(point: Point, from: Point, to: Point): number {
  const [edge, offset] = [difference(to, from), difference(point, from)];
  const part = Math.min(Math.max(dot(offset, edge) / dot(edge, edge), 0), 1);
  return norm(along(offset, -part, edge));
}

function segments(points: readonly Point[], slack: number, path: KeyPath): Patch[] {
  return points.slice(1).map((to, index) => {
    const origin = points[index];
    const edge = difference(to, origin);
    if (norm(edge) <= slack)
      throw new ModelError([...path, index + 1], 'this repeats the point before it. Remove it');
    const normal = unit(cross([0, 0, 1], edge));
    return { origin, normal, contains: (point) => distanceToSegment(point, origin, to) <= 2 * slack };
  });
}

function polygon(points: readonly Point[], slack: number, path: KeyPath): Patch {
  const [origin] = points;
  const sides = points.map((from, index) => [from, points[(index + 1) % points.length]]);
  const area = sides.reduce<Point>(
    (sum, [from, to]) => along(sum, 0.5, cross(difference(from, origin), difference(to, origin))),
    [0, 0, 0],
  );
  const size = Math.max(...points.map((point) => norm(difference(point, origin))));
  if (norm(area) <= slack * size)
    throw new ModelError(path, 'this polygon has no area. Give three or more corners, in order around it');
  const normal = unit(area);
  if (points.some((point) => Math.abs(dot(difference(point, origin), normal)) > FLATNESS * size))
    throw new ModelError(path, 'these corners are not in one plane. Cut the crack into planar polygons');
  // Seen from inside, the sides turn through a whole circle.
  const turning = (point: Point): number =>
    sides.reduce((sum, [from, to]) => {
      const [a, b] = [difference(from, point), difference(to, point)];
      return sum + Math.atan2(dot(cross(a, b), normal), dot(a, b));
    }, 0);
  const contains = (point: Point): boolean =>
    Math.abs(turning(point)) > Math.PI ||
    sides.some(([from, to]) => distanceToSegment(point, from, to) <= 2 * slack);
  return { origin, normal, contains };
}

/** Both ends of every edge that a patch cuts. Nodes in its plane count as on the given side. */
function cutNodes(mesh: Mesh, patch: Patch, slack: number, side: 1 | -1): number[] {
  const { start, nodes } = mesh.cells;
  const heights = Float64Array.from({ length: nodeCount(mesh) }, (_, node) => {
    const height = side * dot(difference(pointAt(mesh, node), patch.origin), patch.normal);
    return Math.abs(height) <= slack ? 0 : height;
  });
  const found: number[] = [];
  for (let cell = 0; cell < start.length - 1; cell++) {
    for (let a = start[cell]; a < start[cell + 1]; a++) {
      const below = nodes[a];
      for (let b = start[cell]; heights[below] < 0 && b < start[cell + 1]; b++) {
        const above = nodes[b];
        if (heights[above] < 0) continue;
        const from = pointAt(mesh, above);
        const part = heights[above] / (heights[above] - heights[below]);
        if (patch.contains(along(from, part, difference(pointAt(mesh, below), from))))
          found.push(below, above);
      }
    }
  }
  return found;
}

function cutByCracks({ mesh, cracks }: Model): number[][] {
  if (cracks.length === 0) return [];
  const { from, to, size } = boundingBox(mesh.points);
  const slack = ROUNDING * size;
  return cracks.map((points, index) => {
    const path = ['cracks', index, 'points'];
    const patches = mesh.dimension === 2 ? segments(points, slack, path) : [polygon(points, slack, path)];
    const broken = patches.flatMap((patch) => {
      const cut = cutNodes(mesh, patch, slack, 1);
      return cut.length > 0 ? cut : cutNodes(mesh, patch, slack, -1);
    });
    if (broken.length > 0) return broken;
    const extent = `${formatPoint(from, mesh.dimension)} to ${formatPoint(to, mesh.dimension)}`;
    throw new ModelError(path, `this crack cuts no cell. Move or lengthen it; the mesh runs from ${extent}`);
  });
}

const laid = new WeakMap<Model, number[][]>();

/** For each drawn crack, the nodes of the one layer of cells that it cuts. One row of nodes would still carry load. */
export function crackNodes(model: Model): number[][] {
  const nodes = laid.get(model) ?? cutByCracks(model);
  laid.set(model, nodes);
  return nodes;
}

/** Breaks the drawn cracks and the sharp tips, but no node that is kept intact. Returns whether any broke. */
export function breakAlongCracks(model: Model, damage: Float64Array): boolean {
  const broken = new Set([...crackNodes(model).flat(), ...sharpTipNodes(model)]);
  for (const node of model.intact) broken.delete(node);
  for (const node of broken) damage[node] = 1;
  return broken.size > 0;
}
