import { signedMeasure } from '../meshes/geometry.ts';
import { facetsOf } from '../meshes/groups.ts';
import {
  nodeCount,
  nodesOf,
  pointAt,
  selectCells,
  type CellList,
  type Mesh,
  type Point,
} from '../meshes/mesh.ts';
import { cellsTouching } from '../meshes/node-graph.ts';
import { ModelError } from './errors.ts';
import { finiteValue } from './field.ts';
import { axesOf, type Condition, type Model } from './model.ts';

/** What a named group feels along one axis. */
export interface Reaction {
  readonly group: string;
  readonly axis: string;
  /** The sum of its nodes' internal forces: what a support or a load applies to the body. */
  readonly force: number;
  /** The mean over its nodes. */
  readonly displacement: number;
}

/** A load per unit thickness is `scale` times the condition's value, integrated over `carriers`. */
interface Load {
  readonly condition: Condition;
  readonly carriers?: CellList;
  readonly scale: number;
}

/** How many values of each condition are tried before a run, over all its steps. */
const TRIAL_VALUES = 50_000;

function totalMeasure({ points }: Mesh, list: CellList): number {
  return list.shapes.reduce((sum, _, cell) => sum + Math.abs(signedMeasure(points, list, cell)), 0);
}

/** A traction acts on facets. A force is spread evenly over facets, else over cells, else over nodes. */
function prepareLoad(condition: Condition, { mesh, thickness }: Model): Load {
  const { kind, group, groupName, value } = condition;
  const facets = facetsOf(mesh, group);
  if (kind === 'traction') {
    if (facets.shapes.length > 0) return { condition, carriers: facets, scale: 1 };
    throw new ModelError(
      value.path,
      `the group "${groupName}" has no boundary ${mesh.dimension === 2 ? 'edges' : 'faces'} for a traction to act on. ` +
        'Widen the group, or give a total force instead',
    );
  }
  const carriers = facets.shapes.length > 0 ? facets : selectCells(mesh.cells, group.cells);
  if (carriers.shapes.length === 0) return { condition, scale: 1 / (thickness * group.nodes.length) };
  return { condition, carriers, scale: 1 / (thickness * totalMeasure(mesh, carriers)) };
}

/** The supports and loads of a model, as vectors with one entry for each node and component. */
export class BoundaryConditions {
  /** Bit c of held[node] is set where a support prescribes component c. */
  readonly held: Uint8Array;
  private readonly components: number;
  private readonly supports: Condition[];
  private readonly loads: Load[];
  /** One condition for each group and axis. */
  private readonly reported: Condition[];

  constructor(private readonly model: Model) {
    const { conditions, mesh, kinematics } = model;
    this.components = axesOf(kinematics).length;
    this.supports = conditions.filter(({ kind }) => kind === 'displacement');
    this.loads = conditions
      .filter(({ kind }) => kind !== 'displacement')
      .map((load) => prepareLoad(load, model));
    this.reported = [...new Map(conditions.map((each) => [`${each.axis} ${each.groupName}`, each])).values()];
    this.held = new Uint8Array(nodeCount(mesh));
    for (const support of this.supports) {
      for (const node of support.group.nodes) this.held[node] |= 1 << this.componentOf(support);
    }
  }

  /** Tries the values over the whole run, so that a bad one is refused now. Long runs are sampled. */
  assertFinite(): void {
    const { conditions, mesh, times } = this.model;
    for (const { group, value } of conditions) {
      const points = Array.from(value.variesInSpace ? group.nodes : group.nodes.subarray(0, 1), (node) =>
        pointAt(mesh, node),
      );
      const tried = value.variesInTime ? times : times.subarray(0, 1);
      const stride = Math.ceil((points.length * tried.length) / TRIAL_VALUES);
      tried.forEach((t, step) => {
        const everyNode = step === 0 || step === tried.length - 1;
        const skip = everyNode ? 1 : Math.min(stride, points.length);
        for (let index = step % skip; index < points.length; index += skip)
          finiteValue(value, points[index], t);
      });
    }
  }

  /** Writes the prescribed displacements at time t, and leaves the other entries alone. */
  prescribe(t: number, u: Float64Array): void {
    for (const support of this.supports) {
      const component = this.componentOf(support);
      for (const node of support.group.nodes) {
        u[this.components * node + component] = finiteValue(support.value, pointAt(this.model.mesh, node), t);
      }
    }
  }

  /** Adds the nodal forces of the loads at time t, per unit thickness. */
  addLoads(t: number, forces: Float64Array): void {
    const { mesh } = this.model;
    for (const { condition, carriers, scale } of this.loads) {
      const component = this.componentOf(condition);
      const add = (node: number, force: number): void => {
        forces[this.components * node + component] += scale * force;
      };
      const valueAt = (point: Point): number => finiteValue(condition.value, point, t);
      if (carriers) integrateOver(mesh, carriers, valueAt, add);
      else for (const node of condition.group.nodes) add(node, valueAt(pointAt(mesh, node)));
    }
  }

  /** The cells around the nodes whose internal forces `reactions` reads. */
  reportedCells(): Int32Array {
    return cellsTouching(
      this.model.mesh,
      this.reported.flatMap(({ group }) => Array.from(group.nodes)),
    );
  }

  reactions(internalForces: Float64Array, u: Float64Array): Reaction[] {
    return this.reported.map((condition) => {
      const { groupName, group, axis } = condition;
      const component = this.componentOf(condition);
      const sum = (vector: Float64Array): number =>
        group.nodes.reduce((total, node) => total + vector[this.components * node + component], 0);
      const force = this.model.thickness * sum(internalForces);
      return { group: groupName, axis, force, displacement: sum(u) / group.nodes.length };
    });
  }

  private componentOf({ axis }: Condition): number {
    return axesOf(this.model.kinematics).indexOf(axis);
  }
}

/** ∫ Nₐ f over each simplex, with f interpolated from its nodes: exact where f is linear. */
function integrateOver(
  mesh: Mesh,
  simplices: CellList,
  valueAt: (point: Point) => number,
  add: (node: number, integral: number) => void,
): void {
  for (let simplex = 0; simplex < simplices.shapes.length; simplex++) {
    const nodes = nodesOf(simplices, simplex);
    const values = Array.from(nodes, (node) => valueAt(pointAt(mesh, node)));
    const sum = values.reduce((total, value) => total + value);
    const weight =
      Math.abs(signedMeasure(mesh.points, simplices, simplex)) / (nodes.length * (nodes.length + 1));
    nodes.forEach((node, local) => add(node, weight * (sum + values[local])));
  }
}
