// The places at which a load or a support makes the stress singular.
import { nodesOf, pointAt, type Group } from '../../meshes/mesh.ts';
import { distance } from '../../meshes/points.ts';
import { SHAPES } from '../../meshes/shapes.ts';
import { surfaceOf } from '../../meshes/surface.ts';
import type { Condition, Model } from './model.ts';
import { isAtRest, supportRim } from './support-rims.ts';
import { asMirrorTip, type MirrorTip } from './tips.ts';

export interface Site {
  /** A point stands for a few nodes too, and in 3D for a line. A rim is where a supported boundary ends. */
  readonly kind: 'point' | 'rim';
  readonly condition: Condition;
  readonly nodes: readonly number[];
  /** If this opens it is a crack's tip, and if it closes, the edge of a bearing. */
  readonly mirror?: MirrorTip;
}

/** A surface that turns away by more than this has a corner, at which a roller raises no stress. */
const CORNER = Math.PI / 4;

/** Whether a group has no area to speak of: none at all, or a patch no wider than ℓ on a larger surface. */
export function isConcentrated({ mesh, length }: Model, group: Group): boolean {
  const surface = surfaceOf(mesh);
  const members = new Set(group.nodes);
  const isCovered = (facet: number): boolean =>
    nodesOf(surface.facets, facet).every((node) => members.has(node));
  const isFacet = (shape: number): boolean => SHAPES[shape].dimension === mesh.dimension - 1;
  const origin = pointAt(mesh, group.nodes[0]);
  const isSmall = group.nodes.every((node) => distance(origin, pointAt(mesh, node)) <= length);
  if (!group.nodes.some((node) => surface.facetsAt(node).some(isCovered)))
    return isSmall || (group.cells.length === 0 && !group.facets?.shapes.some(isFacet));
  const endsOnFace = (facet: number): boolean =>
    isCovered(facet) &&
    surface.ridgesOf(facet).some((ridge) => !isCovered(ridge.other) && surface.turning(ridge) > -CORNER);
  return isSmall && group.nodes.some((node) => surface.facetsAt(node).some(endsOnFace));
}

export function loadSites(model: Model): Site[] {
  const surface = surfaceOf(model.mesh);
  const verdicts = new Map<Group, boolean>();
  return model.conditions.flatMap((condition): Site[] => {
    const { group, kind } = condition;
    if (kind === 'gravity') return [];
    const known = verdicts.get(group);
    verdicts.set(group, known ?? isConcentrated(model, group));
    if (verdicts.get(group)) return known ? [] : [{ kind: 'point', condition, nodes: [...group.nodes] }];
    if (kind !== 'displacement') return [];
    return supportRim(model, condition).flatMap((ridge): Site[] => {
      const mirror = asMirrorTip(model, condition, ridge);
      // A support at rest along one axis is a plane of symmetry or of antisymmetry.
      const isSingular =
        ridge.isClamped || mirror || (surface.turning(ridge) > -CORNER && !isAtRest(condition));
      return isSingular ? [{ kind: 'rim', condition, nodes: ridge.nodes, mirror }] : [];
    });
  });
}
