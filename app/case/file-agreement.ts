// Holds what a mesh file says against the case.
import type { Kinematics } from '../../fem/model/model.ts';
import { idealisationOf, type Idealisation } from '../../meshes/abaqus/element-types.ts';
import type { Mesh } from '../../meshes/mesh.ts';
import { listed } from '../../meshes/reading/text.ts';
import type { Warn } from '../../meshes/warn.ts';
import { rounded } from '../base/wording.ts';
import { warnOfElements } from '../formats/meshes/richer-elements.ts';
import type { Statements } from '../formats/meshes/statements.ts';
import { ExpressionError } from './expression-syntax.ts';
import { evaluateConstant } from './expression.ts';
import { addGroups, groupNamed } from './groups.ts';
import type { LoadedCase } from './load-case.ts';

/** Stiffnesses within this ratio agree, which allows for rounded moduli. */
const ALIKE = 1.05;

/** The nearest kinematics to each kind of element, and what it lacks. */
const NEAREST: Record<Idealisation, { kinematics: Kinematics; lacks?: string }> = {
  'plane strain': { kinematics: 'plane-strain' },
  'plane stress': { kinematics: 'plane-stress' },
  axisymmetric: { kinematics: 'axisymmetric' },
  'axisymmetric with twist': { kinematics: 'axisymmetric', lacks: 'twist' },
  shell: { kinematics: 'plane-stress', lacks: 'bending out of the plane' },
  'generalised plane strain': { kinematics: 'plane-strain', lacks: 'strain across the plane' },
};

/** The kinematics that a deck's elements ask for. */
export function kinematicsIn({ types = [] }: Statements): Kinematics[] {
  return [
    ...new Set(types.flatMap((type) => idealisationOf(type) ?? []).map((kind) => NEAREST[kind].kinematics)),
  ];
}

function warnOfKinematics(kinematics: Kinematics, statements: Statements, warn: Warn): void {
  const types = (statements.types ?? []).filter(idealisationOf);
  const kinds = types.map((type) => idealisationOf(type)!);
  const asked = kinematicsIn(statements);
  // No element is made for anti-plane shear, so any plane one may stand in.
  if (kinematics === 'anti-plane' && kinds.every((kind) => kind.startsWith('plane'))) return;
  const elements = `the deck's elements are ${listed(types.map((type, index) => `${type} (${kinds[index]})`))}`;
  if (asked.some((one) => one !== kinematics)) {
    const effect = [kinematics, ...asked].every((one) => one.startsWith('plane'))
      ? 'Plane strain is the stiffer, by 10% at nu = 0.3'
      : 'That is another body, with other forces';
    const fix =
      asked.length > 1
        ? 'A model has one kinematics: give the deck one kind of element, or mesh it in 3D'
        : `Set model.kinematics to ${asked[0]}, or change the type in the deck if ${kinematics} is meant`;
    return warn(`${elements}, but model.kinematics is ${kinematics}. ${effect}. ${fix}`);
  }
  const lacks = kinds.flatMap((kind) => NEAREST[kind].lacks ?? []);
  if (lacks.length === 0) return;
  // Loads in the plane cause no twist or bending, but they do strain the body across it.
  warn(
    `${elements}, and run as ${kinematics}, with no ${lacks[0]}. If that matters, mesh the body in 3D`,
    kinds.includes('generalised plane strain') ? undefined : 'harmless',
  );
}

/** The E that the case gives to the first cell of a set. NaN unless it is a constant. */
function modulusIn({ values, parameters }: LoadedCase, mesh: Mesh, set: string): number {
  const cell = groupNamed(mesh, set)?.cells[0];
  if (cell === undefined) return NaN;
  const source = values.materials.findLast(
    ({ group, E, mu }) =>
      (E ?? mu) !== undefined && (group === undefined || groupNamed(mesh, group)?.cells.includes(cell)),
  )?.E;
  try {
    return evaluateConstant(source ?? NaN, parameters);
  } catch (error) {
    if (error instanceof ExpressionError) return NaN;
    throw error;
  }
}

/**
 * The greatest over the least, among a deck's sets, of E × thickness in the case over that in the deck. It is 1 if the
 * case's moduli stand in for the thicknesses, and NaN if that cannot be told.
 */
