import { constants } from '#dist/kernels.js';
import { cellCentre, formatPoint } from '../../meshes/geometry.ts';
import { cellCount, indicesWhere, nodesOf, type Point } from '../../meshes/mesh.ts';
import { cellToughening } from './cell-toughness.ts';
import { ModelError } from './errors.ts';
import { describePlace, finiteValue, type Formula } from './formula.ts';
import { SOFTENINGS } from './laws.ts';
import { MATERIAL_PARAMETERS, materialModelFor } from './material-models.ts';
import type { Kinematics, Material, MaterialProperty, Model } from './model.ts';
import { inadmissible, type MaterialValues } from './moduli.ts';
import { femKernels } from './solution-path.ts';

/** Each cell's constants, taken at its centre. */
export interface CellMaterials {
  readonly lambda: Float64Array;
  readonly mu: Float64Array;
  /** Gc, less what the cells add to it if the model corrects for that. */
  readonly toughness: Float64Array;
  /** PF-CZM's a₁ = 4 E Gc / (π ℓ strength²). Empty for the other laws. */
  readonly ductility: Float64Array;
  /** Empty if the model has no temperature. */
  readonly expansion: Float64Array;
  /** Empty if the model has no gravity. */
  readonly density: Float64Array;
  /** The address of each cell's material in the kernels, or 0 for the elastic one, and its parameters. Empty if all are elastic. */
  readonly models: Int32Array;
  readonly parameters: Float64Array;
}

type Properties = Material['properties'];
type Constants = Record<'lambda' | 'mu' | 'toughness' | 'ductility' | 'expansion' | 'density', number>;
type Evaluated = Constants & { address: number; parameters: number[] };

const constant = (value: number): Formula => ({
  path: ['materials'],
  variesInSpace: false,
  variesInTime: false,
  at: () => value,
});

/** The damage of such cells is held at zero, so these only keep them from every test of strength. */
const UNBREAKABLE: Properties = { Gc: constant(1e100), strength: constant(1e25) };

/** The earlier properties that each one drops, since they give the same thing in another way. */
export const DROPS: Partial<Record<MaterialProperty, MaterialProperty[]>> = {
  E: ['lambda', 'mu'],
  nu: ['lambda', 'mu'],
  lambda: ['E', 'nu'],
  mu: ['E', 'nu'],
  Gc: ['KIc'],
  KIc: ['Gc'],
};

function override(earlier: Properties, later: Properties): Properties {
  const kept = { ...earlier };
  for (const dropped of Object.keys(later).flatMap((key) => DROPS[key] ?? [])) delete kept[dropped];
  return { ...kept, ...later };
}

/** The distinct sets of properties that the overrides leave, and which one each cell has. */
function blend({ mesh, materials, unbreakable }: Model): { blends: Properties[]; blendOf: Int32Array } {
  const blends: Properties[] = [{}];
  const blendOf = new Int32Array(cellCount(mesh));
  const intact = unbreakable.includes(1) && indicesWhere(blendOf.length, (cell) => unbreakable[cell] === 1);
  for (const { cells, properties } of intact
    ? [...materials, { cells: intact, properties: UNBREAKABLE }]
    : materials) {
    if (!cells) {
      blends.forEach((earlier, index) => (blends[index] = override(earlier, properties)));
      continue;
    }
    const successors: number[] = [];
    for (let index = 0; index < cells.length; index++) {
      const cell = cells[index];
      blendOf[cell] = successors[blendOf[cell]] ??=
        blends.push(override(blends[blendOf[cell]], properties)) - 1;
    }
  }
  return { blends, blendOf };
}

const hasWeight = ({ conditions }: Pick<Model, 'conditions'>): boolean =>
  conditions.some(({ kind }) => kind === 'gravity');

function missingProperties(
  properties: Properties,
  { kinematics, damage, temperature, conditions }: Model,
): MaterialProperty[] {
  const lame: MaterialProperty[] = kinematics === 'anti-plane' ? ['mu'] : ['lambda', 'mu'];
  const usesLame =
    properties.lambda ?? properties.mu ?? (kinematics === 'anti-plane' && !properties.E && !properties.nu);
  const needed: MaterialProperty[] = [
    ...(usesLame ? lame : (['E', 'nu'] as const)),
    properties.KIc ? 'KIc' : 'Gc',
  ];
  if (damage === 'PF-CZM') needed.push('strength');
  if (hasWeight({ conditions })) needed.push('density');
  if (temperature) needed.push('expansion');
  return needed.filter((property) => !properties[property]);
}

