// Warns of cells that are too stiff for the way in which the body deforms.
import { sum } from 'd3-array';
import { cellCentre, formatPoint, signedMeasure } from '../../meshes/geometry.ts';
import type { Warn } from '../../meshes/warn.ts';
import type { Stage } from '../stepping/stage.ts';
import { bendingOverstiffness } from './bending.ts';
import type { Check } from './check.ts';
import { excess, round } from './figures.ts';
import { atFirstLoad } from './occasions.ts';
import { thermalStrain } from './strain.ts';
import { volumetricLocking } from './volumetric-locking.ts';

/** Between the 5% that passes and the 10% that must not. */
const TOO_STIFF = 1.075;

/** Below this part of the thermal strain, the strain that is left is the solver's error. */
const THERMAL_NOISE = 1e-4;

function expandsFreely(stage: Stage): boolean {
  const { model, body, measures } = stage;
  if (!model.temperature) return false;
  const { points, cells } = model.mesh;
  const held = sum(
    body.materials.mu,
    (mu, cell) => mu * thermalStrain(stage, cell) ** 2 * signedMeasure(points, cells, cell),
  );
  return measures.storedEnergy() < THERMAL_NOISE ** 2 * held;
}

function lockingWarning(stage: Stage): string | undefined {
  const { model, body, displacement } = stage;
  if (body.components === 1 || expandsFreely(stage)) return undefined;
  const volumetric = volumetricLocking(stage);
  const bending = bendingOverstiffness(stage, volumetric?.u ?? displacement.u);
  const ratio = (volumetric?.ratio ?? 1) * bending.ratio;
  if (!(ratio > TOO_STIFF)) return undefined;
  const size = `the model is ${volumetric?.atLeast ? 'at least' : 'about'} ${excess(ratio)} too stiff`;
  const { mesh } = model;
  const place = (cell: number): string =>
    formatPoint(cellCentre(mesh.points, mesh.cells, cell, [0, 0, 0]), mesh.dimension);
  if (volumetric && volumetric.ratio > bending.ratio) {
    const { lambda, mu } = body.materials;
    const nu = lambda[volumetric.cell] / (2 * (lambda[volumetric.cell] + mu[volumetric.cell]));
    return (
      `${size} from volumetric locking: first-order cells cannot deform freely at nu = ${round(nu, 8)}, most of all ` +
      `near ${place(volumetric.cell)}. Its stresses are unreliable too. Lower nu if the material is not confined, or refine the mesh`
    );
  }
  // The excess falls with the square of the cells' size.
  const finer = Math.ceil(Math.sqrt((ratio - 1) / 0.04));
  return (
    `${size} from shear locking: the cells are too few or too long to bend, most of all near ${place(bending.cell)}. ` +
    `Make them about ${finer} times smaller there, both along the section and through it`
  );
}

export const lockingCheck = (warn: Warn): Check => atFirstLoad(warn, lockingWarning);
