import { pointAt, type Mesh, type Point } from './mesh.ts';
import { cross, difference, norm, unit } from './points.ts';

/** How far rounding may have moved a node off its plane, as a part of the nodes' extent. */
const ROUNDING = 1e-7;

/** Whether some nodes lie in one plane, or in 2D on one line. */
export function isFlat(mesh: Mesh, nodes: Int32Array): boolean {
  const { points } = mesh;
  const origin = pointAt(mesh, nodes[0]);
  /** The offset from the first node that is largest by some measure. */
  const furthest = (measure: (x: number, y: number, z: number) => number): [offset: Point, size: number] => {
    let [best, most] = [nodes[0], 0];
    for (let index = 0; index < nodes.length; index++) {
      const at = 3 * nodes[index];
      const size = measure(points[at] - origin[0], points[at + 1] - origin[1], points[at + 2] - origin[2]);
      if (size <= most) continue;
      most = size;
      best = nodes[index];
    }
    return [difference(pointAt(mesh, best), origin), most];
  };
  const [long] = furthest((x, y, z) => x * x + y * y + z * z);
  const [a, b, c] = unit(long);
  const wide: Point =
    mesh.dimension === 2
      ? [0, 0, 1]
      : furthest((x, y, z) => x * x + y * y + z * z - (a * x + b * y + c * z) ** 2)[0];
  const [p, q, r] = unit(cross(long, wide));
  return furthest((x, y, z) => Math.abs(p * x + q * y + r * z))[1] <= ROUNDING * norm(long);
}
