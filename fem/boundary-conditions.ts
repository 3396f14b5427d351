import { boundingBox, formatPoint } from '../meshes/geometry.ts';
import { nodeCount, pointAt } from '../meshes/mesh.ts';
import { cellsTouching } from '../meshes/node-graph.ts';
import { ModelError } from './errors.ts';
import { finiteValue } from './field.ts';
import { prepareLoad, type Load } from './loads.ts';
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

/** How many values of each condition are tried before a run, over all its steps. */
const TRIAL_VALUES = 50_000;

/** How far rounding may have moved a node off the axis, as a part of the mesh's size. */
const AXIS_ROUNDING = 1e-9;

/** The supports and loads of a model, as vectors with one entry for each node and component. */
export class BoundaryConditions {
  /** Bit c of held[node] is set where a support prescribes component c. */
  readonly held: Uint8Array;
  private readonly components: number;
  private readonly supports: Condition[];
  private readonly loads: { component: number; load: Load }[];
  /** One condition for each group and axis. */
  private readonly reported: Condition[];

  constructor(private readonly model: Model) {
    const { conditions, mesh, kinematics } = model;
    this.components = axesOf(kinematics).length;
    this.supports = conditions.filter(({ kind }) => kind === 'displacement');
    this.loads = conditions
      .filter(({ kind }) => kind !== 'displacement')
      .map((condition) => ({ component: this.componentOf(condition), load: prepareLoad(condition, model) }));
    this.reported = [...new Map(conditions.map((each) => [`${each.axis} ${each.groupName}`, each])).values()];
    this.held = new Uint8Array(nodeCount(mesh));
    for (const support of this.supports) {
      for (const node of support.group.nodes) this.held[node] |= 1 << this.componentOf(support);
    }
    if (kinematics === 'axisymmetric') this.holdAxis();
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
    for (const { component, load } of this.loads)
      load(t, (node, force) => (forces[this.components * node + component] += force));
  }

  /** As `held`, with the radial components too in axisymmetry, where the hoop stiffness stops those motions. */
  restrained(): Uint8Array {
    return this.model.kinematics === 'axisymmetric' ? this.held.map((bits) => bits | 1) : this.held;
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

  /** A node on the axis cannot move off it. */
  private holdAxis(): void {
    const { mesh } = this.model;
    const slack = AXIS_ROUNDING * boundingBox(mesh.points).size;
    for (let node = 0; node < nodeCount(mesh); node++) {
      const radius = mesh.points[3 * node];
      if (radius <= slack) this.held[node] |= 1;
      if (radius >= -slack) continue;
      throw new ModelError(
        ['mesh'],
        `the node at ${formatPoint(pointAt(mesh, node), 2)} has a negative radius. In axisymmetry y is the axis, so mesh only x >= 0`,
      );
    }
  }

  private componentOf({ axis }: Condition): number {
    return axesOf(this.model.kinematics).indexOf(axis);
  }
}
