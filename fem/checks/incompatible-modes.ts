import { gaussRule } from '../../meshes/interpolation.ts';
import type { Point } from '../../meshes/mesh.ts';
import { dot, unit } from '../../meshes/points.ts';
import type { Model } from '../model/model.ts';
import { QuadraturePoint, stressWork, trace } from './strain.ts';

/** Twice the energy that a cell stores, in two parts. */
export interface CellEnergies {
  readonly real: number;
  readonly spurious: number;
}

/**
 * Finds the energy that Wilson's modes 1 − ξ² would release in a quadrilateral or a hexahedron. The mode of an axis ξ
 * removes the part of the traction across that axis which is linear in ξ. This needs no neighbours, and is exact for
 * the pure bending of a rectangle or a brick.
 */
export function condensedEnergies(
  model: Model,
  u: Float64Array,
  cell: number,
  lambda: number,
  mu: number,
  thermal: number,
): CellEnergies {
  const [point, strain] = [new QuadraturePoint(model), new Float64Array(9)];
  const rule = gaussRule(model.mesh.cells.shapes[cell]);
  // For each axis, with ξ = ±1 at the Gauss points: the mean of ξ ε, and the sum of ∇ξ.
  const axes = rule[0].slopes.map((slopes) => ({
    ends: slopes.map(Math.sign),
    slope: new Float64Array(9),
    gradient: [0, 0, 0] as Point,
  }));
  let [total, volume] = [0, 0];
  for (const gauss of rule) {
    point.moveTo(cell, gauss);
    total += point.volume * stressWork(point.strain(u, strain, thermal), lambda, mu);
    volume += point.volume;
    for (const { ends, slope, gradient } of axes) {
      const side = Math.sign(ends.reduce((sum, end, corner) => sum + end * gauss.values[corner], 0));
      for (let entry = 0; entry < 9; entry++) slope[entry] += (side * strain[entry]) / rule.length;
      for (let at = 0; at < 3 * ends.length; at++)
        gradient[at % 3] += ends[Math.floor(at / 3)] * point.gradients[at];
    }
  }
  let spurious = 0;
  for (const { slope, gradient } of axes) {
    const n = unit(gradient);
    const stretch = [0, 3, 6].map((row) => dot([slope[row], slope[row + 1], slope[row + 2]], n)) as Point;
    const normal = lambda * trace(slope) + 2 * mu * dot(stretch, n);
    spurious +=
      volume * (normal ** 2 / (lambda + 2 * mu) + 4 * mu * (dot(stretch, stretch) - dot(stretch, n) ** 2));
  }
  // In a distorted cell the modes are not quite independent, and their sum may overshoot.
  return { real: Math.max(total - spurious, 1e-4 * total), spurious };
}
