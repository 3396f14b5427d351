// Hooke's law in one sound cell, for where the mean stress around a node will not do.
import { fieldGradient } from '../../meshes/gradients.ts';
import { centreRule } from '../../meshes/interpolation.ts';
import type { Stage } from '../stepping/stage.ts';
import { QuadraturePoint, thermalStrain, trace } from './strain.ts';

/** Properties that differ by more than this part are of two materials. */
const SAME = 0.1;

const differ = (a: number, b: number): boolean => Math.abs(a - b) > SAME * Math.max(Math.abs(a), Math.abs(b));

/** Whether the stress is about continuous between two cells. */
export const areAlike = (
  {
    body: {
      materials: { mu, lambda, expansion },
    },
  }: Stage,
  a: number,
  b: number,
): boolean =>
  !differ(mu[a], mu[b]) &&
  !differ(lambda[a] + mu[a], lambda[b] + mu[b]) &&
  !(expansion.length > 0 && differ(expansion[a], expansion[b]));

/** The mean over some cells of xx, yy, zz, xy, yz and xz at their centres. */
export function meanStress(stage: Stage, cells: readonly number[]): Float64Array {
  const { model, body, displacement } = stage;
  const [point, strain, sum] = [new QuadraturePoint(model), new Float64Array(9), new Float64Array(6)];
  for (const cell of cells) {
    const [lambda, mu] = [body.materials.lambda[cell], body.materials.mu[cell]];
    point.moveTo(cell, centreRule(model.mesh.cells.shapes[cell])[0]);
    if (body.components === 1) {
      fieldGradient(model.mesh, cell, point.gradients, displacement.u, 1, strain);
      sum[4] += mu * strain[1];
      sum[5] += mu * strain[0];
      continue;
    }
    const pressure = lambda * trace(point.strain(displacement.u, strain, thermalStrain(stage, cell)));
    [0, 4, 8, 1, 5, 2].forEach((entry, k) => (sum[k] += 2 * mu * strain[entry] + (k < 3 ? pressure : 0)));
  }
  if (model.kinematics === 'plane-stress') sum[2] = 0;
  return sum.map((value) => value / cells.length);
}
