import { boundingBox, formatPoint } from '../../meshes/geometry.ts';
import { indicesWhere, nodeCount, pointAt } from '../../meshes/mesh.ts';
import { cellsTouching } from '../../meshes/node-graph.ts';
import { ModelError } from '../model/errors.ts';
import { finiteValue } from '../model/formula.ts';
import { prepareLoad, type Load } from '../model/loads.ts';
import { axesOf, type Condition, type Model } from '../model/model.ts';

/** How many values of each condition are tried before a run, over all its steps. */
const TRIAL_VALUES = 50_000;

/** How far rounding may have moved a node off the axis, as a part of the mesh's size. */
export const AXIS_ROUNDING = 1e-9;

/** What one support or load applies to the body along its axis, per unit thickness. */
export interface NodalForces {
  readonly condition: Condition;
  readonly nodes: Int32Array;
  readonly forces: Float64Array;
}

/** A support holds those of its group's nodes that no later one names. They begin at `first` in `constrained`. */
interface Support {
  readonly condition: Condition;
  readonly nodes: Int32Array;
  readonly first: number;
}

/** The supports and loads of a model, as vectors with one entry for each node and component. */
export class BoundaryConditions {
  /** Bit c of held[node] is set where a support prescribes component c. */
  readonly held: Uint8Array;
  /** The unknowns that are prescribed, support by support. Those on the axis of symmetry come last. */
  readonly constrained: Int32Array;
  private recent: { t: number; values: Float64Array }[] = [];
  private readonly components: number;
  private readonly supports: Support[] = [];
  private readonly loads: { condition: Condition; load: Load }[];
  /** The nodes of grips, which prescribe every component, that a later roller holds, with their places in `constrained`. */
  private readonly takenFromGrips: { condition: Condition; nodes: Int32Array; places: number[] }[];

