import { boundingBox, formatPoint } from '../../meshes/geometry.ts';
import { indicesWhere, nodeCount, pointAt } from '../../meshes/mesh.ts';
import { cellsTouching } from '../../meshes/node-graph.ts';
import { largestGap } from '../../solver/sparse/vectors.ts';
import { ModelError } from '../model/errors.ts';
import { finiteValue } from '../model/formula.ts';
import { prepareLoad, type Load } from '../model/loads.ts';
import { axesOf, isLoad, type Condition, type Model } from '../model/model.ts';
import { valueKey } from './elimination.ts';
import { Fixtures, type Action } from './fixtures.ts';
import type { Restraints } from './free-motions.ts';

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

/** Supports agree if they do within this part of the largest prescribed value. */
const CONSISTENT = 1e-4;

/** `placeOf` is working space, with an entry for each node. It need not be cleared. */
function nodalForces(condition: Condition, load: Load, t: number, placeOf: Int32Array): NodalForces {
  const [nodes, forces]: number[][] = [[], []];
  load(t, (node, force) => {
    if (nodes[placeOf[node]] === node) forces[placeOf[node]] += force;
    else {
      placeOf[node] = nodes.push(node) - 1;
      forces.push(force);
    }
  });
  return { condition, nodes: new Int32Array(nodes), forces: new Float64Array(forces) };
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
  readonly fixtures: Fixtures;
  /** The stiffness of each spring at each of its nodes, per unit thickness. */
  readonly springs: NodalForces[];
  private readonly places: Int32Array;
  private recent: { t: number; values: Float64Array }[] = [];
  private readonly components: number;
  private readonly supports: Support[] = [];
  private readonly loads: { condition: Condition; load: Load }[];
  /** The nodes of grips, which prescribe every component, that a later roller holds, with their places in `constrained`. */
  private readonly takenFromGrips: { condition: Condition; nodes: Int32Array; places: number[] }[];

  constructor(private readonly model: Model) {
    const { conditions, mesh, kinematics } = model;
    this.components = axesOf(kinematics).length;
    this.places = new Int32Array(
      conditions.every(({ kind }) => kind === 'displacement') ? 0 : nodeCount(mesh),
    );
    this.loads = conditions
      .filter((condition) => isLoad(condition) && !condition.rigid)
      .map((condition) => ({ condition, load: prepareLoad(condition, model) }));
    this.springs = conditions
      .filter(({ kind }) => kind === 'spring')
      .map((condition) =>
        nodalForces(condition, prepareLoad({ ...condition, kind: 'force' }, model), 0, this.places),
      );
    this.held = new Uint8Array(nodeCount(mesh));
    const constrained: number[] = [];
    const hold = (node: number, component: number): boolean => {
      if ((this.held[node] >> component) & 1) return false;
      this.held[node] |= 1 << component;
      constrained.push(this.components * node + component);
      return true;
    };
    for (const condition of conditions
      .filter(({ kind, rigid }) => kind === 'displacement' && !rigid)
      .reverse()) {
      const [first, component] = [constrained.length, this.componentOf(condition)];
      this.supports.push({
        condition,
        first,
        nodes: condition.group.nodes.filter((node) => hold(node, component)),
      });
    }
    if (kinematics === 'axisymmetric') for (const node of this.nodesOnAxis()) hold(node, 0);
    this.constrained = new Int32Array(constrained);
    this.fixtures = new Fixtures(model, this.constrained);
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
    for (const t of [times[0], times[times.length >> 1], times.at(-1)!]) this.assertConsistent(t);
  }

  /** The value of each constrained unknown at time t, and then those of the fixtures. The last two times are remembered, as a step asks for both its ends. */
  prescribedAt(t: number): Float64Array {
    const known = this.recent.find((each) => each.t === t);
    if (known) return known.values;
    const values = new Float64Array(this.constrained.length + this.fixtures.supports.length);
    this.fixtures.supports.forEach(({ condition, node }, index) => {
      values[this.constrained.length + index] = finiteValue(
        condition.value,
        pointAt(this.model.mesh, node),
        t,
      );
    });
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

  /** The g of u = T q + g at time t. */
  fillPrescribed(t: number, g: Float64Array): void {
    this.assertConsistent(t);
    const values = this.prescribedAt(t);
    this.constrained.forEach((unknown, index) => (g[unknown] = values[index]));
    for (const link of this.fixtures.links)
      g[link.unknown] = link.values.reduce((sum, [value, weight]) => sum + weight * values[value], 0);
  }

  /** The force that works through each prescribed value, given the unbalanced force at each unknown. */
  conjugateForces(unbalanced: (unknown: number) => number): Float64Array {
    const { constrained, fixtures } = this;
    const forces = new Float64Array(constrained.length + fixtures.supports.length);
    for (let index = 0; index < constrained.length; index++) forces[index] = unbalanced(constrained[index]);
    for (const { unknown, values } of fixtures.links)
      for (const [value, weight] of values) forces[value] += weight * unbalanced(unknown);
    return forces;
  }

  loadsAt(t: number): NodalForces[] {
    const { loads } = this.fixtures;
    const sizes = loads.map(
      ({ condition }) => finiteValue(condition.value, [0, 0, 0], t) / this.model.thickness,
    );
    return [
      ...this.loads.map(({ condition, load }) => nodalForces(condition, load, t, this.places)),
      ...this.atNodes(loads, sizes),
    ];
  }

  /** What the springs apply at a displacement. */
  springForces(u: Float64Array): NodalForces[] {
    return this.springs.map((spring) => {
      const component = this.componentOf(spring.condition);
      return {
        ...spring,
        forces: spring.forces.map(
          (stiffness, index) => -stiffness * u[this.components * spring.nodes[index] + component],
        ),
      };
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
    return [
      ...this.supports.map(({ condition, nodes, first }) => ({
        condition,
        nodes,
        forces: supportForces.subarray(first, first + nodes.length),
      })),
      ...this.atNodes(this.fixtures.supports, supportForces.subarray(this.constrained.length)),
    ];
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

  /** A spring stops a rigid motion as a support does, and in axisymmetry the hoop stiffness stops the radial ones. */
  restrained(): Restraints {
    const held = this.held.map((bits) => (this.model.kinematics === 'axisymmetric' ? bits | 1 : bits));
    for (const { condition, nodes } of this.springs)
      for (const node of nodes) held[node] |= 1 << this.componentOf(condition);
    const { links, alongNormal } = this.fixtures;
    return { held, links, isRough: ({ values }) => values.some(([value]) => alongNormal.has(value)) };
  }

  /** The cells around the constrained unknowns, whose forces make the reactions. */
  supportCells(): Int32Array {
    const unknowns = [...this.constrained, ...this.fixtures.links.map(({ unknown }) => unknown)];
    return cellsTouching(
      this.model.mesh,
      unknowns.map((unknown) => Math.floor(unknown / this.components)),
    );
  }

  /** The forces of some actions of these sizes, for each condition and axis. */
  private atNodes(actions: Action[], sizes: ArrayLike<number>): NodalForces[] {
    const axes = axesOf(this.model.kinematics);
    const lists = new Map<Condition, { nodes: number[]; forces: number[] }[]>();
    actions.forEach(({ condition, forces }, index) => {
      if (!lists.has(condition))
        lists.set(
          condition,
          axes.map(() => ({ nodes: [], forces: [] })),
        );
      for (const [unknown, part] of forces) {
        const list = lists.get(condition)![unknown % axes.length];
        list.nodes.push(Math.floor(unknown / axes.length));
        list.forces.push(part * sizes[index]);
      }
    });
    return [...lists].flatMap(([condition, byAxis]) =>
      byAxis.map(({ nodes, forces }, component) => ({
        condition: { ...condition, axis: axes[component] },
        nodes: new Int32Array(nodes),
        forces: new Float64Array(forces),
      })),
    );
  }

  private assertConsistent(t: number): void {
    if (this.fixtures.surplus.length === 0) return;
    const values = this.prescribedAt(t);
    const largest = largestGap(values);
    for (const { rigid, values: terms } of this.fixtures.surplus) {
      const prescribed = [...terms].filter(([key]) => key < 0);
      if (
        Math.abs(prescribed.reduce((sum, [key, weight]) => sum + weight * values[valueKey(key)], 0)) <=
        CONSISTENT * largest
      )
        continue;
      const other = this.supports.find(({ nodes, first }) =>
        prescribed.some(([key]) => valueKey(key) >= first && valueKey(key) < first + nodes.length),
      );
      throw new ModelError(
        rigid.path,
        `no rigid motion of "${rigid.name}" meets all its supports at t = ${t}` +
          `${other ? `, since ${other.condition.value.path.join('.')} on "${other.condition.groupName}" holds some of its nodes too` : ''}. ` +
          'Leave those nodes out of one group, or give values that agree',
      );
    }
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
