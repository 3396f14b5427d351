// A bounding volume hierarchy of facets, to find those that a ray meets.
import { cellCentre } from './geometry.ts';
import type { CellList, Mesh, Point } from './mesh.ts';

const LEAF = 4;
/** Irrational, so that a ray from a facet of a regular mesh meets no edge of another. */
const OFF_CENTRE = [Math.SQRT2 / 19, Math.PI / 83];

/** A point of a facet, close to its centre. */
export function pointOn({ points }: Mesh, facets: CellList, facet: number): Point {
  const point = cellCentre(points, facets, facet, [0, 0, 0]);
  const [a, b] = [3 * facets.nodes[facets.start[facet]], 3 * facets.nodes[facets.start[facet] + 1]];
  for (let axis = 0; axis < 3; axis++)
    point[axis] +=
      OFF_CENTRE[0] * (points[a + axis] - point[axis]) + OFF_CENTRE[1] * (points[b + axis] - point[axis]);
  return point;
}

/** `leaving` is whether the ray runs with the facet's normal. */
type OnHit = (facet: number, distance: number, leaving: boolean) => void;

export class FacetTree {
  private readonly centres: Float64Array;
  private readonly order: Int32Array;
  /** Branches are in depth-first order. Each has a lowest and a highest corner, six numbers in all. */
  private readonly boxes: number[] = [];
  /** For each branch: the branch after all its own, and a leaf's range in `order`. */
  private readonly links: number[] = [];

  constructor(
    private readonly mesh: Mesh,
    private readonly facets: CellList,
  ) {
    this.order = new Int32Array(facets.shapes.length).map((_, facet) => facet);
    this.centres = new Float64Array(3 * this.order.length);
    const centre: Point = [0, 0, 0];
    for (const facet of this.order)
      this.centres.set(cellCentre(mesh.points, facets, facet, centre), 3 * facet);
    this.grow(0, this.order.length);
  }

  /** Reports each facet that the ray origin + t · direction meets, for t between `from` and `to`. */
  cast(origin: Point, direction: Point, from: number, to: number, onHit: OnHit): void {
    const { boxes, links, order, mesh } = this;
    const inverse = direction.map((component) => 1 / component);
    for (let branch = 0; 3 * branch < links.length;) {
      let enter = from;
      let exit = to;
      for (let axis = 0; axis < mesh.dimension; axis++) {
        const a = (boxes[6 * branch + axis] - origin[axis]) * inverse[axis];
        const b = (boxes[6 * branch + 3 + axis] - origin[axis]) * inverse[axis];
        if ((a < b ? a : b) > enter) enter = a < b ? a : b;
        if ((a < b ? b : a) < exit) exit = a < b ? b : a;
      }
      if (enter > exit) {
        branch = links[3 * branch];
        continue;
      }
      for (let slot = links[3 * branch + 1]; slot < links[3 * branch + 2]; slot++)
        this.meet(order[slot], origin, direction, from, to, onHit);
      branch++;
    }
  }

  private grow(first: number, end: number): void {
    const { boxes, links, order } = this;
    const branch = links.length / 3;
    const isLeaf = end - first <= LEAF;
    boxes.push(Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity);
    links.push(0, first, isLeaf ? end : first);
    const include = (values: ArrayLike<number>, at: number): void => {
      for (let axis = 0; axis < 3; axis++) {
        boxes[6 * branch + axis] = Math.min(boxes[6 * branch + axis], values[at + axis]);
        boxes[6 * branch + 3 + axis] = Math.max(boxes[6 * branch + 3 + axis], values[at + axis]);
      }
    };
    if (isLeaf) {
      const { start, nodes } = this.facets;
      for (let slot = first; slot < end; slot++)
        for (let at = start[order[slot]]; at < start[order[slot] + 1]; at++)
          include(this.mesh.points, 3 * nodes[at]);
    } else {
      const middle = this.split(first, end);
      this.grow(first, middle);
      this.grow(middle, end);
      for (const half of [branch + 1, links[3 * (branch + 1)]]) {
        include(boxes, 6 * half);
        include(boxes, 6 * half + 3);
      }
    }
    links[3 * branch] = links.length / 3;
  }

  /** Parts the facets at the middle of the longest side of the box around their centres. */
  private split(first: number, end: number): number {
    const { centres, order } = this;
    let [along, longest, cut] = [0, 0, 0];
    for (let axis = 0; axis < this.mesh.dimension; axis++) {
      let low = Infinity;
      let high = -Infinity;
      for (let slot = first; slot < end; slot++) {
        const value = centres[3 * order[slot] + axis];
        if (value < low) low = value;
        if (value > high) high = value;
      }
      if (high - low > longest) [along, longest, cut] = [axis, high - low, (low + high) / 2];
    }
    let middle = first;
    for (let slot = first; slot < end; slot++) {
      const facet = order[slot];
      if (centres[3 * facet + along] >= cut) continue;
      order[slot] = order[middle];
      order[middle++] = facet;
    }
    return middle > first && middle < end ? middle : (first + end) >> 1;
  }

  /**
   * Möller and Trumbore's test, on the triangles from the centre to each edge, which both cells of a warped
   * quadrilateral agree on. In 2D the third corner of the one triangle lies along z.
   */
  private meet(facet: number, origin: Point, direction: Point, from: number, to: number, onHit: OnHit): void {
    const { points } = this.mesh;
    const { start, nodes } = this.facets;
    const first = start[facet];
    const corners = start[facet + 1] - first;
    const apex = corners === 4 ? this.centres : points;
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
      if (u >= 0 && v >= 0 && u + v <= 1 && distance >= from && distance <= to)
        onHit(facet, distance, determinant < 0);
    }
  }
}
