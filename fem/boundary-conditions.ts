import { boundingBox, formatPoint } from '../meshes/geometry.ts';
import { indicesWhere, nodeCount, pointAt } from '../meshes/mesh.ts';
import { cellsTouching } from '../meshes/node-graph.ts';
import { ModelError } from './errors.ts';
import { finiteValue } from './field.ts';
import { prepareLoad, type Load } from './loads.ts';
import { axesOf, type Condition, type Model } from './model.ts';

/** How many values of each condition are tried before a run, over all its steps. */
const TRIAL_VALUES = 50_000;

/** How far rounding may have moved a node off the axis, as a part of the mesh's size. */
const AXIS_ROUNDING = 1e-9;

/** The supports and loads of a model, as vectors with one entry for each node and component. */
export class BoundaryConditions {
  /** Bit c of held[node] is set where a support prescribes component c. */
  readonly held: Uint8Array;
  /** The unknowns that a support prescribes, in rising order. */
  readonly constrained: Int32Array;
  /** For each of those, the support that holds it: the last that names it. The axis of symmetry holds its own. */
  private readonly holders: (Condition | undefined)[];
  private takenFromGrips?: [grip: Condition, index: number][];
  private readonly components: number;
  private readonly supports: Condition[];
  /** With the nodal forces that each last applied. */
  private readonly loads: { condition: Condition; load: Load; applied: Map<number, number> }[];

  constructor(private readonly model: Model) {
    const { conditions, mesh, kinematics } = model;
    this.components = axesOf(kinematics).length;
    this.supports = conditions.filter(({ kind }) => kind === 'displacement');
    this.loads = conditions
      .filter(({ kind }) => kind !== 'displacement')
      .map((condition) => ({ condition, load: prepareLoad(condition, model), applied: new Map() }));
    this.held = new Uint8Array(nodeCount(mesh));
    const holderOf = new Map<number, Condition>();
    for (const support of this.supports) {
      for (const node of support.group.nodes) {
        this.held[node] |= 1 << this.componentOf(support);
        holderOf.set(this.unknownOf(support, node), support);
      }
    }
    if (kinematics === 'axisymmetric') this.holdAxis();
    const { held, components } = this;
    this.constrained = indicesWhere(
      components * held.length,
      (unknown) => ((held[Math.floor(unknown / components)] >> (unknown % components)) & 1) === 1,
    );
    this.holders = Array.from(this.constrained, (unknown) => holderOf.get(unknown));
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
    this.constrained.forEach((unknown, index) => (u[unknown] = this.prescribedValue(index, t)));
  }

  /** Adds the nodal forces of the loads at time t, per unit thickness, and keeps each load's for `eachForce`. */
  applyLoads(t: number, forces: Float64Array): void {
    for (const { condition, load, applied } of this.loads) {
      applied.clear();
      load(t, (node, force) => applied.set(node, (applied.get(node) ?? 0) + force));
      for (const [node, force] of applied) forces[this.unknownOf(condition, node)] += force;
    }
  }

  /** Visits every nodal force on the body: the given reactions, and the loads last applied. */
  eachForce(
    supportForces: Float64Array,
    visit: (condition: Condition, node: number, force: number) => void,
  ): void {
    this.holders.forEach(
      (holder, index) => holder && visit(holder, this.nodeAt(index), supportForces[index]),
    );
    for (const { condition, applied } of this.loads)
      for (const [node, force] of applied) visit(condition, node, force);
  }

  /** Visits the reactions at nodes of a support that moves, which the support of another group holds. */
  eachTakenFromGrip(
    supportForces: Float64Array,
    visit: (grip: Condition, node: number, force: number) => void,
  ): void {
    this.takenFromGrips ??= this.findTakenFromGrips();
    for (const [grip, index] of this.takenFromGrips) visit(grip, this.nodeAt(index), supportForces[index]);
  }

  private findTakenFromGrips(): [grip: Condition, index: number][] {
    const moving = new Set(
      this.supports.filter(({ value }) => value.variesInTime).map(({ groupName }) => groupName),
    );
    const indexOf = new Map(Array.from(this.constrained, (unknown, index) => [unknown, index]));
    const grips = new Map(this.supports.map((support) => [`${support.axis} ${support.groupName}`, support]));
    return [...grips.values()]
      .filter(({ groupName }) => moving.has(groupName))
      .flatMap((grip) =>
        Array.from(grip.group.nodes, (node) => indexOf.get(this.unknownOf(grip, node))!)
          .filter((index) => this.holders[index]?.groupName !== grip.groupName)
          .map((index): [Condition, number] => [grip, index]),
      );
  }

  /** The work of those forces through a stroke of each unknown. */
  workThrough(supportForces: Float64Array, stroke: (unknown: number) => number): number {
    let work = 0;
    this.eachForce(
      supportForces,
      (condition, node, force) => (work += force * stroke(this.unknownOf(condition, node))),
    );
    return work;
  }

  workOfLoadsAt(t: number, stroke: (unknown: number) => number): number {
    let work = 0;
    for (const { condition, load } of this.loads)
      load(t, (node, force) => (work += force * stroke(this.unknownOf(condition, node))));
    return work;
  }

  /** How much the loads differ at two times, as a part of their size at the second. */
  loadChange(from: number, to: number): number {
    const [first, final] = [0, 1].map(() => new Float64Array(this.components * this.held.length));
    for (const { condition, load } of this.loads) {
      load(from, (node, force) => (first[this.unknownOf(condition, node)] += force));
      load(to, (node, force) => (final[this.unknownOf(condition, node)] += force));
    }
    const sum = (size: (force: number, unknown: number) => number): number =>
      final.reduce((total, force, unknown) => total + Math.abs(size(force, unknown)), 0);
    return sum((force, unknown) => force - first[unknown]) / sum((force) => force);
  }

  /** The work of fixed reactions, as the supports move from one time to another. */
  workOfSupports(supportForces: Float64Array, from: number, to: number): number {
    const stroke = (index: number): number =>
      this.holders[index]?.value.variesInTime
        ? this.prescribedValue(index, to) - this.prescribedValue(index, from)
        : 0;
    return supportForces.reduce((work, force, index) => work + force * stroke(index), 0);
  }

  /** As `held`, with the radial components too in axisymmetry, where the hoop stiffness stops those motions. */
  restrained(): Uint8Array {
    return this.model.kinematics === 'axisymmetric' ? this.held.map((bits) => bits | 1) : this.held;
  }

  /** The cells around the constrained unknowns, whose forces make the reactions. */
  supportCells(): Int32Array {
    return cellsTouching(
      this.model.mesh,
      this.constrained.map((_, index) => this.nodeAt(index)),
    );
  }

  private nodeAt(index: number): number {
    return Math.floor(this.constrained[index] / this.components);
  }

  private prescribedValue(index: number, t: number): number {
    const holder = this.holders[index];
    return holder ? finiteValue(holder.value, pointAt(this.model.mesh, this.nodeAt(index)), t) : 0;
  }

  private unknownOf(condition: Condition, node: number): number {
    return this.components * node + this.componentOf(condition);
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
