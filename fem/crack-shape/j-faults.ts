// What may not be in the disc of the J-integral. Each of these adds a configurational force of its own.
import { least, max, min } from 'd3-array';
import { cellSpacing, formatPoint } from '../../meshes/geometry.ts';
import { nodesOf, type Point } from '../../meshes/mesh.ts';
import { cellsTouching } from '../../meshes/node-graph.ts';
import { cross, distance, dot } from '../../meshes/points.ts';
import type { Condition } from '../model/model.ts';
import { CRACKED } from '../model/resolution.ts';
import type { CrackedBody, End } from './ends.ts';
import type { Disc } from './j-disc.ts';
import type { Edge } from './outline.ts';

interface Intruder {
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
const STRAY = 0.2;
/** Moduli within this part of each other are of one material. */
const SAME = 1e-3;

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

function loadsAndSupports({ model, fields }: CrackedBody, disc: Disc): Intruder[] {
  const inside = new Set(disc.nodes);
  const onBoundary = new Set(disc.edges.flatMap(({ from, to }) => [from, to]));
  const mirrorAxis = fields.axes[disc.mirror?.mirrored ?? -1];
  const acts = ({ kind, axis, value }: Condition, node: number): boolean =>
    kind === 'displacement'
      ? !(axis === mirrorAxis && disc.isOnMirror(node))
      : kind === 'normal' ||
        kind === 'rotation' ||
        value.variesInSpace ||
        value.variesInTime ||
        value.at(0, 0, 0, 0) !== 0;
  return model.conditions.flatMap((condition) => {
    const { kind, group, groupName } = condition;
    const nodes = group.nodes.filter((node) => inside.has(node) && acts(condition, node));
    const what = `the ${kind === 'displacement' || kind === 'normal' ? 'support' : kind} on "${groupName}"`;
    return Array.from(nodes, (node) => ({ what, point: disc.at(node), isUsual: onBoundary.has(node) }));
  });
}

function otherMaterials({ model, fields: { mesh }, materials }: CrackedBody, disc: Disc): Intruder[] {
  const { lambda, mu, expansion } = materials;
  const what = model.temperature
    ? 'a second material, or a property that varies with the temperature'
    : 'a second material';
  const [own] = cellsTouching(mesh, [disc.tipNode]);
  const differs = (cell: number): boolean =>
    Math.max(Math.abs(lambda[cell] - lambda[own]), Math.abs(mu[cell] - mu[own])) > SAME * mu[own] ||
    Math.abs(expansion[cell] - expansion[own]) > SAME * Math.abs(expansion[own]);
  return Array.from(cellsTouching(mesh, disc.nodes).filter(differs))
    .flatMap((cell) => [...nodesOf(mesh.cells, cell)])
    .map((node) => ({ what, point: disc.at(node), isUsual: false }));
}

/** To two digits. */
function rounded(value: number, round: (value: number) => number): number {
  const digit = 10 ** (Math.floor(Math.log10(value)) - 1);
  return Number((round(Number((value / digit).toPrecision(9))) * digit).toPrecision(2));
}

/** Nothing if J over this disc is the tip's energy release rate. */
export function faultOf(body: CrackedBody, ends: End[], disc: Disc): DiscFault | undefined {
  const { mesh, length } = body.model;
  const { centre, radius, blur } = disc;
  const gap = ({ point }: { point: Point }): number => distance(point, centre);
  const intruders = [
    ...loadsAndSupports(body, disc),
    ...otherMaterials(body, disc),
    ...ends
      .filter((end) => end.kind !== 'mouth' && gap(end) > 2 * blur && gap(end) < radius)
      .map(({ point }) => ({ what: 'another crack tip', point, isUsual: false })),
    ...strayFaces(body, disc, length),
  ];
  const nearest = least(intruders, gap);
  const cell = max(cellsTouching(mesh, [disc.tipNode]), (each) => cellSpacing(mesh, each))!;
  const smallest = Math.max(LENGTHS * length, CELLS * cell);
  if (!nearest && radius >= (1 - 1e-6) * smallest) return undefined;

  const place = `the disc of radius ${radius} around the tip at ${formatPoint(centre, 2)}`;
  const [need, finer] =
    LENGTHS * length >= CELLS * cell
      ? [`${LENGTHS} times model.length`, 'shorten model.length']
      : [`${CELLS} cells`, 'refine the mesh at the tip'];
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
