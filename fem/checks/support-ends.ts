// A support holds whole nodes. If its expression ends between two, a half model's crack is longer than was written.
import { greatest, mean, min } from 'd3-array';
import { formatPoint } from '../../meshes/geometry.ts';
import { writtenAs } from '../../meshes/groups.ts';
import { nodesOf, pointAt, type Mesh, type Point } from '../../meshes/mesh.ts';
import { along, centroid, difference, distance } from '../../meshes/points.ts';
import { surfaceOf } from '../../meshes/surface.ts';
import type { Warn } from '../../meshes/warn.ts';
import type { Stage } from '../stepping/stage.ts';
import { isPulledOpen, mirrorTips, type MirrorTip } from '../model/tips.ts';
import type { Check } from './check.ts';
import { excess, round } from './figures.ts';
import { atFirstLoad } from './occasions.ts';
import { isOpen } from './undamaged-tips.ts';

const TOLERANCE = 0.03;
const COPLANAR = 0.96;
/** So many nodes of a front are enough to measure a crack by. */
const SAMPLES = 50;

const middle = (mesh: Mesh, nodes: Iterable<number>): Point =>
  centroid(Array.from(nodes, (node) => pointAt(mesh, node)));

/** How far the support's expression goes on into the free facet, by bisection. */
function overhang(mesh: Mesh, { nodes, face, support }: MirrorTip): number {
  const holds = writtenAs.get(support.group);
  if (!holds) return 0;
  const beyond = face.filter((node) => !nodes.includes(node));
  const [from, to] = [middle(mesh, nodes), middle(mesh, beyond)];
  let part = 0;
  for (let step = 0.5; step > 1e-4; step /= 2)
    if (holds(along(from, part + step, difference(to, from)))) part += step;
  return part * distance(from, to);
}

/** The free facets in the plane of a tip's own, up to the front. */
function crackFace(mesh: Mesh, { facet: first }: MirrorTip, front: Set<number>): Set<number> {
  const surface = surfaceOf(mesh);
  const face = new Set([first]);
  for (const facet of face)
    for (const { nodes, other } of surface.ridgesOf(facet))
      if (surface.cosine(first, other) > COPLANAR && !nodes.every((node) => front.has(node))) face.add(other);
  return face;
}

function judge(stage: Stage): string | undefined {
  const { model } = stage;
  const { mesh, stated } = model;
  const all = mirrorTips(model);
  const front = new Set(all.flatMap(({ nodes }) => nodes));
  const followsTip = ['jRadius', 'crackTip', 'intensityFactors'].some((key) => stated.has(`output.${key}`));
  const seen = new Set<number>();
  for (const tip of all) {
    if (seen.has(tip.facet) || overhang(mesh, tip) === 0 || !isOpen(stage, tip)) continue;
    const face = crackFace(mesh, tip, front);
    for (const facet of face) seen.add(facet);
    // A beam lifts off beside a roller too.
    if (!followsTip && !isPulledOpen(model, tip)) continue;
    const own = all.filter(({ facet }) => face.has(facet));
    const gap = mean(own, (each) => overhang(mesh, each))!;
    const samples = own
      .filter((_, index) => index % Math.ceil(own.length / SAMPLES) === 0)
      .map(({ nodes }) => middle(mesh, nodes));
    const depth = (node: number): number => min(samples, (point) => distance(point, pointAt(mesh, node)))!;
    const nodes = new Set([...face].flatMap((facet) => [...nodesOf(surfaceOf(mesh).facets, facet)]));
    const length = depth(greatest(nodes, depth)!);
    // A support that stops just short of a corner leaves no crack that was meant.
    if (gap <= TOLERANCE * (length - gap) || length - gap < 0.01 * length) continue;
    return (
      `the support "${tip.support.groupName}" holds nodes only up to ${formatPoint(middle(mesh, tip.nodes), mesh.dimension)}, ` +
      `about ${round(gap, 2)} short of where its expression ends. That is the tip of a crack on a plane of symmetry, ` +
      `which is therefore ${round(length)} long and not ${round(length - gap)}, or ${excess(length / (length - gap))} too long. J and the failure load are those of the longer crack. ` +
      'Put a node at the tip, and include it with >= or <='
    );
  }
  return undefined;
}

export const supportEndCheck = (warn: Warn): Check => atFirstLoad(warn, judge);
