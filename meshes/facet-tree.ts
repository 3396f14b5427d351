// A bounding volume hierarchy of facets, to find the first that a ray meets.
import { cellCentre } from './geometry.ts';
import type { CellList, Mesh, Point } from './mesh.ts';
import { meet, type Hit, type Ray } from './rays.ts';

const LEAF = 4;

/**
 * A branch has a range of `order`, which its two halves part at `middle`. The box of the half that begins at the
 * branch's own start is kept at slot 2 · middle, and that of the other at the next, so a branch needs no links.
 */
export class FacetTree {
  private readonly centres: Float64Array;
  private readonly order: Int32Array;
  /** By slot: the lowest and the highest corner. The root has slot 0. */
  private readonly boxes: Float64Array;
  /** By slot: 0 for a leaf. */
  private readonly middles: Int32Array;
  /** By slot: the axis along which the halves are parted. */
  private readonly axes: Uint8Array;

  constructor(
    private readonly mesh: Mesh,
    private readonly facets: CellList,
  ) {
    const count = facets.shapes.length;
    this.order = new Int32Array(count).map((_, facet) => facet);
    this.centres = new Float64Array(3 * count);
    this.boxes = new Float64Array(12 * count + 6);
    this.middles = new Int32Array(2 * count + 1);
    this.axes = new Uint8Array(2 * count + 1);
    const centre: Point = [0, 0, 0];
    for (let facet = 0; facet < count; facet++)
      this.centres.set(cellCentre(mesh.points, facets, facet, centre), 3 * facet);
    this.grow(0, 0, count);
  }

  firstHit(ray: Ray): Hit | undefined {
    const hit = { facet: -1, distance: ray.to, leaving: false };
    this.search(0, 0, this.order.length, ray, hit);
    return hit.facet < 0 ? undefined : hit;
  }

  private search(slot: number, first: number, end: number, ray: Ray, hit: Hit): void {
    const { origin, direction } = ray;
    let enter = ray.from;
    let exit = hit.distance;
    for (let axis = 0; axis < this.mesh.dimension; axis++) {
      const a = (this.boxes[6 * slot + axis] - origin[axis]) / direction[axis];
      const b = (this.boxes[6 * slot + 3 + axis] - origin[axis]) / direction[axis];
      if (a > enter && b > enter) enter = a < b ? a : b;
      if (a < exit && b < exit) exit = a < b ? b : a;
      if (enter > exit) return;
    }
    const middle = this.middles[slot];
    if (middle === 0) {
      for (let at = first; at < end; at++)
        if (this.order[at] !== ray.ignored)
          meet(this.mesh.points, this.facets, this.centres, this.order[at], ray, hit);
      return;
    }
    const rising = direction[this.axes[slot]] > 0;
    if (rising) this.search(2 * middle, first, middle, ray, hit);
    this.search(2 * middle + 1, middle, end, ray, hit);
    if (!rising) this.search(2 * middle, first, middle, ray, hit);
  }

  private grow(slot: number, first: number, end: number): void {
    const { boxes, order } = this;
    boxes.fill(Infinity, 6 * slot, 6 * slot + 3).fill(-Infinity, 6 * slot + 3, 6 * slot + 6);
    if (end - first <= LEAF) {
      const { start, nodes } = this.facets;
      for (let place = first; place < end; place++)
        for (let at = start[order[place]]; at < start[order[place] + 1]; at++)
          this.include(slot, this.mesh.points, 3 * nodes[at]);
      return;
    }
    const middle = (this.middles[slot] = this.split(slot, first, end));
    this.grow(2 * middle, first, middle);
    this.grow(2 * middle + 1, middle, end);
    for (let corner = 0; corner < 4; corner++) this.include(slot, boxes, 12 * middle + 3 * corner);
  }

  private include(slot: number, coordinates: Float64Array, at: number): void {
    for (let axis = 0; axis < 3; axis++) {
      const value = coordinates[at + axis];
      if (value < this.boxes[6 * slot + axis]) this.boxes[6 * slot + axis] = value;
      if (value > this.boxes[6 * slot + 3 + axis]) this.boxes[6 * slot + 3 + axis] = value;
    }
  }

  /** Parts the facets at the middle of the longest side of the box around their centres. */
  private split(slot: number, first: number, end: number): number {
    const { centres, order } = this;
    let longest = 0;
    let cut = 0;
    for (let axis = 0; axis < this.mesh.dimension; axis++) {
      let low = Infinity;
      let high = -Infinity;
      for (let at = first; at < end; at++) {
        const value = centres[3 * order[at] + axis];
        if (value < low) low = value;
        if (value > high) high = value;
      }
      if (high - low <= longest) continue;
      this.axes[slot] = axis;
      longest = high - low;
      cut = (low + high) / 2;
    }
    let middle = first;
    for (let at = first; at < end; at++) {
      const facet = order[at];
      if (centres[3 * facet + this.axes[slot]] >= cut) continue;
      order[at] = order[middle];
      order[middle++] = facet;
    }
    return middle > first && middle < end ? middle : (first + end) >> 1;
  }
}
