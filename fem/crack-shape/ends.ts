// The places where a crack in 2D could grow.
import { greatest, least, min } from 'd3-array';
import { pointAt, type Point } from '../../meshes/mesh.ts';
import { cellsTouching } from '../../meshes/node-graph.ts';
import { cross, difference, distance, dot, norm } from '../../meshes/points.ts';
import type { CellMaterials } from '../model/materials.ts';
import type { Model } from '../model/model.ts';
import type { Fields } from '../observers/fields.ts';
import type { Band, Slice } from './band.ts';
import type { LineEnd, Trace } from './lines.ts';
import type { Outline, SharpTip } from './outline.ts';

/** A body and its cracks at the end of a step. */
export interface CrackedBody {
  readonly model: Model;
  readonly materials: CellMaterials;
  readonly fields: Fields;
  readonly outline: Outline;
  readonly band: Band;
  readonly trace: Trace;
}

export interface End {
  readonly node: number;
  readonly point: Point;
  readonly direction: Point;
  /** The finest detail that can be told here. */
  readonly blur: number;
  /** A `mouth` is where a crack meets the surface. A `ligament` begins at the tip of a half model's crack. */
  readonly kind: 'tip' | 'ligament' | 'mouth';
  /** Of the band, if it is broken here. */
  readonly slice?: Slice;
}

/** Loads or stresses within this part of each other are equal, as those of a symmetric body are. */
const TIE = 0.01;

function isMouth({ fields: { mesh }, outline }: CrackedBody, { point, direction, slices }: LineEnd): boolean {
  const isLevel = (node: number): boolean =>
    dot(difference(point, pointAt(mesh, node)), direction) < slices[0].thickness / 3;
  return slices.some(({ nodes }) => nodes.some((node) => outline.surface.has(node) && isLevel(node)));
}

/** Whether a crack has left this tip. The few nodes that break around it first do not count. */
function hasGrown({ fields: { mesh }, band, trace }: CrackedBody, tip: SharpTip): boolean {
  const blur = band.thicknessAt(tip.node);
  return trace.broken.some((node) => {
    const offset = difference(pointAt(mesh, node), tip.point);
    const gap = norm(offset);
    return gap > blur && gap < 2 * blur && dot(offset, tip.direction) > -gap / 2;
  });
}

/** The edge of a pad that presses on the body looks like the tip of a half model, but its face does not open. */
export function isPressed(
  { fields: { displacement: u, axes } }: CrackedBody,
  { node, half }: SharpTip,
): boolean {
  if (!half || axes.length === 1) return false;
  const component = half.ligament.mirrored!;
  const inwards = cross([0, 0, 1], half.ligament.tangent)[component];
  return Math.round(inwards) * (u[2 * half.face + component] - u[2 * node + component]) < 0;
}

/** The ends of the broken band, and the tips of the mesh's own cracks that have not grown yet. */
export function endsOf(body: CrackedBody): End[] {
  const { outline, band, trace } = body;
  const sharp = outline.tips
    .filter((tip) => !isPressed(body, tip) && !hasGrown(body, tip))
    .map(({ node, point, direction, half }): End => {
      const slice = trace.slices.find(({ nodes }) => nodes.includes(node));
      return { node, point, direction, blur: band.thicknessAt(node), kind: half ? 'ligament' : 'tip', slice };
    });
  const traced = trace.lines
    .flatMap(({ ends }) => ends)
    .filter((end) => sharp.every(({ point, blur }) => distance(point, end.point) > 2 * blur))
    .map((end): End => {
      const [slice] = end.slices;
      const kind = isMouth(body, end) ? 'mouth' : 'tip';
      return { ...end, node: slice.nodes[0], blur: slice.thickness, kind, slice };
    });
  return [...sharp, ...traced];
}

/** The end with the largest J/Gc over a small disc. Of equal ones, that with the largest x, and then y. */
export function mostLoaded({ model, materials, fields }: CrackedBody, ends: End[]): End {
  const loaded = ends.map((end) => {
    const gaps = ends.filter((other) => other !== end).map(({ point }) => distance(point, end.point));
    const radius = Math.max(2 * end.blur, Math.min(6 * Math.max(model.length, end.blur), ...gaps));
    const released = Math.abs(fields.releases.overDiscs(end.point, end.direction, [radius], false)[0][0]);
    const toughness = min(cellsTouching(model.mesh, [end.node]), (cell) => materials.toughness[cell])!;
    return { end, load: released / toughness || 0 };
  });
  const { load: most } = greatest(loaded, ({ load }) => load)!;
  const tied = loaded.filter(({ load }) => load >= (1 - TIE) * most);
  return greatest(tied, ({ end: { point } }) => point[0] + point[1] / 100)!.end;
}

/**
 * The node of the surface where a crack would start, away from loads and supports. Damage relieves the stress,
 * so where there is some it is the guide. Of equal ones it is the nearest to the `last`.
 */
export function notchRoot({ model, fields, outline }: CrackedBody, last?: Point): Point {
  const { mesh, damage } = fields;
  const gripped = new Set(model.conditions.flatMap(({ group }) => [...group.nodes]));
  for (const { from, to, mirrored } of outline.edges)
    if (mirrored !== undefined) for (const node of [from, to]) gripped.delete(node);
  const surface = outline.edges.map(({ from }) => from);
  const free = [...outline.surface].filter((node) => !gripped.has(node));
  const nodes = free.length > 0 ? free : surface;
  const stress = nodes.some((node) => damage[node] > 0) ? undefined : fields.stress();
  const size = (node: number): number =>
    stress ? Math.hypot(...stress.subarray(6 * node, 6 * node + 6)) : damage[node];
  const worst = greatest(nodes, size)!;
  if (!last) return pointAt(mesh, worst);
  const tied = nodes.filter((node) => size(node) >= (1 - TIE) * size(worst));
  return least(
    tied.map((node) => pointAt(mesh, node)),
    (point) => distance(point, last),
  )!;
}
