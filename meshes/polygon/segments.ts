// Divides the links into the straight segments that triangles will have as edges.
import type { Point } from '../mesh.ts';
import { difference, distance, dot, unit } from '../points.ts';
import { BoxTree } from './box-tree.ts';
import { boundsOf, leftOf, lengthOf, pointOn, portion, type Arc, type Curve } from './curves.ts';
import type { Link } from './network.ts';
import type { Part } from './part.ts';
import type { SizeField } from './size-field.ts';

/** Runs the same way as its link. */
interface Segment {
  readonly from: number;
  readonly to: number;
  readonly link: number;
}

export interface Segments {
  /** The network's junctions come first. */
  readonly points: Point[];
  readonly segments: readonly Segment[];
}

const SAMPLES_PER_EDGE = 4;

export const isSlit = ({ owners }: Link): boolean => owners.some(({ figure }) => figure.role === 'slit');

/** The points that cut a curve into at least `fewest` edges, with equal shares of ∫ ds / size. */
function spaced(curve: Curve, sizes: SizeField, fewest: number): Point[] {
  const length = lengthOf(curve);
  const fractions = [0];
  const integrals = [0];
  for (let at = 0; at < 1;) {
    const step = Math.min(1 - at, sizes.at(pointOn(curve, at)) / (SAMPLES_PER_EDGE * length));
    integrals.push(integrals.at(-1)! + (step * length) / sizes.at(pointOn(curve, at + step / 2)));
    fractions.push((at += step));
  }
  const total = integrals.at(-1)!;
  const edges = Math.max(fewest, Math.ceil(total - 0.25));
  let sample = 0;
  return Array.from({ length: edges - 1 }, (_, cut) => {
    const share = (total * (cut + 1)) / edges;
    while (integrals[sample + 1] < share) sample++;
    const beyond = (share - integrals[sample]) / (integrals[sample + 1] - integrals[sample]);
    return pointOn(curve, fractions[sample] + beyond * (fractions[sample + 1] - fractions[sample]));
  });
}

function innerPoints(link: Link, sizes: SizeField, legs: readonly number[]): Point[] {
  const { curve, ends } = link;
  const [first, last] = ends.map((end) => legs[end] / lengthOf(curve));
  const [from, to] = [pointOn(curve, first), pointOn(curve, 1 - last)];
  // A slit opens only at an inner node, and the chord of an arc could lie on another link.
  const fewest = first + last === 0 && (curve.arc || isSlit(link)) ? 2 : 1;
  return [
    ...(first > 0 ? [from] : []),
    ...spaced(portion(curve, from, to), sizes, fewest),
    ...(last > 0 ? [to] : []),
  ];
}

/** Whether an arc's chord passes on the wrong side of a point, or takes up over a third of the room beside it. */
function cutsClose({ from, to }: Curve, arc: Arc, point: Point): boolean {
  const inward = unit(leftOf(arc.sweep > 0 ? difference(to, from) : difference(from, to)));
  const depth = arc.radius - distance(point, arc.center);
  return depth > 0 && dot(difference(point, from), inward) < (2 / 3) * depth;
}

/** Whether a segment's chord must be halved to keep clear of other segments. */
function isInTheWay(curve: Curve, others: BoxTree<Curve>, tolerance: number): boolean {
  const { from, to, arc } = curve;
  const bulge = arc ? (arc.radius * arc.sweep ** 2) / 8 : 0;
  if (!arc || bulge < 2 * tolerance) return false;
  const isOwn = (point: Point): boolean => point === from || point === to;
  return others.meeting(boundsOf(curve, 3 * bulge)).some((other) => {
    const ends = [other.from, other.to].filter((end) => !isOwn(end));
    // Arcs that share an end may touch there, and no halving would part them.
    const probes = ends.length === 2 ? [...ends, pointOn(other, 0.5)] : ends;
    return probes.some((probe) => cutsClose(curve, arc, probe));
  });
}

export function divideLinks(
  { junctions, links, drawing }: Part,
  sizes: SizeField,
  legs: readonly number[],
): Segments {
  const points = [...junctions];
  const chain = (link: number, from: number, inner: Point[], to: number): Segment[] => {
    const stops = [from, ...inner.map((point) => points.push(point) - 1), to];
    return stops.slice(1).map((stop, index) => ({ from: stops[index], to: stop, link }));
  };
  let segments = links.flatMap((link, index) =>
    chain(index, link.ends[0], innerPoints(link, sizes, legs), link.ends[1]),
  );
  for (let known = 0; points.length > known;) {
    known = points.length;
    const curves = segments.map(({ from, to, link }) => portion(links[link].curve, points[from], points[to]));
    const tree = new BoxTree([...curves, ...junctions.map((at) => ({ from: at, to: at }))], boundsOf);
    segments = segments.flatMap((segment, index) =>
      isInTheWay(curves[index], tree, drawing.tolerance)
        ? chain(segment.link, segment.from, [pointOn(curves[index], 0.5)], segment.to)
        : segment,
    );
  }
  return { points, segments };
}
