import type { Formula } from '../model/formula.ts';
import { fillMaterials } from '../model/materials.ts';
import type { Model } from '../model/model.ts';

const NONE = 1e100;

/** Each cell's Gc as the case gives it, even where no damage can grow. It is not a number where the case gives none. */
export function givenToughness(model: Model, t: number): Float64Array {
  const Gc: Formula = { path: ['materials'], variesInSpace: false, variesInTime: false, at: () => NONE };
  const materials = [{ properties: { Gc } }, ...model.materials];
  const { toughness } = fillMaterials({ ...model, materials, unbreakable: new Uint8Array(0) }, t);
  return toughness.map((value) => (value === NONE ? NaN : value));
}
