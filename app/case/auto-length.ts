// `model.length: auto`. It is chosen when the case is read, and settled once the cells of a fixed mesh are known.
import { cellToughening, crackCellSize } from '../../fem/model/cell-toughness.ts';
import { CRACK_LAWS } from '../../fem/model/laws.ts';
import { KINEMATICS } from '../../fem/model/model.ts';
import type { Warn } from '../../meshes/warn.ts';
import { quote } from '../base/suggest.ts';
import { rounded } from '../base/wording.ts';
import type { AutoLength, LoadedCase } from './loaded-case.ts';
import type { Case } from './schema.ts';
import { boxOf, mainCrack, sidesOf, type Box } from './case-extents.ts';
import { armHeight } from './specimen-handbook.ts';
import { uniformMaterials, type UniformMaterial } from './uniform-materials.ts';

/** h/ℓ in the finest cells of a mesh that adapts, by its dimension. */
const ADAPTED_RATIO = { 2: 1 / 4, 3: 1 / 2 };
/** Lengths in the part's narrowest side, and in the lesser of its crack and ligament. 3D cannot afford as many. */
const LENGTHS_IN = { 2: { side: 40, crack: 25 }, 3: { side: 15, crack: 8 } };
/** A specimen is held to its handbook. The damage along a double cantilever's crack thins its arms, so they count too. */
const LENGTHS_IN_SPECIMEN = { crack: 36, arm: 50 };
/** PF-CZM's ℓ, as a part of E Gc/strength². Every softening allows this. */
const COHESIVE = 0.2;
/** Lengths that differ by less give strengths within 2%. */
const ALIKE = 1.04;
const SETTLING_ROUNDS = 12;

export function adaptedRatio({ mesh: { adapt }, model }: Case): number | undefined {
  if (!adapt) return undefined;
  return (adapt === true ? undefined : adapt.ratio) ?? ADAPTED_RATIO[KINEMATICS[model.kinematics].dimension];
}

function geometricLength(values: Case, box: Box): number {
  const { dimension } = KINEMATICS[values.model.kinematics];
  const { specimen } = values.mesh;
  const { depth = Infinity, ligament = Infinity } = mainCrack(values, box) ?? {};
  const { side, crack } = LENGTHS_IN[dimension];
  const length = Math.min(
    Math.min(...sidesOf(box, dimension)) / side,
    Math.min(depth, ligament) / (specimen ? LENGTHS_IN_SPECIMEN.crack : crack),
    specimen?.type === 'double-cantilever' ? armHeight(specimen) / LENGTHS_IN_SPECIMEN.arm : Infinity,
  );
  return Number(length.toPrecision(3));
}

/** ℓ = k E Gc/strength², with the law's k. */
function lengthOfStrength(loaded: LoadedCase, warn: Warn): number | undefined {
  const { values, document } = loaded;
  const factor = CRACK_LAWS[values.model.damage].strengthFactor;
  const strong = uniformMaterials(loaded).filter(({ sources }) => sources.strength !== undefined);
  const lengthOf = ({ moduli, Gc = NaN, strength = NaN }: UniformMaterial): number =>
    ((factor ?? COHESIVE) * (moduli?.bar ?? NaN) * Gc) / strength ** 2;
  const known = strong.filter((material) => lengthOf(material) > 0);
  if (strong.length === 0) return undefined;
  if (known.length === 0) {
    throw document.error(
      ['materials', strong[0].sources.strength!],
      'model.length is auto, which needs a stiffness, a toughness and a strength that are valid and do not vary. Give those, or a number for the length',
    );
  }
  if (factor === undefined) return Math.min(...known.map(lengthOf));
  const [first] = known;
  const other = strong.find(
    (each) => !(Math.abs(Math.log(lengthOf(each) / lengthOf(first))) < Math.log(ALIKE)),
  );
  if (!other) return lengthOf(first);
  const fault = `${values.model.damage} has one length for the whole part, and ${rounded(lengthOf(first), 3)} does not give`;
  if (other.sources.strength !== first.sources.strength) {
    throw document.error(
      ['materials', other.sources.strength!, 'strength'],
      `${fault} this strength as well as that of materials.${first.sources.strength}. Keep one of them, or set model.damage to PF-CZM`,
    );
  }
  warn(
    `${fault} ${other.group === undefined ? 'the rest of it' : `the group ${quote(other.group)}`} the strength ${first.strength}, since its E or toughness differs. ` +
      'Set model.damage to PF-CZM, or give a number for model.length in place of the strength',
  );
  return lengthOf(first);
}

/** With a reduced Gc, the same strength takes a shorter length. `cellFor` gives the size that Gc is reduced for. */
export function lengthFor(
  { values }: LoadedCase,
  { ofStrength }: AutoLength,
  cellFor: (length: number) => number,
  box?: Box,
): number | undefined {
  const { damage, correctToughness } = values.model;
  const geometric = box && geometricLength(values, box);
  if (ofStrength === undefined) return geometric;
  if (damage === 'PF-CZM') return Math.min(ofStrength, geometric ?? Infinity);
  let length = ofStrength;
  for (let round = 0; correctToughness && round < SETTLING_ROUNDS; round++)
    length = ofStrength / cellToughening(cellFor(length), { damage, length });
  return Number(length.toPrecision(6));
}

/** Puts a length in the case. Only a mesh file with no strength has to wait for its mesh. */
export function chooseLength(loaded: LoadedCase, warn: Warn): AutoLength {
  const { values } = loaded;
  const ofStrength = lengthOfStrength(loaded, warn);
  const choice: AutoLength = { from: ofStrength === undefined ? 'geometry' : 'strength', ofStrength };
  const cellFor = (length: number): number => crackCellSize(new Float64Array(), length, adaptedRatio(values));
  values.model.length = lengthFor(loaded, choice, cellFor, boxOf(values));
  return choice;
}

/** What to do about a length that costs too much. */
export function lengthRemedies({ values, autoLength }: LoadedCase): string {
  const { mesh, model } = values;
  return [
    autoLength?.from === 'strength' && model.damage !== 'PF-CZM'
      ? 'remove strength if the part has a long crack, which toughness governs, so that the length follows the geometry'
      : 'give a longer model.length, up to a twentieth of the crack and its ligament',
    !mesh.adapt && 'set mesh.adapt, so that only the crack gets fine cells',
    model.kinematics === '3d'
      ? 'model a 2D section, or only the region around the crack'
      : 'model only the region around the crack',
    'or set model.damage to none, for the stresses and J of a crack that does not grow',
  ]
    .filter(Boolean)
    .join('; ');
}
