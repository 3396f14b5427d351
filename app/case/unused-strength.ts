// A stress analysis does not use the strength, though that may govern the failure.
import type { Warn } from '../../meshes/warn.ts';
import { rounded } from '../base/wording.ts';
import type { LoadedCase } from './loaded-case.ts';
import { formulasOf } from './specimen-handbook.ts';
import { uniformMaterials } from './uniform-materials.ts';

/** Toughness governs a crack and a ligament over this multiple of KIc²/π strength². */
export const LONG = 5;

export function warnOfUnusedStrength(loaded: LoadedCase, warn: Warn): void {
  const { model, mesh } = loaded.values;
  if (model.damage !== 'none') return;
  const material = uniformMaterials(loaded).find(({ sources }) => sources.strength !== undefined);
  if (!material) return;
  const { sources, moduli, Gc, strength } = material;
  const unused = `materials.${sources.strength}.strength is not used, since model.damage is none`;
  if (!moduli || !Gc || !strength)
    return warn(`${unused}. Compare the stresses with it yourself`, 'harmless');
  const least = (LONG * moduli.crack * Gc) / (Math.PI * strength ** 2);
  const limit = `${unused}. The load at which K reaches KIc holds only for a crack and a ligament over ${rounded(least, 3)}`;
  const { specimen } = mesh;
  const size =
    specimen && Math.min(specimen.crack, formulasOf(specimen).through * specimen.width - specimen.crack);
  if (size === undefined || size >= least) return warn(limit, 'harmless');
  warn(
    `${limit}, and here the shorter is ${rounded(size)}. The specimen may yield or break well below that load. ` +
      'Check the stress in the ligament against the strength, or set model.damage to PF-CZM if the material does not yield',
  );
}
