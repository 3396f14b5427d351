import { facetsOf } from '../../meshes/groups.ts';
import { isFlat } from '../../meshes/flatness.ts';
import { type Group, type Point } from '../../meshes/mesh.ts';
import { cross, difference } from '../../meshes/points.ts';
import { DependentCholesky } from '../../solver/dense/dependent-cholesky.ts';
import { nodalNormals, nodalShares } from '../model/loads.ts';
import { AXES, axesOf, type Condition, type Model } from '../model/model.ts';

/** The forces along x, y and z, the moments about them, and the force along the normal. */
export type Resultant = Float64Array;
export const MOMENTS = 3;
export const NORMAL = 6;
export const noResultant = (): Resultant => new Float64Array(NORMAL + 1);

/** A group that is this much thinner about an axis than overall, in second moments, cannot turn about it. */
const SLENDER = 1e-10;

/** Adds a force at a node along an axis, with its moment about a centre, to a resultant. */
export function addForce(
  sum: Resultant,
  points: Float64Array,
  node: number,
  axis: number,
  force: number,
  centre: Point,
): void {
  const next = (axis + 1) % 3;
  const last = (axis + 2) % 3;
  sum[axis] += force;
  sum[MOMENTS + next] += force * (points[3 * node + last] - centre[last]);
  sum[MOMENTS + last] -= force * (points[3 * node + next] - centre[next]);
}

/** Reduces the nodal forces and displacements of a group to those of its centroid. */
export class GroupFrame {
  /** The nodes of what the group stands for, and each one's part of that. */
  private readonly nodes: Int32Array;
  private readonly shares: Float64Array;
  private readonly centre: Point = [0, 0, 0];
  private readonly inertia: number[][] = AXES.map(() => [0, 0, 0]);
  private readonly normals?: Map<number, Point>;

  /** The conditions are all those on the group. Its forces and its motion are taken at the `reference`, if it has one. */
  constructor(
    private readonly model: Model,
    group: Group,
    conditions: Condition[],
    private readonly reference?: Point,
  ) {
    const { mesh } = model;
    const facets = facetsOf(mesh, group);
    ({ nodes: this.nodes, shares: this.shares } = nodalShares(mesh, group, facets));
    if (model.kinematics === 'anti-plane') return;
    if (model.kinematics === 'axisymmetric') {
      const rings = this.shares.map((share, index) => share * mesh.points[3 * this.nodes[index]]);
      const whole = rings.reduce((sum, ring) => sum + ring);
      if (whole > 0) this.shares = rings.map((ring) => ring / whole);
    }
    // The two faces of a slit are flat, and a pressure pushes them apart.
    const mayCancel =
      conditions.some(({ kind }) => kind === 'pressure' || kind === 'normal') ||
      (conditions.some(({ kind, value }) => kind !== 'gravity' && value.variesInSpace) &&
        !isFlat(mesh, group.nodes));
    if (mayCancel) this.normals = nodalNormals(mesh, facets);
    this.findInertia();
  }

  /** Whether it faces several ways, so that a pressure on it can do work with no net force. */
  get isCurved(): boolean {
    return this.normals !== undefined;
  }

  canTurnAbout(axis: number): boolean {
    return this.nodes.length > 1 && this.inertia[axis][axis] > this.leastInertia;
  }

  add(
    sum: Resultant,
    node: number,
    axis: number,
    force: number,
    about: Point = this.reference ?? this.centre,
  ): void {
    addForce(sum, this.model.mesh.points, node, axis, force, about);
    if (this.normals) sum[NORMAL] += force * (this.normals.get(node)?.[axis] ?? 0);
  }

  /** In the order of a `Resultant`: the mean over the group, the rotation that fits best, and the mean along the normal. */
  motion(u: Float64Array): Float64Array {
    const { nodes, shares } = this;
    const axes = axesOf(this.model.kinematics);
    const [motion, weighted] = [noResultant(), noResultant()];
    axes.forEach((name, component) => {
      const axis = AXES.indexOf(name);
      // Taken from the first node's, the mean of a uniform motion has no rounding.
      const first = (motion[axis] = u[axes.length * nodes[0] + component]);
      for (let index = 0; index < nodes.length; index++) {
        const value = u[axes.length * nodes[index] + component];
        motion[axis] += shares[index] * (value - first);
        // The fit is I ω = Σ share r × u: the moment of the displacements, taken as forces.
        this.add(weighted, nodes[index], axis, shares[index] * value, this.centre);
      }
    });
    const turning = [...weighted.subarray(MOMENTS, NORMAL)];
    motion.set(new DependentCholesky(this.inertia, () => this.leastInertia).solve(turning), MOMENTS);
    if (this.reference) {
      const swing = cross(
        [...motion.subarray(MOMENTS, NORMAL)] as Point,
        difference(this.reference, this.centre),
      );
      swing.forEach((part, axis) => (motion[axis] += part));
    }
    motion[NORMAL] = weighted[NORMAL];
    return motion;
  }

  private get leastInertia(): number {
    return SLENDER * (this.inertia[0][0] + this.inertia[1][1] + this.inertia[2][2]);
  }

  /** I = Σ share (|r|² 1 − r rᵀ), with r from the centroid. */
  private findInertia(): void {
    const { nodes, shares, centre, inertia } = this;
    const { points } = this.model.mesh;
    const mean = (value: (at: number) => number): number => {
      let sum = 0;
      for (let index = 0; index < nodes.length; index++) sum += shares[index] * value(3 * nodes[index]);
      return sum;
    };
    for (let i = 0; i < 3; i++)
      centre[i] = points[3 * nodes[0] + i] + mean((at) => points[at + i] - points[3 * nodes[0] + i]);
    for (let i = 0; i < 3; i++) {
      for (let j = 0; j <= i; j++) {
        const product = mean((at) => (points[at + i] - centre[i]) * (points[at + j] - centre[j]));
        if (j < i) inertia[i][j] = inertia[j][i] = -product;
        else for (const other of [(i + 1) % 3, (i + 2) % 3]) inertia[other][other] += product;
      }
    }
  }
}
