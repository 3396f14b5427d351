// Where a supported part of the boundary ends. The stress may be singular there.
import { nodeCount } from '../../meshes/mesh.ts';
import { surfaceOf, type Ridge } from '../../meshes/surface.ts';
import { AXES, type Condition, type Model } from './model.ts';

/** `facet` is held along the support's axis, and `other` is not. */
export interface RimRidge extends Ridge {
  /** Whether the facet is held along two or more axes along which the other is free. */
  readonly isClamped: boolean;
}

export const isAtRest = ({ value }: Condition): boolean =>
  !value.variesInSpace && !value.variesInTime && value.at(0, 0, 0, 0) === 0;

const bitOf = ({ axis }: Condition): number => 1 << AXES.indexOf(axis);

/** For each facet, the bits of the axes along which all its nodes are held. */
function heldFacets({ mesh, conditions }: Model): Uint8Array {
  const held = new Uint8Array(nodeCount(mesh));
  for (const each of conditions) {
    const bit = each.rigid ? 7 : each.kind === 'displacement' ? bitOf(each) : 0;
    for (const node of each.group.nodes) held[node] |= bit;
  }
  const { shapes, start, nodes } = surfaceOf(mesh).facets;
  const bits = new Uint8Array(shapes.length).fill(0xff);
  for (let facet = 0; facet < bits.length; facet++)
    for (let index = start[facet]; index < start[facet + 1]; index++) bits[facet] &= held[nodes[index]];
  return bits;
}

const known = new WeakMap<Model, Uint8Array>();

export function supportRim(model: Model, support: Condition): RimRidge[] {
  const surface = surfaceOf(model.mesh);
  const { start, cells } = surface.around;
  const held = known.get(model) ?? heldFacets(model);
  known.set(model, held);
  const bit = bitOf(support);
  const atRim = new Set<number>();
  for (const node of support.group.nodes) {
    let common = bit;
    for (let slot = start[node]; slot < start[node + 1]; slot++) common &= held[cells[slot]];
    if (common === 0) for (const facet of surface.facetsAt(node)) if (held[facet] & bit) atRim.add(facet);
  }
  return [...atRim]
    .flatMap((facet) => surface.ridgesOf(facet))
    .filter(({ other }) => !(held[other] & bit))
    .map(({ nodes, facet, other }) => ({
      nodes,
      facet,
      other,
      isClamped: (held[facet] & ~held[other]) !== bit,
    }));
}
