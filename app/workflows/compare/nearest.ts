// Distances between sets of points, by a k-d tree.
import { maxIndex } from 'd3-array';
import { boundingBox, type Box } from '../../../meshes/geometry.ts';
import type { Point } from '../../../meshes/mesh.ts';

const LEAF_SIZE = 12;

interface Tree extends Box {
  readonly points: Point[];
  readonly halves?: [Tree, Tree];
}

function buildTree(points: Point[]): Tree {
  const box = boundingBox(new Float64Array(points.flat()));
  if (points.length <= LEAF_SIZE) return { ...box, points };
  const axis = maxIndex(box.to, (end, each) => end - box.from[each]);
  const half = points.length >> 1;
  const sorted = points.toSorted((a, b) => a[axis] - b[axis]);
  return { ...box, points: [], halves: [buildTree(sorted.slice(0, half)), buildTree(sorted.slice(half))] };
}

function squaredGap(point: Point, from: Point, to: Point): number {
  let sum = 0;
  for (let axis = 0; axis < 3; axis++)
    sum += Math.max(from[axis] - point[axis], point[axis] - to[axis], 0) ** 2;
  return sum;
}

/** The least squared distance that is above `floor` and below `best`; or `best`. */
function search({ points, halves }: Tree, point: Point, floor: number, best: number): number {
  for (const other of points) {
    const gap = squaredGap(point, other, other);
    if (gap > floor && gap < best) best = gap;
  }
  if (!halves) return best;
  const gaps = halves.map(({ from, to }) => squaredGap(point, from, to));
  for (const half of gaps[0] <= gaps[1] ? [0, 1] : [1, 0])
    if (gaps[half] < best) best = search(halves[half], point, floor, best);
  return best;
}

/** From each point to the nearest of the others; Infinity if there are none. */
export function distances(points: Point[], others: Point[]): number[] {
  const tree = buildTree(others);
  return points.map((point) => Math.sqrt(search(tree, point, -1, Infinity)));
}

/** From each point to the nearest one at another place. */
export function spacings(points: Point[]): number[] {
  const tree = buildTree(points);
  return points.map((point) => Math.sqrt(search(tree, point, 0, Infinity)));
}
