// The tips of the cracks that a model has in its geometry or its supports, and which of them start broken.
import { nodesOf, pointAt } from '../../meshes/mesh.ts';
import { cellsTouching } from '../../meshes/node-graph.ts';
import { slitTips } from '../../meshes/slit-tips.ts';
import { surfaceOf } from '../../meshes/surface.ts';
import { prepareLoad } from './loads.ts';
import { fillMaterials } from './materials.ts';
import { AXES, type Condition, type Model } from './model.ts';
import { isAtRest, supportRim, type RimRidge } from './support-rims.ts';
import { tiedNodes } from './ties.ts';

/** In a half model: where the support of the ligament ends, and the crack's face goes on in the same plane. */
export interface MirrorTip {
  readonly nodes: readonly number[];
  readonly support: Condition;
  /** 1 if the body lies on the positive side of the plane, and otherwise −1. */
  readonly inward: number;
  /** The free facet beside the tip, and its nodes. */
  readonly facet: number;
  readonly face: Int32Array;
}

/** A slot narrower than this part of ℓ is a slit to the damage. */
const WIDEST_SLOT = 0.5;
/** Half of a sharp notch's opening. */
const STRAIGHT = (15.25 * Math.PI) / 180;
const PARALLEL = 0.9999;
const CANCELS = 1e-3;
/** PF-CZM overshoots at an undamaged tip by 10% or more once ℓ is this part of E Gc/strength². */
const BRITTLE = 0.25;

/** Those of these tips at which an undamaged start overshoots. A long cohesive zone forms with no barrier to overcome. */
export function brittleOf(model: Model, tips: number[]): number[] {
  if (model.damage !== 'PF-CZM' || tips.length === 0) return tips;
  const { ductility } = fillMaterials(model, model.times[0]);
  const isBrittle = (cell: number): boolean => 4 / (Math.PI * ductility[cell]) > BRITTLE;
  return tips.filter((node) => cellsTouching(model.mesh, [node]).every(isBrittle));
}

export function tipsOfSlits(model: Model): number[] {
  const tied = tiedNodes(model);
  return slitTips(model.mesh, WIDEST_SLOT * model.length).filter((node) => !tied.has(node));
}

/** The tip that this end of a support would be, were the support a plane of symmetry. */
export function asMirrorTip({ mesh }: Model, support: Condition, ridge: RimRidge): MirrorTip | undefined {
  const surface = surfaceOf(mesh);
  const outward = surface.normal(ridge.facet)[AXES.indexOf(support.axis)];
  if (ridge.isClamped || !isAtRest(support) || Math.abs(outward) < PARALLEL) return undefined;
  if (Math.abs(surface.turning(ridge)) > STRAIGHT) return undefined;
  return {
    nodes: ridge.nodes,
    support,
    inward: -Math.sign(outward),
    facet: ridge.other,
    face: nodesOf(surface.facets, ridge.other),
  };
}

export function mirrorTips(model: Model): MirrorTip[] {
  return model.conditions
    .filter((condition) => condition.kind === 'displacement' && isAtRest(condition))
    .flatMap((support) =>
      supportRim(model, support).flatMap((end) => asMirrorTip(model, support, end) ?? []),
    );
}

/** A pressure's resultant along its axis, or zero if it cancels, as in a closed hole. */
function netForce(model: Model, pressure: Condition): number {
  const { times, conditions } = model;
  let [net, whole] = [0, 0];
  for (const part of conditions.filter(
    ({ kind, group }) => kind === 'pressure' && group === pressure.group,
  )) {
    prepareLoad(part, model)(times.at(-1)!, (_, force) => {
      whole += Math.abs(force);
      if (part.axis === pressure.axis) net += force;
    });
  }
  return Math.abs(net) > CANCELS * whole ? net : 0;
}

/** Only a plane of symmetry can pull without friction. A roller that is pressed on is a bearing, and no crack. */
export function isPulledOpen(model: Model, { support, inward }: MirrorTip): boolean {
  const { mesh, conditions, times } = model;
  const pulls = conditions
    .filter(
      ({ kind, axis }) => axis === support.axis && !['rotation', 'moment', 'normal', 'spring'].includes(kind),
    )
    .flatMap((condition) =>
      condition.kind === 'pressure'
        ? [netForce(model, condition)]
        : Array.from(condition.group.nodes, (node) =>
            condition.value.at(...pointAt(mesh, node), times.at(-1)!),
          ),
    )
    .map((pull) => inward * pull);
  return pulls.some((pull) => pull > 0) && !pulls.some((pull) => pull < 0);
}

/** The nodes that `sharpTips` breaks. With only the tip's own node broken, the slit keeps its length. */
export function sharpTipNodes(model: Model): number[] {
  if (!model.sharpTips) return [];
  const verdicts = new Map<Condition, boolean>();
  const opened = mirrorTips(model).filter((tip) => {
    if (!verdicts.has(tip.support)) verdicts.set(tip.support, isPulledOpen(model, tip));
    return verdicts.get(tip.support);
  });
  return brittleOf(model, [...tipsOfSlits(model), ...opened.flatMap(({ nodes }) => nodes)]);
}