  constructor(private readonly model: Model) {
    const { conditions, mesh, kinematics } = model;
    this.components = axesOf(kinematics).length;
    this.loads = conditions
      .filter(({ kind }) => kind !== 'displacement')
      .map((condition) => ({ condition, load: prepareLoad(condition, model) }));
    this.held = new Uint8Array(nodeCount(mesh));
    const constrained: number[] = [];
    const hold = (node: number, component: number): boolean => {
      if ((this.held[node] >> component) & 1) return false;
      this.held[node] |= 1 << component;
      constrained.push(this.components * node + component);
      return true;
    };
    for (const condition of conditions.filter(({ kind }) => kind === 'displacement').reverse()) {
      const [first, component] = [constrained.length, this.componentOf(condition)];
      this.supports.push({
        condition,
        first,
        nodes: condition.group.nodes.filter((node) => hold(node, component)),
      });
    }
    if (kinematics === 'axisymmetric') for (const node of this.nodesOnAxis()) hold(node, 0);
    this.constrained = new Int32Array(constrained);
    this.takenFromGrips = model.wholeGrips ? this.findTakenFromGrips() : [];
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

  /** The value of each constrained unknown at time t. The last two times are remembered, as a step asks for both its ends. */
  prescribedAt(t: number): Float64Array {
    const known = this.recent.find((each) => each.t === t);
    if (known) return known.values;
    const values = new Float64Array(this.constrained.length);
    for (const { condition, nodes, first } of this.supports) {
      const valueAt = (index: number): number =>
        finiteValue(condition.value, pointAt(this.model.mesh, nodes[index]), t);
      if (!condition.value.variesInSpace && nodes.length > 0)
        values.fill(valueAt(0), first, first + nodes.length);
      else for (let index = 0; index < nodes.length; index++) values[first + index] = valueAt(index);
    }
    this.recent = [{ t, values }, ...this.recent.slice(0, 1)];
    return values;
  }

  loadsAt(t: number): NodalForces[] {
    return this.loads.map(({ condition, load }) => {
      const applied = new Map<number, number>();
      load(t, (node, force) => applied.set(node, (applied.get(node) ?? 0) + force));
      return { condition, nodes: new Int32Array(applied.keys()), forces: new Float64Array(applied.values()) };
    });
  }

  /** Adds nodal forces to a vector, and returns that. */
  addTo(vector: Float64Array, applied: NodalForces[]): Float64Array {
    for (const { condition, nodes, forces } of applied) {
      const component = this.componentOf(condition);
      nodes.forEach((node, index) => (vector[this.components * node + component] += forces[index]));
    }
    return vector;
  }

  /** Shares the forces at the constrained unknowns out among the supports. */
  reactionsOf(supportForces: Float64Array): NodalForces[] {
    return this.supports.map(({ condition, nodes, first }) => ({
      condition,
      nodes,
      forces: supportForces.subarray(first, first + nodes.length),
    }));
  }

  /** Those that count a second time, under `wholeGrips`. */
  sharedReactionsOf(supportForces: Float64Array): NodalForces[] {
    return this.takenFromGrips.map(({ condition, nodes, places }) => ({
      condition,
      nodes,
      forces: new Float64Array(places.map((place) => supportForces[place])),
    }));
  }

  /** How much the loads differ at two times, as a part of their size at the second. */
  loadChange(from: number, to: number): number {
    const [first, final] = [from, to].map((t) =>
      this.addTo(new Float64Array(this.components * this.held.length), this.loadsAt(t)),
    );
    const size = (vector: Float64Array): number => vector.reduce((sum, force) => sum + Math.abs(force), 0);
    return size(final.map((force, unknown) => force - first[unknown])) / size(final);
  }

  /** As `held`, with the radial components too in axisymmetry, where the hoop stiffness stops those motions. */
  restrained(): Uint8Array {
    return this.model.kinematics === 'axisymmetric' ? this.held.map((bits) => bits | 1) : this.held;
  }

  /** The cells around the constrained unknowns, whose forces make the reactions. */
  supportCells(): Int32Array {
    const unknowns = [...this.constrained, ...this.model.links.map(({ unknown }) => unknown)];
    return cellsTouching(
      this.model.mesh,
      unknowns.map((unknown) => Math.floor(unknown / this.components)),
    );
  }

  private findTakenFromGrips(): BoundaryConditions['takenFromGrips'] {
    const { supports } = this;
    const isGrip = (name: string): boolean =>
      axesOf(this.model.kinematics).every((axis) =>
        supports.some(({ condition }) => condition.groupName === name && condition.axis === axis),
      );
    return supports.flatMap(({ condition, nodes }, order) => {
      const { groupName, group, axis } = condition;
      const later = supports.slice(0, order).filter((other) => other.condition.axis === axis);
      const isOverridden = later.some((other) => other.condition.groupName === groupName);
      if (nodes.length === group.nodes.length || isOverridden || !isGrip(groupName)) return [];
      const members = new Set(group.nodes);
      const rollers = later.filter((other) => !isGrip(other.condition.groupName));
      const taken = rollers.flatMap((other) =>
        Array.from(other.nodes, (node, index) => [node, other.first + index]).filter(([node]) =>
          members.has(node),
        ),
      );
      return [
        {
          condition,
          nodes: Int32Array.from(taken, ([node]) => node),
          places: taken.map(([, place]) => place),
        },
      ];
    });
  }

  /** A node on the axis cannot move off it. */
  private nodesOnAxis(): Int32Array {
    const { mesh } = this.model;
    const slack = AXIS_ROUNDING * boundingBox(mesh.points).size;
    const nodes = indicesWhere(nodeCount(mesh), (node) => mesh.points[3 * node] <= slack);
    const beyond = nodes.find((node) => mesh.points[3 * node] < -slack);
    if (beyond === undefined) return nodes;
    throw new ModelError(
      ['mesh'],
      `the node at ${formatPoint(pointAt(mesh, beyond), 2)} has a negative radius. In axisymmetry y is the axis, so mesh only x >= 0`,
    );
  }

  private componentOf({ axis }: Condition): number {
    return axesOf(this.model.kinematics).indexOf(axis);
  }
}
