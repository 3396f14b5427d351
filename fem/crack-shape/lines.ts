// The centre lines of the broken band in 2D, and their length.
import { greatest, sum } from 'd3-array';
import { pointAt, type Mesh, type Point } from '../../meshes/mesh.ts';
import { along, centroid, cross, difference, distance, dot, norm, unit } from '../../meshes/points.ts';
import { CRACKED } from '../model/resolution.ts';
import { Band, type Slice } from './band.ts';
import { chainsOf, closeLoops } from './chains.ts';

/** An end that meets no other line. */
export interface LineEnd {
  readonly point: Point;
  /** Out of the crack. */
  readonly direction: Point;
  /** The last one first. */
  readonly slices: Slice[];
}

export interface CrackLine {
  readonly points: Point[];
  readonly ends: LineEnd[];
  readonly length: number;
}

/** The centres of slices scatter sideways by about this part of their thickness, or of their width if that is more. */
const SCATTER = 0.2;

/** The length of a polyline, less its zigzags within the slack: Douglas and Peucker's simplification. */
function smoothLength(stops: { point: Point; slack: number }[]): number {
  const from = stops[0].point;
  const chord = difference(stops.at(-1)!.point, from);
  const size = norm(chord);
  let [corner, worst] = [-1, 1];
  for (let index = 1; index < stops.length - 1; index++) {
    const offset = difference(stops[index].point, from);
    const aside = (size > 0 ? Math.abs(cross(chord, offset)[2]) / size : norm(offset)) / stops[index].slack;
    if (aside > worst * (1 + 1e-9)) [corner, worst] = [index, aside];
  }
  return corner < 0 ? size : smoothLength(stops.slice(0, corner + 1)) + smoothLength(stops.slice(corner));
}

/** The last slices are corners of the band, so the line runs on straight from those before them. */
function endOf(mesh: Mesh, inwards: Slice[], corners: number): LineEnd {
  const slices = inwards.slice(0, corners + 1);
  const from = inwards[corners].centre;
  const back = inwards[Math.min(2 * corners + 2, inwards.length - 1 - corners)].centre;
  const direction = unit(difference(from, back));
  const reach = slices
    .flatMap(({ nodes }) => nodes)
    .reduce((most, node) => Math.max(most, dot(difference(pointAt(mesh, node), from), direction)), 0);
  return { point: along(from, reach, direction), direction, slices };
}

/** A crack of too few slices to follow is taken as straight, along the main axis of its nodes. */
function shortLine(mesh: Mesh, slices: Slice[]): CrackLine {
  const nodes = slices.flatMap((slice) => slice.nodes.map((node) => pointAt(mesh, node)));
  const centre = centroid(nodes);
  const offsets = nodes.map((point) => difference(point, centre));
  const angle =
    Math.atan2(
      sum(offsets, ([x, y]) => 2 * x * y),
      sum(offsets, ([x, y]) => x * x - y * y),
    ) / 2;
  const ends = [-1, 1].map((sign): LineEnd => {
    const direction: Point = [sign * Math.cos(angle), sign * Math.sin(angle), 0];
    const reach = (offset: Point): number => dot(offset, direction);
    const point = along(centre, reach(greatest(offsets, reach)!), direction);
    const inwards = slices.toSorted((a, b) => reach(b.centre) - reach(a.centre));
    return { point, direction, slices: inwards.slice(0, 2) };
  });
  return { points: ends.map(({ point }) => point), ends, length: distance(ends[0].point, ends[1].point) };
}

function lineOf(mesh: Mesh, chain: Slice[], joints: Set<Slice>): CrackLine {
  const girth = sum(chain, ({ width, thickness }) => width / thickness) / chain.length;
  const corners = Math.max(1, Math.min(Math.round(girth), (chain.length >> 1) - 1));
  const stops = chain.map(({ centre, thickness }) => ({
    point: centre,
    slack: SCATTER * thickness * Math.max(1, girth),
  }));
  const ends: LineEnd[] = [];
  for (const inwards of [chain, chain.toReversed()]) {
    if (!joints.has(inwards[0])) {
      ends.push(endOf(mesh, inwards, corners));
      stops.splice(0, corners, { point: ends.at(-1)!.point, slack: 0 });
    }
    stops.reverse();
  }
  return { points: stops.map(({ point }) => point), ends, length: smoothLength(stops) };
}

function linesOf(mesh: Mesh, slices: Slice[]): CrackLine[] {
  const chains = chainsOf(slices);
  if (chains[0].length < 4) return [shortLine(mesh, slices)];
  const joints = closeLoops(chains);
  return chains.map((chain) => lineOf(mesh, chain, joints));
}

export interface Trace {
  readonly broken: readonly number[];
  readonly slices: Slice[];
  readonly lines: CrackLine[];
  /** Of all the lines. */
  readonly length: number;
}

/** Traces the cracks on one mesh, and does so again only when other nodes are broken. */
export class CrackTracer {
  readonly band: Band;
  private last: Trace = { broken: [], slices: [], lines: [], length: 0 };

  constructor(
    readonly mesh: Mesh,
    length: number,
  ) {
    this.band = new Band(mesh, length);
  }

  trace(damage: Float64Array): Trace {
    const broken: number[] = [];
    for (let node = 0; node < damage.length; node++) if (damage[node] > CRACKED) broken.push(node);
    const before = this.last.broken;
    if (broken.length === before.length && broken.every((node, at) => node === before[at])) return this.last;
    const cracks = this.band.cut(broken);
    const lines = cracks.flatMap((slices) => linesOf(this.mesh, slices));
    return (this.last = { broken, slices: cracks.flat(), lines, length: sum(lines, ({ length }) => length) });
  }
}

export const crackLines = (mesh: Mesh, damage: Float64Array, length: number): CrackLine[] =>
  new CrackTracer(mesh, length).trace(damage).lines;