/** The modulus of a bar, from a cell's constants: E, or μ in anti-plane shear. */
export function barModulus(lambda: number, mu: number, kinematics: Kinematics): number {
  if (kinematics === 'anti-plane') return mu;
  if (kinematics === 'plane-stress') return (4 * mu * (lambda + mu)) / (lambda + 2 * mu);
  return (mu * (3 * lambda + 2 * mu)) / (lambda + mu);
}

/** E′ in K² = E′ G, from a cell's constants: E in plane stress, 2μ in anti-plane shear, and otherwise E/(1 − ν²). */
export const crackModulus = (lambda: number, mu: number, kinematics: Kinematics): number =>
  kinematics === 'anti-plane' ? 2 * mu : (4 * mu * (lambda + mu)) / (lambda + 2 * mu);

/** A cell's λ and μ. In plane stress, λ is that of the sheet. */
export function lameConstants(
  { E, nu = 0, lambda = 0, mu = 0 }: MaterialValues,
  kinematics: Kinematics,
): [lambda: number, mu: number] {
  if (E !== undefined) [lambda, mu] = [(E * nu) / ((1 + nu) * (1 - 2 * nu)), E / (2 * (1 + nu))];
  if (kinematics === 'plane-stress') lambda *= (2 * mu) / (lambda + 2 * mu);
  return [lambda, mu];
}

function toConstants(values: MaterialValues, model: Model): Constants {
  const { KIc, strength, expansion = 0, density = 0 } = values;
  const { kinematics, length, correctedCell } = model;
  const [lambda, mu] = lameConstants(values, kinematics);
  const given = KIc ? KIc ** 2 / crackModulus(lambda, mu, kinematics) : (values.Gc ?? 0);
  const Gc = correctedCell > 0 ? given / cellToughening(correctedCell, model) : given;
  const ductility = strength
    ? (4 * barModulus(lambda, mu, kinematics) * Gc) / (Math.PI * length * strength ** 2)
    : 0;
  return { lambda, mu, toughness: Gc, ductility, expansion, density };
}

function unfitForLaws(values: MaterialValues, model: Model): ReturnType<typeof inadmissible> {
  if (model.split === 'spectral' && (values.nu ?? values.lambda ?? 0) < 0) {
    const fault = 'Below 0 the spectral split is not convex. Use the split volumetric-deviatoric';
    return { property: values.nu === undefined ? 'lambda' : 'nu', fault };
  }
  if (model.damage !== 'PF-CZM') return undefined;
  // g″(0) ≥ 0 needs a₁ ≥ a₂ + p. Below that, damage would jump as soon as it starts.
  const { exponent, a2 } = SOFTENINGS[model.softening];
  const longest = (model.length * toConstants(values, model).ductility) / (a2 + exponent);
  if (model.length <= longest) return undefined;
  const fault = `PF-CZM then needs model.length to be at most ${Number(longest.toPrecision(3))}. Shorten it, or check the units`;
  return { property: 'strength', fault };
}

const ADVICE: Partial<Record<MaterialProperty, string>> = {
  density: 'its mass for each unit of volume, such as 7.85e-9 for steel in N, mm and s',
  expansion: 'its coefficient of thermal expansion, or 0 if it does not expand',
};

function incomplete(
  missing: MaterialProperty[],
  { materials, damage, mesh }: Model,
  sample: Point,
): ModelError {
  const lack = `has no ${missing.join(', ')}`;
  const needs =
    ADVICE[missing[0]] ??
    (missing[0] in MATERIAL_PARAMETERS
      ? 'every key of its material'
      : `Gc or KIc${damage === 'PF-CZM' ? ', strength' : ''}, and E with nu or lambda with mu (mu alone in anti-plane)`);
  if (materials.length === 1 && !materials[0].cells)
    return new ModelError(['materials', 0, missing[0]], `the material ${lack}. Give it ${needs}`);
  return new ModelError(
    ['materials'],
    `the cell at ${formatPoint(sample, mesh.dimension)} ${lack}. Give every cell ${needs}; an entry with no group covers all cells`,
  );
}

