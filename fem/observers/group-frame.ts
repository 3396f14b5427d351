import { facetsOf } from '../../meshes/groups.ts';
import { pointAt, type Group, type Point } from '../../meshes/mesh.ts';
import { along, cross, difference, dot } from '../../meshes/points.ts';
import { DependentCholesky } from '../../solver/dense/dependent-cholesky.ts';
import { nodalNormals, nodalShares } from '../loads.ts';
import { AXES, axesOf, type Model } from '../model.ts';

/** The forces along x, y and z, the moments about them, and the force along the normal. */
export type Resultant = Float64Array;
export const MOMENTS = 3;
export const NORMAL = 6;
export const noResultant = (): Resultant => new Float64Array(NORMAL + 1);

/** A group that is this much thinner about an axis than overall, in second moments, cannot turn about it. */
const SLENDER = 1e-10;

/** Adds a force along an axis, with its moment, to a resultant. The force acts at `arm` from the centre. */
export function addForce(sum: Resultant, axis: number, force: number, arm: Point): void {
  const [next, last] = [(axis + 1) % 3, (axis + 2) % 3];
  sum[axis] += force;
  sum[MOMENTS + next] += force * arm[last];
  sum[MOMENTS + last] -= force * arm[next];
}

/** Reduces the nodal forces and displacements of a group to those of its centroid. */
export class GroupFrame {
  /** Each node's part of the group's area, or failing that of its volume. They add up to 1. */
  private readonly shares: Map<number, number>;
  private centre: Point = [0, 0, 0];
  private readonly inertia: number[][] = AXES.map(() => [0, 0, 0]);
  private readonly normals?: Map<number, Point>;

  constructor(
    private readonly model: Model,
    readonly group: Group,
    withNormals: boolean,
  ) {
    const facets = facetsOf(model.mesh, group);
    this.shares = nodalShares(model.mesh, group, facets);
    if (withNormals) this.normals = nodalNormals(model.mesh, facets);
    for (const [node, share] of this.shares)
      this.centre = along(this.centre, share, pointAt(model.mesh, node));
    for (const [node, share] of this.shares) {
      const arm = this.arm(node);
      for (let i = 0; i < 3; i++)
        for (let j = 0; j < 3; j++)
          this.inertia[i][j] += share * ((i === j ? dot(arm, arm) : 0) - arm[i] * arm[j]);
    }
  }

  /** Whether it faces several ways, so that a pressure on it can do work with no net force. */
  get isCurved(): boolean {
    return this.normals !== undefined;
  }

  canTurnAbout(axis: number): boolean {
    return this.shares.size > 1 && this.inertia[axis][axis] > this.leastInertia;
  }

  add(sum: Resultant, node: number, axis: number, force: number): void {
    addForce(sum, axis, force, this.arm(node));
    sum[NORMAL] += force * (this.normals?.get(node)?.[axis] ?? 0);
  }

  /** In the order of a `Resultant`: the mean over the nodes, the rotation that fits best, and the mean along the normal. */
  motion(u: Float64Array): Float64Array {
    const axes = axesOf(this.model.kinematics).map((axis) => AXES.indexOf(axis));
    const motion = noResultant();
    const { nodes } = this.group;
    axes.forEach((axis, component) => {
      motion[axis] = nodes.reduce((sum, node) => sum + u[axes.length * node + component], 0) / nodes.length;
    });
    let turning: Point = [0, 0, 0];
    for (const [node, share] of this.shares) {
      const moved: Point = [0, 0, 0];
      axes.forEach((axis, component) => (moved[axis] = u[axes.length * node + component]));
      const normal = this.normals?.get(node);
      if (normal) motion[NORMAL] += share * dot(moved, normal);
      turning = along(
        turning,
        share,
        cross(this.arm(node), difference(moved, [motion[0], motion[1], motion[2]])),
      );
    }
    motion.set(new DependentCholesky(this.inertia, () => this.leastInertia).solve(turning), MOMENTS);
    return motion;
  }

  private get leastInertia(): number {
    return SLENDER * (this.inertia[0][0] + this.inertia[1][1] + this.inertia[2][2]);
  }

  private arm(node: number): Point {
    return difference(pointAt(this.model.mesh, node), this.centre);
  }
}
