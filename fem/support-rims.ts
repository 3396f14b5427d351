// Where a supported part of the boundary ends. The stress may be singular there.
import { nodeCount, nodesOf } from '../meshes/mesh.ts';
import { surfaceOf, type Ridge } from '../meshes/surface.ts';
import { AXES, type Condition, type Model } from './model.ts';

/** `facet` is held along the support's axis, and `other` is not. */
export interface RimRidge extends Ridge {
  /** Whether the facet is held along two or more axes along which the other is free. */
  readonly isClamped: boolean;
}

export const isAtRest = ({ value }: Condition): boolean =>
  !value.variesInSpace && !value.variesInTime && value.at(0, 0, 0, 0) === 0;

const bitOf = ({ axis }: Condition): number => 1 << AXES.indexOf(axis);

export function supportRim({ mesh, conditions }: Model, support: Condition): RimRidge[] {
  const surface = surfaceOf(mesh);
  const held = new Uint8Array(nodeCount(mesh));
  for (const each of conditions)
    if (each.kind === 'displacement') for (const node of each.group.nodes) held[node] |= bitOf(each);
  const heldAlong = (facet: number): number =>
    nodesOf(surface.facets, facet).reduce((bits, node) => bits & held[node], 0xff);
  const isHeld = (facet: number): boolean => (heldAlong(facet) & bitOf(support)) !== 0;
  const atRim = new Set<number>();
  for (const node of support.group.nodes) {
    const facets = surface.facetsAt(node);
    if (!facets.every(isHeld)) for (const facet of facets.filter(isHeld)) atRim.add(facet);
  }
  return [...atRim]
    .flatMap((facet) => surface.ridgesOf(facet).filter(({ other }) => !isHeld(other)))
    .map((ridge) => {
      const freed = heldAlong(ridge.facet) & ~heldAlong(ridge.other);
      return { ...ridge, isClamped: freed !== bitOf(support) };
    });
}
