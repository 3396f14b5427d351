import { FIELD_NAMES } from '../../fem/model/fields.ts';
import { materialModels } from '../../fem/model/material-models.ts';
import { KINEMATICS } from '../../fem/model/model.ts';
import { ADD_RESIDUAL_STIFFNESS } from '../../fem/model/broken-material.ts';
import { STRIP_METHODS } from '../../solver/methods/strips.ts';
import { refuse } from './refuse.ts';
import type { Case } from './schema.ts';

/** Refuses settings that are each valid, but do not go together. */
export function assertCompatible(
  { mesh, model, materials, cracks, boundaries, solver, output, temperature, initialDamage }: Case,
  isLengthAuto: boolean,
): void {
  const { kinematics, damage, split } = model;
  const { dimension } = KINEMATICS[kinematics];
  refuse(
    dimension === 3 && model.thickness !== 1,
    ['model', 'thickness'],
    'a 3D model has its thickness in its mesh. Remove this key',
  );
  refuse(
    kinematics === 'axisymmetric' && model.thickness !== 1,
    ['model', 'thickness'],
    'an axisymmetric model is a whole ring, and has no thickness. Remove this key',
  );
  refuse(
    split !== 'none' && kinematics === 'anti-plane',
    ['model', 'split'],
    `anti-plane shear has no compression for the split ${split} to spare. Remove this key`,
  );
  refuse(
    temperature !== undefined && kinematics === 'anti-plane',
    ['temperature'],
    'thermal strain has no shear, so it does nothing in anti-plane. Remove this key, or use 3d',
  );
  refuse(
    model.gammaStar !== undefined && split !== 'star-convex',
    ['model', 'gammaStar'],
    'only the split star-convex has this. Set model.split to that, or remove this key',
  );
  refuse(
    damage !== 'AT2' && damage !== 'none' && model.irreversibility === 'clamp',
    ['model', 'irreversibility'],
    `clamp solves freely, which would give ${damage} a negative damage. Use bounds or history`,
  );
  if (damage === 'none') {
    const fix =
      'Remove this key, or choose a crack law. For a crack that stays as it is, put a slit in the mesh';
    refuse(cracks.length > 0, ['cracks'], `these are made of damage, and model.damage is none. ${fix}`);
    refuse(Number(initialDamage) !== 0, ['initialDamage'], `model.damage is none. ${fix}`);
    refuse(
      Boolean(mesh.adapt),
      ['mesh', 'adapt'],
      'this refines where damage grows, and model.damage is none. Remove this key, and give the mesh small cells where the stress is high',
    );
  } else if (damage !== 'PF-CZM') {
    const fix = 'Set model.damage to PF-CZM, or remove this key';
    const strong = materials.findIndex(({ strength }) => strength !== undefined);
    refuse(
      model.softening !== undefined,
      ['model', 'softening'],
      `${damage} has no choice of softening. ${fix}`,
    );
    refuse(
      strong >= 0 && !isLengthAuto,
      ['materials', strong, 'strength'],
      `the strength of ${damage} follows from E, Gc and model.length. ${fix}; or set model.length to auto`,
    );
  }
  materials.forEach(({ Gc, KIc }, index) => {
    if (KIc === undefined) return;
    const path = ['materials', index, 'KIc'];
    refuse(Gc !== undefined, path, 'the toughness is given in two ways. Give Gc or KIc, not both');
    refuse(
      kinematics === 'anti-plane',
      path,
      'this is for a crack that opens, and anti-plane shear tears it. Give Gc',
    );
  });
  refuse(
    cracks.length > 0 && model.residualStiffness === 0,
    ['cracks'],
    `with no residual stiffness, a crack makes the stiffness matrix singular. ${ADD_RESIDUAL_STIFFNESS}`,
  );
  cracks.forEach(({ points }, index) => {
    const wrong = points.findIndex((point) => point.length !== dimension);
    refuse(
      wrong >= 0,
      ['cracks', index, 'points', wrong],
      `this point does not fit a ${dimension}D mesh. Give ${dimension} coordinates`,
    );
  });
  for (const system of FIELD_NAMES) {
    const { method } = solver[system];
    refuse(
      Boolean(mesh.adapt) && method in STRIP_METHODS,
      ['solver', system],
      `${method} needs a regular grid, which mesh.adapt does not keep. Use auto, cholesky or ic0`,
    );
  }
  if (output.intensityFactors) {
    const path = ['output', 'intensityFactors'];
    refuse(
      materialModels(materials).length > 0,
      path,
      'these are those of an isotropic elastic material, and the case has another. Remove this key',
    );
    refuse(
      dimension === 3 && (cracks.length > 0 || Number(initialDamage) !== 0),
      path,
      'in 3D these are found along the fronts of the mesh, and not of cracks or initialDamage. Model the crack as a slit, or remove this key',
    );
  }
  const pressed = boundaries.findIndex(({ pressure }) => pressure !== undefined);
  refuse(
    pressed >= 0 && kinematics === 'anti-plane',
    ['boundaries', pressed, 'pressure'],
    'a pressure acts in the plane, where anti-plane shear has no displacement. Give a traction along z',
  );
  refuse(
    dimension === 3 && (output.crackTip || output.jRadius !== undefined),
    ['output', output.crackTip ? 'crackTip' : 'jRadius'],
    'a crack in 3D has a front, not a tip. Remove this key; crack.vtu will hold its surface',
  );
}
