// What may not be in the disc of the J-integral. Each of these adds a configurational force of its own.
import { least, max, min } from 'd3-array';
import { cellSpacing, formatPoint } from '../../meshes/geometry.ts';
import type { Mesh, Point } from '../../meshes/mesh.ts';
import { cellsTouching } from '../../meshes/node-graph.ts';
import { cross, distance, dot } from '../../meshes/points.ts';
import { CRACKED } from '../model/resolution.ts';
import type { CrackedBody, End } from './ends.ts';
import { loadsAndSupports, otherMaterials } from './foreigners.ts';
import type { Disc } from './j-disc.ts';
import type { Edge } from './outline.ts';

export interface Intruder {
  readonly what: string;
  readonly point: Point;
  /** Whether a growing crack comes to this in the usual course: the far side of the body, or a bend of its own. */
  readonly isUsual: boolean;
}

export interface DiscFault {
  /** Why J means nothing, and what would mend that. */
  readonly reason: string;
  readonly remedy: string;
  readonly isUsual: boolean;
}

/** The least radius, in ℓ and in the cells at the tip. The weight then varies only outside the tip's own zone. */
const [LENGTHS, CELLS] = [4, 4];
/** The crack may stray from straight behind its tip by this slope. */
export const STRAY = 0.2;

/** How far the flanks of a notch that leads to the tip are to its sides. It is 0 for a slit. */
function notchHalfWidth(disc: Disc): number {
  const offsets = disc.edges.flatMap(({ from, tangent }) => {
    const [ahead, left] = disc.local(disc.at(from));
    const facesIn = Math.sign(left) * dot(tangent, disc.direction) > 1 - STRAY ** 2 / 2;
    return ahead < 0 && facesIn && Math.abs(left) < disc.radius / 3 ? [left] : [];
  });
  const nearest = (side: number): number =>
    min(offsets, (left) => (side * left > 0 ? side * left : NaN)) ?? 0;
  return Math.max(nearest(1), nearest(-1));
}

/** The boundaries and broken nodes that are not the crack's faces, straight behind the tip. */
function strayFaces({ fields: { damage }, band }: CrackedBody, disc: Disc, length: number): Intruder[] {
  const halfWidth = notchHalfWidth(disc);
  const isBehind = (node: number, blur: number): boolean => {
    const [ahead, left] = disc.local(disc.at(node));
    return ahead < blur && Math.abs(left) < halfWidth + blur + STRAY * Math.max(0, -ahead);
  };
  const isFace = ({ from, to, tangent, mirrored }: Edge): boolean => {
    if (mirrored !== undefined) return disc.isOnMirror(from) && disc.isOnMirror(to);
    const facesAhead = cross(tangent, disc.direction)[2] < -0.5;
    return !facesAhead && isBehind(from, disc.blur) && isBehind(to, disc.blur);
  };
  const nearer = ({ from, to }: Edge): Point =>
    least([disc.at(from), disc.at(to)], (point) => distance(point, disc.centre))!;
  const strays = disc.nodes.filter(
    (node) => damage[node] > CRACKED && !isBehind(node, length + Math.max(disc.blur, band.thicknessAt(node))),
  );
  return [
    ...disc.edges
      .filter((edge) => !isFace(edge))
      .map((edge) => ({ what: "a boundary that is not the crack's straight face", point: nearer(edge) })),
    ...Array.from(strays, (node) => ({ what: 'a bend, a fork or another crack', point: disc.at(node) })),
  ].map((intruder) => ({ ...intruder, isUsual: true }));
}

/** What the integrals have no term for. A growing crack often comes to one that is on the boundary. */
function foreigners(body: CrackedBody, disc: Disc): Intruder[] {
  const onBoundary = new Set(disc.edges.flatMap(({ from, to }) => [from, to]));
  const mirrorAxis = body.fields.axes[disc.mirror?.mirrored ?? -1];
  return [
    ...loadsAndSupports(
      body.model,
      disc.nodes,
      (axis, node) => axis === mirrorAxis && disc.isOnMirror(node),
    ).map(({ what, node }) => ({ what, point: disc.at(node), isUsual: onBoundary.has(node) })),
    ...otherMaterials(body, disc.nodes, disc.tipNode).map(({ what, node }) => ({
      what,
      point: disc.at(node),
      isUsual: false,
    })),
  ];
}

/** To two digits. */
function rounded(value: number, round: (value: number) => number): number {
  const digit = 10 ** (Math.floor(Math.log10(value)) - 1);
  return Number((round(Number((value / digit).toPrecision(9))) * digit).toPrecision(2));
}

/** All that is in the disc and may not be. */
export function intrudersIn(body: CrackedBody, ends: End[], disc: Disc): Intruder[] {
  const gap = ({ point }: End): number => distance(point, disc.centre);
  return [
    ...foreigners(body, disc),
    ...ends
      .filter((end) => end.kind !== 'mouth' && gap(end) > 2 * disc.blur && gap(end) < disc.radius)
      .map(({ point }) => ({ what: 'another crack tip', point, isUsual: false })),
    ...strayFaces(body, disc, body.model.length),
  ];
}

/** The least radius of a domain among cells of this size, what sets it, and how to lower it. */
export function leastRadius(length: number, cell: number): { smallest: number; need: string; finer: string } {
  return LENGTHS * length >= CELLS * cell
    ? { smallest: LENGTHS * length, need: `${LENGTHS} times model.length`, finer: 'shorten model.length' }
    : { smallest: CELLS * cell, need: `${CELLS} cells`, finer: 'refine the mesh at the tip' };
}

export const cellAt = (mesh: Mesh, node: number): number =>
  max(cellsTouching(mesh, [node]), (each) => cellSpacing(mesh, each))!;

/** Nothing if J over this disc is the tip's energy release rate. */
export function faultOf(body: CrackedBody, ends: End[], disc: Disc): DiscFault | undefined {
  const { mesh, length } = body.model;
  const { centre, radius, blur } = disc;
  const gap = ({ point }: { point: Point }): number => distance(point, centre);
  const intruders = intrudersIn(body, ends, disc);
  const nearest = least(intruders, gap);
  const { smallest, need, finer } = leastRadius(length, cellAt(mesh, disc.tipNode));
  if (!nearest && radius >= (1 - 1e-6) * smallest) return undefined;

  const place = `the disc of radius ${radius} around the tip at ${formatPoint(centre, 2)}`;
  const enough = rounded(smallest, Math.ceil);
  if (!nearest) {
    const reason = `${place} is smaller than ${need}`;
    return { reason, remedy: `Set output.jRadius to ${enough} or more, or ${finer}`, isUsual: false };
  }
  const clear = gap(nearest) > blur ? rounded(0.95 * gap(nearest), Math.floor) : 0;
  const remedy =
    clear >= smallest
      ? `Set output.jRadius to ${clear}`
      : clear > 0
        ? `A radius of ${clear} would clear it, but is smaller than ${need}: ${finer} as well`
        : 'It is at the tip, so no radius would do';
  const reason = `${place} holds ${nearest.what}, at ${formatPoint(nearest.point, 2)}`;
  return { reason, remedy, isUsual: intruders.some(({ isUsual }) => isUsual) };
}
