// Rigid groups, supports along a normal and ties, as links between the unknowns of the displacement.
import { formatPoint } from '../../meshes/geometry.ts';
import { nodeCount, pointAt } from '../../meshes/mesh.ts';
import type { MortarRow } from '../../meshes/mortar/mortar.ts';
import { ModelError } from '../model/errors.ts';
import { axesOf, isLoad, type Condition, type Model, type RigidGroup } from '../model/model.ts';
import { tieRows } from '../model/ties.ts';
import { Elimination, valueKey, type Link, type Terms } from './elimination.ts';
import { supportNormals } from './normals.ts';
import { RigidBody } from './rigid-body.ts';

/** A value that a fixture prescribes, or a load at a rigid group's centre. */
export interface Action {
  readonly condition: Condition;
  /** Where its value is taken. */
  readonly node: number;
  /** The forces at the unknowns for a unit of its force. */
  readonly forces: Terms;
}

/** A normal within this sine of the directions in which a node is already held would only jam it, so it gives way. */
const NEARLY_HELD = 0.3;
/** As a part of a tie's own weight: with no free unknown above it, the supports have decided that equation. */
const DECIDED = 0.02;

export class Fixtures {
  /** Their values are numbered on from those of the plain supports. */
  readonly supports: Action[] = [];
  readonly loads: Action[] = [];
  readonly links: Link[];
  /** Sums of prescribed values that must be zero, since a rigid group has more supports than motions. */
  readonly surplus: { rigid: RigidGroup; values: Terms }[] = [];
  /** The values of the supports along a normal. */
  readonly alongNormal = new Set<number>();
  private readonly elimination: Elimination;
  private readonly size: number;
  /** The rigid group of each node that has one. */
  private readonly owners = new Map<number, RigidGroup>();

  /** `constrained` has the unknowns that plain supports prescribe, in the order of their values. */
  constructor(
    private readonly model: Model,
    private readonly constrained: Int32Array,
  ) {
    const { rigidGroups, conditions, ties, mesh, kinematics } = model;
    const normals = conditions.filter(({ kind, axis }) => kind === 'normal' && axis === 'x');
    const isPlain = rigidGroups.length + normals.length + ties.length === 0;
    this.size = axesOf(kinematics).length;
    const prescribed = new Map(Array.from(isPlain ? [] : constrained, (unknown, value) => [unknown, value]));
    this.elimination = new Elimination(this.size * nodeCount(mesh), prescribed);
    this.assertApart();
    for (const rigid of rigidGroups) this.addRigid(rigid);
    // As with any support, a later entry overrides an earlier one.
    for (const condition of normals.reverse()) this.addNormal(condition);
    for (let component = 0; component < this.size; component++) this.addTies(tieRows(model), component);
    this.links = this.elimination.links();
  }

  private addValue(action: Action): number {
    return valueKey(this.constrained.length + this.supports.push(action) - 1);
  }

  private assertApart(): void {
    const { rigidGroups, mesh } = this.model;
    const { owners } = this;
    for (const rigid of rigidGroups) {
      const shared = rigid.group.nodes.find((node) => owners.has(node));
      for (const node of shared === undefined ? rigid.group.nodes : []) owners.set(node, rigid);
      if (shared === undefined) continue;
      throw new ModelError(
        rigid.path,
        `the node at ${formatPoint(pointAt(mesh, shared), mesh.dimension)} is in two rigid groups, "${owners.get(shared)!.name}" and "${rigid.name}". ` +
          'Leave it out of one, or make them one group',
      );
    }
  }

  private addRigid(rigid: RigidGroup): void {
    const body = new RigidBody(this.model, rigid, this.elimination);
    for (const condition of this.model.conditions.filter((each) => each.rigid === rigid).reverse()) {
      const [mode, action] = [
        body.modeOf(condition),
        { condition, node: rigid.group.nodes[0], forces: body.unitLoad(condition) },
      ];
      if (isLoad(condition)) this.loads.push(action);
      else if (mode && this.elimination.isFree(mode.amplitude))
        this.elimination.impose(
          [
            [mode.amplitude, 1],
            [this.addValue(action), -mode.scale],
          ],
          mode.amplitude,
          0,
        );
    }
    for (const values of body.bind()) this.surplus.push({ rigid, values });
  }

  private addNormal(condition: Condition): void {
    for (const [node, normal] of supportNormals(this.model.mesh, condition)) {
      const forces = new Map(
        normal.slice(0, this.size).map((part, component) => [this.size * node + component, part]),
      );
      const value = this.addValue({ condition, node, forces });
      this.alongNormal.add(valueKey(value));
      // The faces of a rigid group have many normals, and each must count, however little it adds.
      const isRigid = this.owners.has(node);
      this.elimination.impose([...forces, [value, -1]], NaN, isRigid ? DECIDED : NEARLY_HELD);
    }
  }

  /** A node that is already constrained passes its equation to the nearest that is not. That keeps the patch test, and jams nothing. */
  private addTies(rows: MortarRow[], component: number): void {
    const unknownAt = (node: number): number => this.size * node + component;
    const byNode = new Map(rows.map((row) => [row.node, row]));
    const isOpen = (row: MortarRow): boolean =>
      this.elimination.isFree(unknownAt(row.node)) &&
      Math.abs(row.terms.get(row.node)! / row.share - 1) < DECIDED;
    const merged = new Map<MortarRow, MortarRow[]>();
    for (const row of rows) {
      const next = [...row.neighbours].map((node) => byNode.get(node)!);
      const host = isOpen(row)
        ? row
        : ([
            ...next,
            ...next.flatMap(({ neighbours }) => [...neighbours].map((node) => byNode.get(node)!)),
          ].find(isOpen) ?? row);
      merged.set(host, [...(merged.get(host) ?? []), row]);
    }
    for (const [host, parts] of merged) {
      const terms = parts.flatMap((row) =>
        [...row.terms].map(([node, weight]) => [unknownAt(node), weight / host.share] as const),
      );
      this.elimination.impose(terms, unknownAt(host.node), DECIDED);
    }
  }
}
