import { facetKey } from '../../meshes/facet-geometry.ts';
import { boundaryFacets } from '../../meshes/facets.ts';
import { measureAt, signedMeasure } from '../../meshes/geometry.ts';
import { facetsOf } from '../../meshes/groups.ts';
import { gaussRule, type GaussPoint } from '../../meshes/interpolation.ts';
import {
  indicesWhere,
  nodeCount,
  nodesOf,
  pointAt,
  selectCells,
  type CellList,
  type Group,
  type Mesh,
  type Point,
} from '../../meshes/mesh.ts';
import { along, cross, difference, dot, unit } from '../../meshes/points.ts';
import { ModelError } from './errors.ts';
import { finiteValue } from './formula.ts';
import { fillMaterials } from './materials.ts';
import { AXES, type Condition, type Model } from './model.ts';

type AddForce = (node: number, force: number) => void;

/** Hands out one component of a load's nodal forces at time t, per unit thickness. */
export type Load = (t: number, add: AddForce) => void;

/** Hands out ∫ Nₐ f, with f interpolated from the nodes: exact where f is linear. */
type Integral = (valueAt: (point: Point) => number, add: AddForce) => void;

/** Over these facets or cells, with a fixed `factor` at each of their Gauss points. */
function integralOver(
  { mesh, kinematics }: Model,
  list: CellList,
  factor: (cell: number, point: GaussPoint) => number = () => 1,
): Integral {
  const weights = Array.from(list.shapes, (shape, cell) =>
    gaussRule(shape).map(
      (point) => factor(cell, point) * Math.abs(measureAt(mesh.points, list, cell, point)),
    ),
  );
  return (valueAt, add) =>
    list.shapes.forEach((shape, cell) => {
      const nodes = nodesOf(list, cell);
      const nodal = Array.from(nodes, (node) => {
        const point = pointAt(mesh, node);
        return valueAt(point) * (kinematics === 'axisymmetric' ? 2 * Math.PI * point[0] : 1);
      });
      gaussRule(shape).forEach(({ values }, point) => {
        let load = 0;
        for (let a = 0; a < nodes.length; a++) load += values[a] * nodal[a];
        for (let a = 0; a < nodes.length; a++) add(nodes[a], values[a] * load * weights[cell][point]);
      });
    });
}

/** Those of the facets that are on the boundary, turned to face outwards, which a mesh file does not promise. */
function outwardFacets(mesh: Mesh, facets: CellList): CellList {
  const wanted = new Set(Array.from(facets.shapes, (_, facet) => facetKey(facets, facet)));
  const boundary = boundaryFacets(mesh);
  return selectCells(
    boundary,
    indicesWhere(boundary.shapes.length, (facet) => wanted.has(facetKey(boundary, facet))),
  );
}

/** A warped quadrilateral has a different normal at each point. */
function normalAt(mesh: Mesh, facets: CellList, facet: number, { slopes }: GaussPoint): Point {
  const corners = Array.from(nodesOf(facets, facet), (node) => pointAt(mesh, node));
  const [first, second = [0, 0, 1] as Point] = slopes.map((slope) =>
    corners.reduce<Point>(
      (sum, corner, a) => along(sum, slope[a], difference(corner, corners[0])),
      [0, 0, 0],
    ),
  );
  return unit(cross(first, second));
}

/** Facets whose normals are within this of one another, in 1 − cos, face one way. */
const FLAT = 1e-6;

/** The outward unit normal at each node of the facets, or nothing if they all face one way. */
export function nodalNormals(mesh: Mesh, facets: CellList): Map<number, Point> | undefined {
  const normalOf = (list: CellList, facet: number): Point =>
    normalAt(mesh, list, facet, gaussRule(list.shapes[facet])[0]);
  const facesOneWay = (list: CellList): boolean =>
    list.shapes.every((_, facet) => dot(normalOf(list, facet), normalOf(list, 0)) > 1 - FLAT);
  // To turn them outwards takes time, and most groups need none of it.
  if (facesOneWay(facets)) return undefined;
  const outward = outwardFacets(mesh, facets);
  if (facesOneWay(outward)) return undefined;
  const sums = new Map<number, Point>();
  outward.shapes.forEach((_, facet) => {
    const [area, normal] = [Math.abs(signedMeasure(mesh.points, outward, facet)), normalOf(outward, facet)];
    for (const node of nodesOf(outward, facet))
      sums.set(node, along(sums.get(node) ?? [0, 0, 0], area, normal));
  });
  return new Map([...sums].map(([node, sum]) => [node, unit(sum)]));
}

