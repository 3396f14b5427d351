// The sizes of a part and of its cracks, as far as the case tells them.
import { max, min, pairs, sum } from 'd3-array';
import type { Pair, ShapeKeys, Steps } from '../../meshes/polygon/sketch.ts';
import type { Case } from './schema.ts';
import { formulasOf } from './specimen-handbook.ts';

export interface Box {
  readonly from: readonly number[];
  readonly to: readonly number[];
}

/** Its corners, with a point on each arc that names one. A circle gives the corners of its box. */
function pointsOf(shape: Steps | ShapeKeys): Pair[] {
  const {
    points,
    center,
    radius = 0,
    from,
    to,
  }: ShapeKeys = Array.isArray(shape) ? { points: shape } : shape;
  if (points) return points.flatMap((step) => ('to' in step ? [step.through ?? step.to, step.to] : [step]));
  if (center) return [-radius, radius].map((offset) => center.map((x) => x + offset));
  return from && to ? [from, to] : [];
}

function boxAround(points: Pair[]): Box {
  const along = (pick: (values: number[]) => number | undefined): number[] =>
    (points[0] ?? [0, 0]).map((_, axis) => pick(points.map((point) => point[axis])) ?? 0);
  return { from: along(min), to: along(max) };
}

/** Nothing for a file, which has to be read first. */
export function boxOf({ mesh: { rectangle, box, polygon } }: Case): Box | undefined {
  return rectangle ?? box ?? (polygon && boxAround(pointsOf(polygon.outline)));
}

export const sidesOf = ({ from, to }: Box, dimension: number): number[] =>
  to.slice(0, dimension).map((end, axis) => end - from[axis]);

/** The a in K ≈ σ √(πa): the depth of a crack that reaches the box's edge, and otherwise half its length. */
function depthOf(points: Pair[], box: Box): { depth: number; ligament: number } {
  const inside = points.map((point) =>
    point.map((x, axis) => Math.min(box.to[axis] ?? x, Math.max(box.from[axis] ?? x, x))),
  );
  const spans = sidesOf(boxAround(inside), 3);
  const reaches = inside.some((point) => point.some((x, axis) => x === box.from[axis] || x === box.to[axis]));
  // A planar crack in 3D is as deep as the lesser of its two greatest spans.
  const length =
    spans.length === 3
      ? spans.toSorted((a, b) => a - b)[1]
      : sum(pairs(inside), ([a, b]) => Math.hypot(b[0] - a[0], b[1] - a[1]));
  const room = max(sidesOf(box, spans.length), (side, axis) =>
    spans[axis] >= length / 2 ? side - spans[axis] : 0,
  )!;
  return { depth: length / (reaches ? 1 : 2), ligament: room / (reaches ? 1 : 2) };
}

/** The deepest of the slits and drawn cracks. The seams of a mesh file are not known. */
export function mainCrack({ mesh, cracks }: Case, box: Box): { depth: number; ligament: number } | undefined {
  if (mesh.specimen) {
    const { width, crack } = mesh.specimen;
    return { depth: crack, ligament: formulasOf(mesh.specimen).through * width - crack };
  }
  const lines = [...(mesh.polygon?.slits.map(pointsOf) ?? []), ...cracks.map(({ points }) => points)];
  return lines
    .map((points) => depthOf(points, box))
    .filter(({ depth, ligament }) => depth > 0 && ligament > 0)
    .sort((a, b) => b.depth - a.depth)[0];
}
