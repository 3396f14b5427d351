// The plane or the cylinder that some facets lie on, as a condition for a group. In 2D, the line or the circle.
import { extent, greatest, least, max, mean, min } from 'd3-array';
import { AXES } from '../../../fem/model/model.ts';
import type { Point } from '../../../meshes/mesh.ts';
import {
  along,
  AXES as DIRECTIONS,
  centroid,
  cross,
  difference,
  distance,
  dot,
  norm,
  unit,
} from '../../../meshes/points.ts';
import { shortest } from '../controls/format.ts';

/** Writes the condition. Numbers may be off by `slack`. */
export type Fit = (slack: number) => string;

export interface Patch {
  dimension: number;
  points: Point[];
  polygons: Point[][];
  normals: Point[];
}

/** The nodes of a round face are this close to it, as a part of the shortest edge. */
const ROUNDNESS = 0.05;

/** "0.6*x + 0.8*y - 2", for direction · (x, y, z) − offset. */
function linear(direction: Point, offset: number, error: number, reach: number): string {
  const terms = AXES.flatMap((name, axis) => {
    const factor = shortest(direction[axis], error / reach);
    return factor === 0
      ? []
      : [Math.abs(factor) === 1 ? `${factor < 0 ? '-' : ''}${name}` : `${factor}*${name}`];
  });
  const constant = shortest(-offset, error);
  return [...terms, ...(constant === 0 ? [] : [constant])].join(' + ').replaceAll('+ -', '- ');
}

const reachOf = (points: Point[]): number => max(points, norm)!;
const above = (value: number): number => shortest(1.25 * value, 0.2 * value);

export function fitPlane({ points, normals }: Patch): Fit {
  return (slack) => {
    const level = (axis: number): boolean =>
      points.every((point) => Math.abs(point[axis] - points[0][axis]) <= slack / 4);
    const normal = unit(centroid(normals));
    const axis = [0, 1, 2].find((each) => Math.abs(normal[each]) > 0.9 && level(each));
    if (axis !== undefined) return `${AXES[axis]} == ${shortest(points[0][axis], slack / 4)}`;
    const offset = dot(normal, centroid(points));
    const tolerance = Math.max(
      10 * slack,
      2 * max(points, (point) => Math.abs(dot(normal, point) - offset))!,
    );
    return `abs(${linear(normal, offset, tolerance / 10, reachOf(points))}) <= ${above(tolerance)}`;
  };
}

/** The least-squares circle through points of a plane, by Kåsa's method: 2 c · p = |p|² + constant. */
function circleThrough(points: number[][]): { centre: number[]; radius: number; error: number } {
  const middle = [0, 1].map((axis) => mean(points, (point) => point[axis])!);
  const moment = (term: (x: number, y: number) => number): number =>
    mean(points, ([x, y]) => term(x - middle[0], y - middle[1]))!;
  const [xx, xy, yy] = [moment((x) => x * x), moment((x, y) => x * y), moment((_, y) => y * y)];
  const [xr, yr] = [moment((x, y) => x * (x * x + y * y)), moment((x, y) => y * (x * x + y * y))];
  const determinant = 2 * (xx * yy - xy * xy);
  const centre = [
    middle[0] + (xr * yy - yr * xy) / determinant,
    middle[1] + (yr * xx - xr * xy) / determinant,
  ];
  const radii = points.map(([x, y]) => Math.hypot(x - centre[0], y - centre[1]));
  const radius = mean(radii) ?? NaN;
  return { centre, radius, error: max(radii, (each) => Math.abs(each - radius)) ?? Infinity };
}

export function fitCylinder({ dimension, points, polygons, normals }: Patch): Fit | undefined {
  // The axis is across all the normals, and so across the two that differ most.
  const across = unit(
    greatest(
      normals.map((normal) => cross(normals[0], normal)),
      norm,
    )!,
  );
  const trials = (dimension === 2 ? [DIRECTIONS[2]] : [...DIRECTIONS, across]).map((axis) => {
    const nearest = greatest(DIRECTIONS, (direction) => -Math.abs(dot(direction, axis)))!;
    const first = unit(along(nearest, -dot(nearest, axis), axis));
    const turned = cross(axis, first);
    const plane = [first, dot(turned, [1, 1, 1]) < 0 ? difference([0, 0, 0], turned) : turned];
    const flatten = (point: Point): number[] => plane.map((direction) => dot(direction, point));
    return { plane, flatten, ...circleThrough(points.map(flatten)) };
  });
  const { plane, flatten, centre, radius, error } = least(trials, (trial) => trial.error)!;
  const sides = polygons.flatMap((corners) =>
    corners.map((corner, index) => [corner, corners.at(index - 1)!]),
  );
  const shortestSide = min(sides, ([a, b]) => distance(a, b))!;
  if (!(error <= ROUNDNESS * shortestSide)) return undefined;
  // A finer mesh may have its nodes on the circle or on these chords.
  const sag = max(
    sides,
    ([a, b]) => radius - Math.hypot(...flatten(centroid([a, b])).map((each, axis) => each - centre[axis])),
  )!;
  return (slack) => {
    const tolerance = above(Math.max(10 * slack, error + sag));
    const [u, v] = plane.map((direction, index) =>
      linear(direction, centre[index], tolerance / 200, reachOf(points)),
    );
    // An arc is cut from its circle where it ends, or an edge that goes on along the tangent would count too.
    const ends = plane.flatMap((direction, index) => {
      const [low, high] = extent(points, (point) => dot(direction, point)) as number[];
      const place = linear(direction, 0, slack / 4, reachOf(points));
      return [
        ...(low > centre[index] - radius + 2 * tolerance ? [`${place} >= ${shortest(low, slack / 4)}`] : []),
        ...(high < centre[index] + radius - 2 * tolerance
          ? [`${place} <= ${shortest(high, slack / 4)}`]
          : []),
      ];
    });
    return [`abs(hypot(${u}, ${v}) - ${shortest(radius, tolerance / 200)}) <= ${tolerance}`, ...ends].join(
      ' and ',
    );
  };
}
