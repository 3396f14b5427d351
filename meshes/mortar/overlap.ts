// Where two facets overlap, when both are projected along the normal of the first.
import { vectorSize } from '../facet-geometry.ts';
import type { Point } from '../mesh.ts';
import { cross, difference, dot, unit } from '../points.ts';

type Flat = [number, number];

export interface OverlapPoint {
  readonly weight: number;
  /** The shape functions of each facet there. */
  readonly own: number[];
  readonly other: number[];
}

/** Gauss' rule of three points on [0, 1]. */
const GAUSS = [-1, 0, 1].map((side) => ({ at: 0.5 + side * Math.sqrt(0.15), weight: side ? 5 / 18 : 4 / 9 }));

const turn = (a: Flat, b: Flat, c: Flat): number =>
  (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
const between = (a: Flat, b: Flat, part: number): Flat => [
  a[0] + part * (b[0] - a[0]),
  a[1] + part * (b[1] - a[1]),
];

/** Sutherland and Hodgman's clipping, by a convex polygon that runs anticlockwise. */
function clip(polygon: Flat[], window: Flat[]): Flat[] {
  return window.reduce((kept, from, side) => {
    const heights = kept.map((corner) => turn(from, window[(side + 1) % window.length], corner));
    return kept.flatMap((corner, place) => {
      const next = (place + 1) % kept.length;
      const [here, there] = [heights[place], heights[next]];
      return [
        ...(here >= 0 ? [corner] : []),
        ...(here * there < 0 ? [between(corner, kept[next], here / (here - there))] : []),
      ];
    });
  }, polygon);
}

/** The shape functions of a line, a triangle or a quadrilateral at a point in its plane. */
function shapeValues(corners: Flat[], point: Flat): number[] {
  const [a, b, c, d] = corners;
  if (!c) return [b[0] - point[0], point[0] - a[0]].map((part) => part / (b[0] - a[0]));
  if (!d)
    return [turn(point, b, c), turn(a, point, c), turn(a, b, point)].map((area) => area / turn(a, b, c));
  // Newton's method on the bilinear map. One step is exact for a parallelogram.
  let [s, t] = [0.5, 0.5];
  for (let iteration = 0; iteration < 8; iteration++) {
    const [low, high, left, right] = [between(a, b, s), between(d, c, s), between(a, d, t), between(b, c, t)];
    const here = between(low, high, t);
    const [alongS, alongT, miss] = [
      [left, right],
      [low, high],
      [here, point],
    ].map(([from, to]): Flat => [to[0] - from[0], to[1] - from[1]]);
    const determinant = turn([0, 0], alongS, alongT);
    [s, t] = [s + turn([0, 0], miss, alongT) / determinant, t + turn([0, 0], alongS, miss) / determinant];
  }
  return [(1 - s) * (1 - t), s * (1 - t), s * t, (1 - s) * t];
}

/** A rule of degree 4 over the overlap. It is empty if there is none. */
export function overlapRule(own: Point[], other: Point[]): OverlapPoint[] {
  const normal = unit(vectorSize(own));
  const second = unit(cross(normal, difference(own[1], own[0])));
  const first = cross(second, normal);
  const [mine, theirs] = [own, other].map((corners) =>
    corners.map((corner): Flat => [
      dot(difference(corner, own[0]), first),
      dot(difference(corner, own[0]), second),
    ]),
  );
  const pointAt = (place: Flat, weight: number): OverlapPoint => ({
    weight,
    own: shapeValues(mine, place),
    other: shapeValues(theirs, place),
  });
  if (own.length === 2) {
    const from = Math.max(0, Math.min(theirs[0][0], theirs[1][0]));
    const length = Math.min(mine[1][0], Math.max(theirs[0][0], theirs[1][0])) - from;
    return length > 0 ? GAUSS.map(({ at, weight }) => pointAt([from + at * length, 0], weight * length)) : [];
  }
  // Each triangle of a fan is a square with one side shrunk to the apex.
  const [apex, ...rim] = clip(theirs, mine);
  return rim
    .slice(1)
    .flatMap((end, place) =>
      GAUSS.flatMap((out) =>
        GAUSS.map((across) =>
          pointAt(
            between(apex, between(rim[place], end, across.at), out.at),
            out.weight * across.weight * out.at * Math.abs(turn(apex, rim[place], end)),
          ),
        ),
      ),
    );
}
