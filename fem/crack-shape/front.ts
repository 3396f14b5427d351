// A crack's front in 3D, as a line of points, each with the axes of the crack there.
import { greatest, min, range } from 'd3-array';
import type { Point } from '../../meshes/mesh.ts';
import { along, cross, difference, distance, dot, unit } from '../../meshes/points.ts';
import type { Axis } from '../model/model.ts';
import type { Frame } from '../observers/releases.ts';

/** A point of a front, as it is found. */
export interface Stop {
  readonly point: Point;
  /** Of growth. It need not be square to the front. */
  readonly direction: Point;
  /** The nearest node. */
  readonly node: number;
}

const mix = (a: Point, b: Point, part: number): Point => along(a, part, difference(b, a));

/** A `place` along the front counts its pieces, so stop k is at the place k. */
export class Front {
  readonly stops: Stop[];
  readonly pieces: number;
  readonly tangents: Point[];
  private readonly frames: Frame[];

  /** `mirror` is the normal of the plane of symmetry that the crack lies in, if it does. */
  constructor(
    stops: Stop[],
    readonly isClosed: boolean,
    readonly mirror?: Axis,
  ) {
    // It runs so that the crack's normal is positive along the axis that it is nearest to.
    const normal = cross(difference(stops[1].point, stops[0].point), stops[0].direction);
    this.stops = greatest(normal, (part: number) => Math.abs(part))! < 0 ? stops.toReversed() : stops;
    this.pieces = stops.length - Number(!isClosed);
    const curves = stops.map((_, index) => this.curveAt(index));
    this.tangents = curves.map(({ tangent }) => tangent);
    this.frames = this.stops.map(({ point, direction }, index) => {
      const { tangent, curvature } = curves[index];
      const own = unit(cross(tangent, direction));
      return { point, direction: cross(own, tangent), normal: own, curvature };
    });
  }

  /** The stop with this number, which on a closed front may be any. */
  wrapped(index: number): number {
    const count = this.stops.length;
    return this.isClosed ? (index + count) % count : Math.min(Math.max(index, 0), count - 1);
  }

  /** In pieces, by the shorter way. */
  apart(place: number, other: number): number {
    const gap = Math.abs(place - other);
    return this.isClosed ? Math.min(gap, this.pieces - gap) : gap;
  }

  frameAt(place: number): Frame {
    const first = Math.floor(place);
    const [a, b] = [first, first + 1].map((index) => this.frames[this.wrapped(index)]);
    const between = (key: keyof Frame): Point => mix(a[key], b[key], place - first);
    return {
      point: between('point'),
      direction: unit(between('direction')),
      normal: unit(between('normal')),
      curvature: between('curvature'),
    };
  }

  /** The stop that is nearest to a point, and how far that is. */
  nearest([x, y, z]: Point): [index: number, gap: number] {
    let [best, least] = [0, Infinity];
    for (let index = 0; index < this.stops.length; index++) {
      const { point } = this.stops[index];
      const squared = (point[0] - x) ** 2 + (point[1] - y) ** 2 + (point[2] - z) ** 2;
      if (squared < least) [best, least] = [index, squared];
    }
    return [best, Math.sqrt(least)];
  }

  /** Where the plane across the front passes through a point. */
  placeOf(point: Point): number {
    const [index] = this.nearest(point);
    const beyond = (stop: number): number =>
      dot(difference(point, this.stops[this.wrapped(stop)].point), this.tangents[this.wrapped(stop)]);
    const first = beyond(index) < 0 ? index - 1 : index;
    if (!this.isClosed && (first < 0 || first >= this.pieces)) return index;
    const part = beyond(first) / (beyond(first) - beyond(first + 1)) || 0;
    return this.wrapped(first) + Math.min(Math.max(part, 0), 1);
  }

  /** The radius of the largest ball that touches the front at a stop and holds no other. Within it, frames vary smoothly. */
  reachAt(index: number): number {
    const { point, direction } = this.frames[index];
    const radii = this.stops.map((other, at) => {
      const offset = difference(other.point, point);
      return this.apart(at, index) < 2
        ? Infinity
        : dot(offset, offset) / (2 * Math.abs(dot(offset, direction)));
    });
    return min(radii)!;
  }

  /** ∫ q ds, for a q that is linear between the stops. */
  integral(q: (place: number) => number): number {
    return range(this.pieces).reduce((sum, piece) => {
      const next = this.wrapped(piece + 1);
      return sum + (distance(this.stops[piece].point, this.stops[next].point) * (q(piece) + q(next))) / 2;
    }, 0);
  }

  /** Those of the parabola through a stop and its two neighbours, or at an end through the next two. */
  private curveAt(index: number): { tangent: Point; curvature: Point } {
    const { stops, isClosed } = this;
    if (stops.length === 2)
      return { tangent: unit(difference(stops[1].point, stops[0].point)), curvature: [0, 0, 0] };
    const middle = isClosed ? index : Math.min(Math.max(index, 1), stops.length - 2);
    const [a, b, c] = [-1, 0, 1].map((shift) => stops[this.wrapped(middle + shift)].point);
    const [before, after] = [distance(a, b), distance(b, c)];
    const [first, second] = [unit(difference(b, a)), unit(difference(c, b))];
    const curvature = along([0, 0, 0], 2 / (before + after), difference(first, second));
    const fromFirst = [-before / 2, before / 2, before / 2 + after][index - middle + 1];
    return { tangent: unit(along(first, -fromFirst, curvature)), curvature };
  }
}
