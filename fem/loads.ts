import { boundaryFacets } from '../meshes/facets.ts';
import { signedMeasure } from '../meshes/geometry.ts';
import { facetsOf } from '../meshes/groups.ts';
import {
  indicesWhere,
  nodesOf,
  pointAt,
  selectCells,
  type CellList,
  type Mesh,
  type Point,
} from '../meshes/mesh.ts';
import { cross, difference, unit } from '../meshes/points.ts';
import { ModelError } from './errors.ts';
import { finiteValue } from './field.ts';
import { AXES, type Condition, type Model } from './model.ts';

type AddForce = (node: number, force: number) => void;

/** Hands out one component of a load's nodal forces at time t, per unit thickness. */
export type Load = (t: number, add: AddForce) => void;

/** ∫ Nₐ f over each simplex, with f interpolated from its nodes: exact where f is linear. */
function integrateOver(
  { mesh, kinematics }: Model,
  simplices: CellList,
  valueAt: (point: Point, simplex: number) => number,
  add: AddForce,
): void {
  for (let simplex = 0; simplex < simplices.shapes.length; simplex++) {
    const nodes = nodesOf(simplices, simplex);
    const values = Array.from(nodes, (node) => {
      const point = pointAt(mesh, node);
      return valueAt(point, simplex) * (kinematics === 'axisymmetric' ? 2 * Math.PI * point[0] : 1);
    });
    const sum = values.reduce((total, value) => total + value);
    const weight =
      Math.abs(signedMeasure(mesh.points, simplices, simplex)) / (nodes.length * (nodes.length + 1));
    nodes.forEach((node, local) => add(node, weight * (sum + values[local])));
  }
}

/** Those of the facets that are on the boundary, turned to face outwards, which a mesh file does not promise. */
function outwardFacets(mesh: Mesh, facets: CellList): CellList {
  const key = (list: CellList, facet: number): string => nodesOf(list, facet).toSorted().join();
  const wanted = new Set(Array.from(facets.shapes, (_, facet) => key(facets, facet)));
  const boundary = boundaryFacets(mesh);
  return selectCells(
    boundary,
    indicesWhere(boundary.shapes.length, (facet) => wanted.has(key(boundary, facet))),
  );
}

function normalOf(mesh: Mesh, facets: CellList, facet: number): Point {
  const [a, b, c] = Array.from(nodesOf(facets, facet), (node) => pointAt(mesh, node));
  return unit(cross(difference(b, a), mesh.dimension === 2 ? [0, 0, 1] : difference(c, a)));
}

/** A traction, or a pressure, which is the traction −p n. */
function surfaceLoad({ kind, group, groupName, axis, value }: Condition, model: Model): Load {
  const { mesh } = model;
  const facets = kind === 'pressure' ? outwardFacets(mesh, facetsOf(mesh, group)) : facetsOf(mesh, group);
  if (facets.shapes.length === 0) {
    throw new ModelError(
      value.path,
      `the group "${groupName}" has no boundary ${mesh.dimension === 2 ? 'edges' : 'faces'} for a ${kind} to act on. ` +
        'Widen the group, or give a total force instead',
    );
  }
  const parts = Array.from(facets.shapes, (_, facet) =>
    kind === 'pressure' ? -normalOf(mesh, facets, facet)[AXES.indexOf(axis)] : 1,
  );
  return (t, add) =>
    integrateOver(model, facets, (point, facet) => parts[facet] * finiteValue(value, point, t), add);
}

/** A total force is spread evenly over facets, else over cells, else over nodes. */
function spreadForce({ group, value }: Condition, model: Model): Load {
  const { mesh, thickness } = model;
  const facets = facetsOf(mesh, group);
  const carriers = facets.shapes.length > 0 ? facets : selectCells(mesh.cells, group.cells);
  let measure = 0;
  integrateOver(
    model,
    carriers,
    () => thickness,
    (_, part) => (measure += part),
  );
  if (measure > 0)
    return (t, add) => integrateOver(model, carriers, (point) => finiteValue(value, point, t) / measure, add);
  return (t, add) => {
    for (const node of group.nodes)
      add(node, finiteValue(value, pointAt(mesh, node), t) / (thickness * group.nodes.length));
  };
}

export function prepareLoad(condition: Condition, model: Model): Load {
  return condition.kind === 'force' ? spreadForce(condition, model) : surfaceLoad(condition, model);
}
