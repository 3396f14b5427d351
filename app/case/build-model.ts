import { crackCellSize, sampledSizes } from '../../fem/model/cell-toughness.ts';
import { ModelError } from '../../fem/model/errors.ts';
import { MATERIAL_PARAMETERS, materialModels } from '../../fem/model/material-models.ts';
import { MATERIAL_PROPERTIES, type Material, type Model } from '../../fem/model/model.ts';
import type { Mesh } from '../../meshes/mesh.ts';
import { isSimplex, SHAPES } from '../../meshes/shapes.ts';
import { buildConditions } from './build-conditions.ts';
import { assertCompatible } from './combinations.ts';
import { field, SPACE } from './compile-field.ts';
import { adaptedRatio } from './auto-length.ts';
import { assertControllable } from './control.ts';
import { addGroups, findGroup } from './groups.ts';
import { keptIntact } from './kept-intact.ts';
import type { LoadedCase } from './load-case.ts';
import { buildProbes } from './probes.ts';
import { buildTies } from './ties.ts';
import { timePoints } from './time-points.ts';

function buildMaterials(loaded: LoadedCase, mesh: Mesh): Material[] {
  return loaded.values.materials.map((entry, index) => {
    const path = ['materials', index];
    if ((entry.E ?? entry.nu) !== undefined && (entry.lambda ?? entry.mu) !== undefined) {
      throw new ModelError(path, 'the stiffness is given in two ways. Give E and nu, or lambda and mu');
    }
    const properties: Material['properties'] = {};
    for (const property of [...MATERIAL_PROPERTIES, ...Object.keys(MATERIAL_PARAMETERS)]) {
      const source = entry[property as 'E'];
      if (source !== undefined)
        properties[property] = field(
          loaded,
          [...path, property],
          source,
          property === 'density' ? SPACE : [...SPACE, 't'],
        );
    }
    const group =
      entry.group === undefined ? undefined : findGroup(mesh, [...path, 'group'], entry.group, 'cells');
    return { cells: group?.cells, properties };
  });
}

function finestCell({ values }: LoadedCase, { cells }: Mesh): number | undefined {
  const ratio = adaptedRatio(values);
  if (!ratio) return undefined;
  const other = cells.shapes.find((shape) => !isSimplex(shape));
  if (other !== undefined) {
    throw new ModelError(
      ['mesh', 'adapt'],
      `only triangles and tetrahedra can be refined, and this mesh has a ${SHAPES[other].name}. Mesh with those, or remove this key`,
    );
  }
  return values.model.length! * ratio;
}

const correctedCells = new WeakMap<LoadedCase, number>();

/** One size, from the first mesh, serves the whole run. A size for each cell would weaken the coarse ones. */
function correctedCell(loaded: LoadedCase, mesh: Mesh, unbreakable: Uint8Array): number {
  const { correctToughness, damage, length = 0 } = loaded.values.model;
  if (!correctToughness || damage === 'none') return 0;
  if (!correctedCells.has(loaded))
    correctedCells.set(
      loaded,
      crackCellSize(sampledSizes(mesh, unbreakable), length, adaptedRatio(loaded.values)),
    );
  return correctedCells.get(loaded)!;
}

/** The settings of a crack law may stay in a case whose law is none, and do nothing. */
const stressAnalysis = (coupling: Model['coupling']): Partial<Model> => ({
  length: 0,
  split: 'none',
  sharpTips: false,
  viscosity: 0,
  residualStiffness: 0,
  finestCell: undefined,
  coupling: { ...coupling, scheme: 'single-pass' },
});

/** Joins a case to its mesh: finds the groups, and compiles the expressions. */
export function buildModel(loaded: LoadedCase, bareMesh: Mesh): Model {
  const { model, time, coupling, solver, initialDamage, cracks, temperature } = loaded.values;
  assertCompatible(loaded.values, loaded.autoLength !== undefined);
  const times = time ? timePoints(time) : Float64Array.of(1);
  const mesh = addGroups(loaded, bareMesh);
  const materials = buildMaterials(loaded, mesh);
  const intact = keptIntact(loaded, mesh);
  const built: Model = {
    ...model,
    length: model.length!,
    softening: model.softening ?? 'linear',
    gammaStar: model.split === 'star-convex' ? (model.gammaStar ?? 1) : 0,
    cracks: cracks.map(({ points }) => points.map(([x, y, z = 0]) => [x, y, z])),
    mesh,
    finestCell: finestCell(loaded, mesh),
    materials,
    materialModels: materialModels(loaded.values.materials),
    ...intact,
    correctedCell: correctedCell(loaded, mesh, intact.unbreakable),
    ...buildConditions(loaded, mesh),
    ties: buildTies(loaded, mesh),
    initialDamage: field(loaded, ['initialDamage'], initialDamage, [...SPACE, 't']),
    temperature:
      temperature === undefined ? undefined : field(loaded, ['temperature'], temperature, [...SPACE, 't']),
    times,
    control: loaded.values.control,
    coupling,
    probes: buildProbes(
      loaded.values.output.probes,
      mesh.dimension,
      loaded.values.boundaries.map(({ group }) => group),
    ),
    wholeGrips: loaded.values.output.wholeGrips,
    stated: loaded.stated,
    solver,
    ...(model.damage === 'none' && stressAnalysis(coupling)),
  };
  assertControllable(built);
  return built;
}
