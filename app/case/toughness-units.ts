// KIc is quoted in MPa√m, which is seldom the unit of a case.
import type { Warn } from '../../meshes/warn.ts';
import { metresIn, unitSizes } from '../base/units.ts';
import { rounded } from '../base/wording.ts';
import type { LoadedCase } from './loaded-case.ts';
import { uniformMaterials } from './uniform-materials.ts';

const PASCALS: Record<string, number> = { Pa: 1, kPa: 1e3, MPa: 1e6, GPa: 1e9, psi: 6894.757, ksi: 6894757 };
const WITH_UNIT =
  /^(.+?)\s*([kMG]?Pa|[pk]si)[\s*·.]*(?:(?:√|sqrt)\s*\(?(mm|m|in)\)?|(mm|m|in)\^(?:0\.5|\(?1\/2\)?))$/;
/** In J/m². Even ice takes about 1. */
const LEAST_GC = 0.8;
/** No engineering metal is under this many MPa√m, and few ceramics have so high a ν. E is in Pa. */
const METAL = { KIc: 5, E: 4e10, nu: 0.285 };

/** Turns each KIc that is written with a unit into the case's own, and doubts a bare one that looks like MPa√m. */
export function convertToughness(loaded: LoadedCase, warn: Warn): void {
  const { values, document } = loaded;
  const sizes = unitSizes(values.units);
  const bare = values.materials.map((entry, index) => {
    const [, amount, stress, root, power] = WITH_UNIT.exec(String(entry.KIc).trim()) ?? [];
    if (amount === undefined) return true;
    if (!sizes) {
      throw document.error(
        ['materials', index, 'KIc'],
        "this has a unit, and the case's own are not known. Give them, as in units: { length: mm, force: N }",
      );
    }
    const factor = (PASCALS[stress] * Math.sqrt(metresIn(root ?? power)!)) / 1e6 / sizes.intensity;
    entry.KIc = Number(amount) ? Number((Number(amount) * factor).toPrecision(12)) : `(${amount})*${factor}`;
    return false;
  });
  // In MPa√m itself, or in a larger unit, the slip cannot make a material seem brittle.
  if (!sizes || sizes.intensity >= 1) return;
  for (const { KIc, E, nu, Gc, sources } of uniformMaterials(loaded)) {
    if (!KIc || !E || !Gc || !bare[sources.KIc!]) continue;
    const quoted = KIc * sizes.intensity;
    const isMetal = E * sizes.stress > METAL.E && nu! > METAL.nu;
    const perSquareMetre = Gc * sizes.stress * metresIn(values.units.length!)!;
    if (perSquareMetre >= LEAST_GC && !(isMetal && quoted < METAL.KIc)) continue;
    return warn(
      `materials.${sources.KIc}.KIc is ${rounded(KIc)} in the case's units, which is only ${rounded(quoted, 3)} MPa√m. If it is from a data sheet, ` +
        `the part will seem ${rounded(1 / sizes.intensity, 3)} times too weak. Write it with its unit: KIc: ${rounded(KIc)} MPa√m, or ${rounded(quoted, 3)} MPa√m if that is meant`,
    );
  }
}
