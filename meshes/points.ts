// Points as vectors, for set-up and results. Inner loops work on the flat arrays instead.
import type { Point } from './mesh.ts';

export const AXES: Point[] = [[1, 0, 0], [0, 1, 0], [0, 0, 1]]; // prettier-ignore

/** a + factor · b */
export const along = (a: Point, factor: number, b: Point): Point => [
  a[0] + factor * b[0],
  a[1] + factor * b[1],
  a[2] + factor * b[2],
];
export const difference = (a: Point, b: Point): Point => along(a, -1, b);
export const dot = (a: Point, b: Point): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const norm = (a: Point): number => Math.sqrt(dot(a, a));
export const distance = (a: Point, b: Point): number => norm(difference(a, b));
/** Zero stays zero. */
export const unit = (a: Point): Point => along([0, 0, 0], 1 / (norm(a) || 1), a);
export const cross = (a: Point, b: Point): Point => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

export function centroid(points: readonly Point[]): Point {
  return points.reduce<Point>((sum, point) => along(sum, 1 / points.length, point), [0, 0, 0]);
}
