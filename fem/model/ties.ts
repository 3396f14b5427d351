// A model's ties, as equations between nodes.
import { cornersOf, edgeLengths, facetKey } from '../../meshes/facet-geometry.ts';
import { boundaryFacets } from '../../meshes/facets.ts';
import { boundingBox, formatPoint } from '../../meshes/geometry.ts';
import { facetsOf } from '../../meshes/groups.ts';
import { indicesWhere, pointAt, type Group, type Mesh } from '../../meshes/mesh.ts';
import { mortarBetween, type Mortar } from '../../meshes/mortar/mortar.ts';
import { ModelError } from './errors.ts';
import type { Model, Tie } from './model.ts';

/** A tie bridges a gap of up to this part of its coarsest facet's shortest edge. */
const REACH = 0.25;

/** The numbers of a group's facets among those of the boundary. */
export function boundaryFacetsOf(mesh: Mesh, group: Group): Set<number> {
  const [own, boundary, nodes] = [facetsOf(mesh, group), boundaryFacets(mesh), new Set(group.nodes)];
  const keys = new Set(Array.from(own.shapes, (_, facet) => facetKey(own, facet)));
  const isOwn = (facet: number): boolean =>
    nodes.has(boundary.nodes[boundary.start[facet]]) && keys.has(facetKey(boundary, facet));
  return new Set(indicesWhere(boundary.shapes.length, isOwn));
}

export function reachOf(mesh: Mesh, sides: readonly Group[]): number {
  const shortest = (facet: number): number =>
    Math.min(...edgeLengths(cornersOf(mesh, boundaryFacets(mesh), facet)));
  return (
    REACH *
    sides
      .flatMap((side) => [...boundaryFacetsOf(mesh, side)])
      .reduce((most, facet) => Math.max(most, shortest(facet)), 0)
  );
}

const known = new WeakMap<Tie, Mortar>();

export function mortarOf({ mesh, kinematics }: Model, tie: Tie): Mortar {
  if (known.has(tie)) return known.get(tie)!;
  const sets = tie.sides.map((side) => boundaryFacetsOf(mesh, side));
  const bare = sets.findIndex(({ size }) => size === 0);
  if (bare >= 0) {
    throw new ModelError(
      [...tie.path, bare],
      `this group has no ${mesh.dimension === 2 ? 'edges' : 'faces'} on the boundary of a piece. If the pieces share their nodes there, they need no tie`,
    );
  }
  const mortar = mortarBetween(mesh, sets, tie.reach, kinematics === 'axisymmetric');
  if (mortar.rows.length > 0) return known.set(tie, mortar).get(tie)!;
  const [first, second] = tie.sides.map(({ nodes }) => {
    const { from, to } = boundingBox(Float64Array.from([...nodes].flatMap((node) => pointAt(mesh, node))));
    return `from ${formatPoint(from, mesh.dimension)} to ${formatPoint(to, mesh.dimension)}`;
  });
  throw new ModelError(
    tie.path,
    `this tie has nothing near it: no part of one group faces the other within ${Number(tie.reach.toPrecision(2))}. ` +
      `The first runs ${first}, and the second ${second}. Name the two faces that touch`,
  );
}

export const tieRows = (model: Model): Mortar['rows'] =>
  model.ties.flatMap((tie) => mortarOf(model, tie).rows);

/** The nodes of both sides, where they are bonded. */
export const tiedNodes = (model: Model): Set<number> =>
  new Set(tieRows(model).flatMap(({ terms }) => [...terms.keys()]));