/** Checks that a blend is complete, and returns its constants as a function of position. */
function constantsOf(
  properties: Properties,
  model: Model,
  sample: Point,
  t: number,
): (point: Point) => Evaluated {
  const own = materialModelFor(properties, model);
  const keys = Object.keys(own?.parameters ?? {});
  const address = own ? constants[femKernels(model.mesh)][own.name] : 0;
  const missing = [...missingProperties(properties, model), ...keys.filter((key) => !properties[key])];
  if (missing.length > 0) throw incomplete(missing, model, sample);
  const given = Object.entries(properties).filter(([, formula]) => formula) as [MaterialProperty, Formula][];
  const formulas = given.map(([, formula]) => formula);
  const evaluate = (point: Point): Evaluated => {
    const values: MaterialValues = {};
    for (const [property, formula] of given) values[property] = finiteValue(formula, point, t);
    const verdict = inadmissible(values, model.kinematics) ?? unfitForLaws(values, model);
    if (!verdict)
      return { ...toConstants(values, model), address, parameters: keys.map((key) => values[key]!) };
    const { property, fault } = verdict;
    const found = `${property} is ${values[property]}${describePlace(formulas, point, t)}`;
    throw new ModelError(properties[property]!.path, `${found}. ${fault}`);
  };
  if (formulas.some((formula) => formula.variesInSpace)) return evaluate;
  const uniform = evaluate(sample);
  return () => uniform;
}

const OFF_HEAP = {
  f64: (length: number) => new Float64Array(length),
  i32: (length: number) => new Int32Array(length),
};

export function emptyMaterials(
  model: Model,
  memory: { f64(length: number): Float64Array; i32(length: number): Int32Array } = OFF_HEAP,
): CellMaterials {
  const cells = cellCount(model.mesh);
  const counts = model.materialModels.map(({ parameters }) => Object.keys(parameters).length);
  const [lambda, mu, toughness] = [0, 1, 2].map(() => memory.f64(cells));
  const ductility = memory.f64(model.damage === 'PF-CZM' ? cells : 0);
  const expansion = memory.f64(model.temperature ? cells : 0);
  const density = new Float64Array(hasWeight(model) ? cells : 0);
  const models = memory.i32(counts.length > 0 ? cells : 0);
  return {
    lambda,
    mu,
    toughness,
    ductility,
    expansion,
    density,
    models,
    parameters: memory.f64(cells * Math.max(0, ...counts)),
  };
}

/** Evaluates and checks the materials at time t. */
export function fillMaterials(
  model: Model,
  t: number,
  into: CellMaterials = emptyMaterials(model),
): CellMaterials {
  const { points, cells } = model.mesh;
  const { blends, blendOf } = blend(model);
  const varies = blends.map((properties) =>
    Object.values(properties).some((formula?: Formula) => formula?.variesInSpace),
  );
  const evaluators: ((point: Point) => Evaluated)[] = [];
  const centre: Point = [0, 0, 0];
  // A run of cells with one uniform blend is filled at once.
  for (let first = 0, end; first < blendOf.length; first = end) {
    const index = blendOf[first];
    for (end = first + 1; !varies[index] && end < blendOf.length && blendOf[end] === index;) end++;
    cellCentre(points, cells, first, centre);
    const { lambda, mu, toughness, ductility, expansion, density, address, parameters } = (evaluators[
      index
    ] ??= constantsOf(blends[index], model, centre, t))(centre);
    into.lambda.fill(lambda, first, end);
    into.mu.fill(mu, first, end);
    into.toughness.fill(toughness, first, end);
    into.ductility.fill(ductility, first, end);
    into.expansion.fill(expansion, first, end);
    into.density.fill(density, first, end);
    into.models.fill(address, first, end);
    for (let cell = first; address && cell < end; cell++)
      into.parameters.set(parameters, (cell * into.parameters.length) / blendOf.length);
  }
  // The cells of a rigid region cannot expand, and must not be stressed for that.
  for (const { group } of model.temperature ? model.rigidGroups : []) {
    const members = new Set(group.nodes);
    for (const cell of group.cells)
      if (nodesOf(cells, cell).every((node) => members.has(node))) into.expansion[cell] = 0;
  }
  return into;
}

export function materialsVaryInTime({ materials }: Model): boolean {
  return materials.some(({ properties }) =>
    Object.values(properties).some((formula) => formula?.variesInTime),
  );
}