/** A group stands for its facets, else its cells, else its nodes. */
const carriersOf = (mesh: Mesh, group: Group, facets: CellList): CellList =>
  facets.shapes.length > 0 ? facets : selectCells(mesh.cells, group.cells);

/** The nodes of what a group stands for, and each one's part of that. */
export function nodalShares(
  mesh: Mesh,
  group: Group,
  facets: CellList,
): { nodes: Int32Array; shares: Float64Array } {
  const carriers = carriersOf(mesh, group, facets);
  const { shapes, start, nodes: corners } = carriers;
  if (shapes.length === 0)
    return { nodes: group.nodes, shares: new Float64Array(group.nodes.length).fill(1 / group.nodes.length) };
  const lumped = new Float64Array(nodeCount(mesh));
  const nodes: number[] = [];
  let total = 0;
  for (let cell = 0; cell < shapes.length; cell++) {
    const measure = Math.abs(signedMeasure(mesh.points, carriers, cell));
    total += measure;
    for (let at = start[cell]; at < start[cell + 1]; at++) {
      if (lumped[corners[at]] === 0) nodes.push(corners[at]);
      lumped[corners[at]] += measure / (start[cell + 1] - start[cell]);
    }
  }
  return {
    nodes: new Int32Array(nodes),
    shares: new Float64Array(nodes.map((node) => lumped[node] / total)),
  };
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
  const integrate = integralOver(model, facets, (facet, point) =>
    kind === 'pressure' ? -normalAt(mesh, facets, facet, point)[AXES.indexOf(axis)] : 1,
  );
  return (t, add) => integrate((point) => finiteValue(value, point, t), add);
}

/** A total force is spread evenly. */
function spreadForce({ group, value }: Condition, model: Model): Load {
  const { mesh, thickness } = model;
  const integrate = integralOver(model, carriersOf(mesh, group, facetsOf(mesh, group)));
  let measure = 0;
  integrate(
    () => thickness,
    (_, part) => (measure += part),
  );
  if (measure > 0) return (t, add) => integrate((point) => finiteValue(value, point, t) / measure, add);
  return (t, add) => {
    for (const node of group.nodes)
      add(node, finiteValue(value, pointAt(mesh, node), t) / (thickness * group.nodes.length));
  };
}

const masses = new WeakMap<Model, Float64Array>();

/** ∫ Nₐ ρ at each node. */
function nodalMasses(model: Model): Float64Array {
  if (masses.has(model)) return masses.get(model)!;
  const { points, cells } = model.mesh;
  const { density } = fillMaterials(model, model.times[0]);
  const lumped = new Float64Array(nodeCount(model.mesh));
  cells.shapes.forEach((shape, cell) => {
    const nodes = nodesOf(cells, cell);
    for (const point of gaussRule(shape)) {
      const radius = (): number =>
        point.values.reduce((sum, value, a) => sum + value * points[3 * nodes[a]], 0);
      const girth = model.kinematics === 'axisymmetric' ? 2 * Math.PI * radius() : 1;
      const mass = density[cell] * girth * measureAt(points, cells, cell, point);
      for (let a = 0; a < nodes.length; a++) lumped[nodes[a]] += point.values[a] * mass;
    }
  });
  return masses.set(model, lumped).get(model)!;
}

function weight({ value }: Condition, model: Model): Load {
  return (t, add) =>
    nodalMasses(model).forEach((mass, node) =>
      add(node, mass * finiteValue(value, pointAt(model.mesh, node), t)),
    );
}

export function prepareLoad(condition: Condition, model: Model): Load {
  if (condition.kind === 'gravity') return weight(condition, model);
  return condition.kind === 'force' ? spreadForce(condition, model) : surfaceLoad(condition, model);
}
