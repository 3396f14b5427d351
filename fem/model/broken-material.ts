// Theorems 1 and 3 of Ishii et al. 2021 need d < 1 everywhere. A residual stiffness does as well.
import { formatPoint } from '../../meshes/geometry.ts';
import { nodeCount, nodesOf, pointAt, type Mesh } from '../../meshes/mesh.ts';
import { cellsAbove } from '../../meshes/node-graph.ts';
import { ModelError } from './errors.ts';
import { finiteValue } from './formula.ts';
import type { Model } from './model.ts';

export const ADD_RESIDUAL_STIFFNESS = 'Set model.residualStiffness to a small value, such as 1e-7';
const ROUNDING = 1e-12;

/** Evaluates and checks the damage at t = 0. */
export function fillInitialDamage(
  { mesh, initialDamage, residualStiffness }: Model,
  damage: Float64Array,
): void {
  for (let node = 0; node < nodeCount(mesh); node++) {
    const point = pointAt(mesh, node);
    const value = finiteValue(initialDamage, point, 0);
    damage[node] = Math.min(Math.max(value, 0), 1);
    const outOfRange = Math.abs(value - damage[node]) > ROUNDING;
    if (!outOfRange && (damage[node] < 1 || residualStiffness > 0)) continue;
    throw new ModelError(
      initialDamage.path,
      `the damage is ${value} at ${formatPoint(point, mesh.dimension)}` +
        (outOfRange
          ? '. It must lie between 0 and 1: write min(1, max(0, ...)) around the expression'
          : `, and there is no residual stiffness, so the stiffness matrix may be singular. ${ADD_RESIDUAL_STIFFNESS}`),
    );
  }
}

/** The cells with d = 1 at every node. */
export function brokenCells(mesh: Mesh, damage: Float64Array): Int32Array {
  const candidates = cellsAbove(mesh, damage, 1 - Number.EPSILON);
  return candidates.filter((cell) => nodesOf(mesh.cells, cell).every((node) => damage[node] === 1));
}