function stiffnessMismatch(
  loaded: LoadedCase,
  bare: Mesh,
  { thicknesses = [], materials = [] }: Statements,
): number {
  const mesh = addGroups(loaded, bare);
  const ratios = thicknesses.map(
    ({ set, value = NaN, modulus = NaN }) =>
      modulusIn(loaded, mesh, set) / (value * (materials.length > 1 ? modulus : 1)),
  );
  return Math.max(...ratios) / Math.min(...ratios);
}

/** Version 2 takes a deck's one thickness into the case, as if it were written there, and so into the result folder's. */
function heedThickness(loaded: LoadedCase, mesh: Mesh, statements: Statements, warn: Warn): void {
  const [{ values, stated, document }, { thicknesses = [] }] = [loaded, statements];
  const { model } = values;
  const isStated = stated.has('model.thickness');
  if (model.kinematics === 'axisymmetric') return;
  // A stated thickness settles the matter, unless the deck has several and the case's moduli do not make up for that.
  if (isStated && new Set(thicknesses.map(({ value }) => value)).size < 2) return;
  const mismatch = isStated ? stiffnessMismatch(loaded, mesh, statements) : NaN;
  if (mismatch < ALIKE) return;
  const mayBeScaled = isStated && Number.isNaN(mismatch) && !hasOneStiffness(values);
  if (thicknesses.every(({ value }) => value === model.thickness)) return;
  const only = thicknesses.length === 1 ? thicknesses[0].value : undefined;
  if (only !== undefined && Number(values.version) > 1) {
    model.thickness = only;
    return document.set('model.thickness', only);
  }
  const given = listed(thicknesses.map(({ set, value }) => `${value ?? 'no plain number'} in ${set}`));
  const fix =
    only === undefined
      ? `A model has one thickness: ${isStated ? '' : 'state model.thickness, and '}scale E and Gc of each set by its share of that`
      : `Forces and energies are ${rounded(model.thickness / only)} times the deck's. Give model.thickness: ${only}`;
  const effect = mismatch ? `Beside the others, one set is ${rounded(mismatch, 2)} times too soft. ` : '';
  warn(
    `the deck's thickness is ${given}, but ${isStated ? 'all of it' : 'with no model.thickness it'} runs as ${model.thickness}. ${effect}${fix}`,
    mayBeScaled ? 'harmless' : undefined,
  );
}

const isUniform = (value: unknown): boolean => typeof value !== 'string' || !/\b[xyz]\b/.test(value);

function hasOneStiffness({ materials: [{ group, ...properties }, ...later] }: LoadedCase['values']): boolean {
  const others = later.filter(({ E, nu, lambda, mu }) => (E ?? nu ?? lambda ?? mu) !== undefined);
  return others.length === 0 && group === undefined && Object.values(properties).every(isUniform);
}

function warnOfMaterials({ values }: LoadedCase, { materials = [] }: Statements, warn: Warn): void {
  if (materials.length < 2 || !hasOneStiffness(values)) return;
  warn(
    `the deck has the materials ${listed(materials)}, but the case gives all cells one stiffness. Add an entry under materials for the group of each`,
  );
}

export function heedStatements(loaded: LoadedCase, mesh: Mesh, statements: Statements, warn: Warn): void {
  const { model, materials } = loaded.values;
  if (mesh.dimension === 2) warnOfKinematics(model.kinematics, statements, warn);
  if (!kinematicsIn(statements).includes('axisymmetric')) heedThickness(loaded, mesh, statements, warn);
  warnOfMaterials(loaded, statements, warn);
  const ratios = materials.map(({ nu }) => poissonRatio(loaded, nu)).filter((nu) => nu > -1 && nu < 0.5);
  const nu = ratios.length > 0 ? Math.max(...ratios) : undefined;
  warnOfElements(mesh, statements, { nu, kinematics: model.kinematics, join: loaded.values.mesh.join }, warn);
}

/** NaN unless it is a constant. */
function poissonRatio({ parameters }: LoadedCase, source: string | number | undefined): number {
  return parameters.get(String(source)) ?? Number(source);
}
