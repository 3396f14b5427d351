// Springs to the ground, lumped at the nodes.
import type { BlockMatrix } from '../../solver/sparse/block-matrix.ts';
import { axesOf, type Model } from '../model/model.ts';
import type { NodalForces } from '../space/boundary-conditions.ts';

export class Springs {
  /** The unknown and the stiffness of each, per unit thickness. */
  private readonly entries: [unknown: number, stiffness: number][];

  constructor({ kinematics }: Model, springs: NodalForces[]) {
    const axes = axesOf(kinematics);
    this.entries = springs.flatMap(({ condition, nodes, forces }) =>
      Array.from(nodes, (node, index): [number, number] => [
        axes.length * node + axes.indexOf(condition.axis),
        forces[index],
      ]),
    );
  }

  addStiffness({ values, size, pattern }: BlockMatrix): void {
    for (const [unknown, stiffness] of this.entries)
      values[pattern.diagonal[Math.floor(unknown / size)] * size * size + (unknown % size) * (size + 1)] +=
        stiffness;
  }

  /** forces += k u */
  addForces(u: Float64Array, forces: Float64Array): void {
    for (const [unknown, stiffness] of this.entries) forces[unknown] += stiffness * u[unknown];
  }

  energy(u: Float64Array): number {
    return this.entries.reduce((sum, [unknown, stiffness]) => sum + (stiffness * u[unknown] ** 2) / 2, 0);
  }
}
