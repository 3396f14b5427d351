import { greatest, least } from 'd3-array';
import { boundaryFacets } from '../../meshes/facets.ts';
import { indicesWhere, pointAt, type Point } from '../../meshes/mesh.ts';
import { centroid, difference, distance, unit } from '../../meshes/points.ts';
import { CRACKED } from '../resolution.ts';
import type { Fields } from '../stepping/simulation.ts';
import { crackLines } from './lines.ts';

/** Follows the growing end of a crack in 2D, from step to step. */
export class TipTracker {
  private readonly boundary: Int32Array;
  private readonly earlier: Float64Array;
  private tip?: Point;

  constructor(
    private readonly fields: Fields,
    private readonly length: number,
  ) {
    this.boundary = Int32Array.from(new Set(boundaryFacets(fields.mesh).nodes));
    this.earlier = fields.damage.slice();
  }

  /**
   * The end that was soundest a step ago. If none has moved, it is the last tip, or at first the end that is
   * deepest in the body. Until anything breaks it is the most stressed node, which is the root of a notch.
   */
  locate(): Point {
    const { mesh, damage } = this.fields;
    const { earlier, tip } = this;
    const ends = crackLines(mesh, damage, this.length).flatMap((line) => line.ends);
    const depth = (point: Point): number =>
      this.boundary.reduce(
        (nearest, node) => Math.min(nearest, distance(point, pointAt(mesh, node))),
        Infinity,
      );
    const moved = ends.filter(({ node }) => earlier[node] <= CRACKED);
    const end =
      least(moved, ({ node }) => earlier[node]) ??
      least(ends, ({ point }) => (tip ? distance(point, tip) : -depth(point)));
    earlier.set(damage);
    this.tip = end?.point;
    return this.tip ?? this.mostStressed();
  }

  /** J, for growth straight away from the crack or the notch that lies within the radius. */
  energyReleaseRate(tip: Point, radius: number): number {
    const { mesh, damage } = this.fields;
    const near = (nodes: Int32Array): Point[] =>
      Array.from(nodes, (node) => pointAt(mesh, node)).filter((point) => distance(point, tip) < radius);
    const behind = [
      ...near(this.boundary),
      ...near(indicesWhere(damage.length, (node) => damage[node] > CRACKED)),
    ];
    if (behind.length === 0) return 0;
    return this.fields.energyReleaseRate(tip, unit(difference(tip, centroid(behind))), radius);
  }

  /** Of the boundary, where cracks start. Damage relieves the stress, so where there is some it is the guide. */
  private mostStressed(): Point {
    const { mesh, damage } = this.fields;
    const stress = this.fields.stress();
    const weakest = greatest(this.boundary, (node) => damage[node])!;
    const size = (node: number): number => Math.hypot(...stress.subarray(6 * node, 6 * node + 6));
    return pointAt(mesh, damage[weakest] > 0 ? weakest : greatest(this.boundary, size)!);
  }
}
