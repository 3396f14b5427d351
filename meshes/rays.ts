import { cellCentre } from './geometry.ts';
import type { CellList, Mesh, Point } from './mesh.ts';

/** Irrational, so that a ray from a facet of a regular mesh meets no edge of another. */
const OFF_CENTRE = [Math.SQRT2 / 19, Math.PI / 83];

/** A point of a facet, close to its centre. */
export function pointOn({ points }: Mesh, facets: CellList, facet: number): Point {
  const point = cellCentre(points, facets, facet, [0, 0, 0]);
  const a = 3 * facets.nodes[facets.start[facet]];
  const b = 3 * facets.nodes[facets.start[facet] + 1];
  for (let axis = 0; axis < 3; axis++)
    point[axis] +=
      OFF_CENTRE[0] * (points[a + axis] - point[axis]) + OFF_CENTRE[1] * (points[b + axis] - point[axis]);
  return point;
}

export interface Hit {
  facet: number;
  distance: number;
  /** Whether the ray runs with the facet's normal. */
  leaving: boolean;
}

/** The points origin + t · direction, for t between `from` and `to`. */
export interface Ray {
  readonly origin: Point;
  readonly direction: Point;
  readonly from: number;
  readonly to: number;
  /** A facet to pass through. */
  readonly ignored?: number;
}

/**
 * Möller and Trumbore's test. A quadrilateral is the four triangles about its centre, which are the same from
 * both sides of a warped one. An edge in 2D is a triangle whose third corner lies along z. A nearer
 * meeting replaces what `hit` holds.
 */
export function meet(
  points: Float64Array,
  facets: CellList,
  centres: Float64Array,
  facet: number,
  { origin, direction, from }: Ray,
  hit: Hit,
): void {
  const { start, nodes } = facets;
  const first = start[facet];
  const corners = start[facet + 1] - first;
  const apex = corners === 4 ? centres : points;
  const at = 3 * (corners === 4 ? facet : nodes[first]);
  const x = apex[at], y = apex[at + 1], z = apex[at + 2]; // prettier-ignore
  const dx = direction[0], dy = direction[1], dz = direction[2]; // prettier-ignore
  const sx = origin[0] - x, sy = origin[1] - y, sz = corners === 2 ? 0 : origin[2] - z; // prettier-ignore
  for (let edge = corners === 4 ? 0 : 1; edge < (corners === 4 ? 4 : 2); edge++) {
    const a = 3 * nodes[first + edge], b = 3 * nodes[first + ((edge + 1) % corners)]; // prettier-ignore
    const ax = points[a] - x, ay = points[a + 1] - y, az = corners === 2 ? 0 : points[a + 2] - z; // prettier-ignore
    const bx = points[b] - x, by = points[b + 1] - y, bz = corners === 2 ? 1 : points[b + 2] - z; // prettier-ignore
    const px = dy * bz - dz * by, py = dz * bx - dx * bz, pz = dx * by - dy * bx; // prettier-ignore
    const qx = sy * az - sz * ay, qy = sz * ax - sx * az, qz = sx * ay - sy * ax; // prettier-ignore
    const determinant = ax * px + ay * py + az * pz;
    const u = (sx * px + sy * py + sz * pz) / determinant;
    const v = (dx * qx + dy * qy + dz * qz) / determinant;
    const distance = (bx * qx + by * qy + bz * qz) / determinant;
    if (!(u >= 0 && v >= 0 && u + v <= 1 && distance >= from && distance < hit.distance)) continue;
    hit.facet = facet;
    hit.distance = distance;
    hit.leaving = determinant < 0;
  }
}
