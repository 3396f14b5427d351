// The checks that are quick enough to follow typing, and the mesh and groups to draw.
import { createHash } from 'node:crypto';
import { statSync } from 'node:fs';
import { BoundaryConditions } from '../../../fem/space/boundary-conditions.ts';
import { allChecks } from '../../../fem/checks/checks.ts';
import { breakAlongCracks } from '../../../fem/model/cracks.ts';
import { ModelError } from '../../../fem/model/errors.ts';
import { fillMaterials } from '../../../fem/model/materials.ts';
import { axesOf, type Model } from '../../../fem/model/model.ts';
import { cellSizes, type CellSizes } from '../../../fem/model/resolution.ts';
import { describeFreeMotion } from '../../../fem/space/free-motions.ts';
import { boundingBox } from '../../../meshes/geometry.ts';
import { facetsOf } from '../../../meshes/groups.ts';
import { nodeCount, type Mesh } from '../../../meshes/mesh.ts';
import { buildModel } from '../../case/build-model.ts';
import { settleLength } from '../../case/settle-length.ts';
import { heedStatements } from '../../case/file-agreement.ts';
import { addGroups, COORDINATE_ROUNDING } from '../../case/groups.ts';
import { loadCase, type LoadedCase } from '../../case/load-case.ts';
import { makeMesh, type MeshOptions } from '../../case/load-mesh.ts';
import { examineGroups } from '../../case/mesh-faults.ts';
import { timePoints } from '../../case/time-points.ts';
import { naming } from '../../formats/meshes/read-mesh-file.ts';
import type { Statements } from '../../formats/meshes/statements.ts';
import { inCaseTerms } from '../../run/study.ts';
import { faultsOf } from '../../run/workers/faults.ts';
import type { Preview, EngineJob } from './jobs.ts';

interface KnownMesh {
  recipe: string;
  file?: { path: string; modified?: number; statements: Statements };
  mesh: Mesh;
  digest: string;
  sizes: CellSizes;
  warnings: string[];
}

let known: KnownMesh | undefined;
const sent = { mesh: '', groups: '' };

const modified = (path: string): number | undefined => statSync(path, { throwIfNoEntry: false })?.mtimeMs;

async function meshOf(loaded: LoadedCase, options: Omit<MeshOptions, 'warn'>): Promise<KnownMesh> {
  const { mesh: source, model } = loaded.values;
  const recipe = JSON.stringify([
    loaded.path,
    source,
    [...loaded.parameters],
    model.kinematics,
    loaded.values.ties.map((names) => names.map((name) => [name, loaded.values.groups[name]])),
    model.length,
    loaded.values.units.length,
    ['mesh.scale', 'mesh.join'].map((key) => loaded.stated.has(key)),
  ]);
  if (known?.recipe === recipe && (!known.file || modified(known.file.path) === known.file.modified))
    return known;
  const warnings: string[] = [];
  const { mesh, file } = await makeMesh(loaded, { ...options, warn: (warning) => warnings.push(warning) });
  return (known = {
    recipe,
    file: file && { path: file.path, modified: modified(file.path), statements: file.statements },
    mesh,
    digest: createHash('sha1').update(mesh.points).update(mesh.cells.nodes).digest('hex'),
    sizes: cellSizes(mesh),
    warnings,
  });
}

function assertAdmissible(model: Model): void {
  const { mesh, kinematics, times } = model;
  fillMaterials(model, times[0]);
  breakAlongCracks(model, new Float64Array(nodeCount(mesh)));
  const conditions = new BoundaryConditions(model);
  conditions.assertFinite();
  const motion = describeFreeMotion(mesh, axesOf(kinematics), conditions.restrained());
  if (motion) throw new ModelError(['boundaries'], `${motion}. Add a support that stops this`);
}

/** Fills in as much as it can before the first fault. */
async function examine(
  loaded: LoadedCase,
  options: Omit<MeshOptions, 'warn'>,
  found: Preview,
): Promise<void> {
  const { values, parameters } = loaded;
  const { mesh, digest, sizes, warnings, recipe, file } = await meshOf(loaded, options);
  settleLength(loaded, mesh);
  found.warnings.push(...warnings);
  const warn = (warning: string): void => void found.warnings.push(warning);
  if (file) heedStatements(loaded, mesh, file.statements, naming(file.path, warn));
  const slack = COORDINATE_ROUNDING * boundingBox(mesh.points).size;
  found.drawing = { values, parameters: [...parameters], slack, cellSizes: sizes };
  if (digest !== sent.mesh) {
    Object.assign(found, { mesh: { ...mesh, groups: new Map() }, groups: [] });
    Object.assign(sent, { mesh: digest, groups: '' });
  }
  found.drawing.steps = values.time && timePoints(values.time).length;
  const groups = JSON.stringify([recipe, file, values.groups, values.tables]);
  if (groups !== sent.groups) {
    found.groups = [...addGroups(loaded, mesh).groups].map(([name, group]) => ({
      name,
      nodes: group.nodes,
      cells: group.cells,
      facets: facetsOf(mesh, group),
    }));
    sent.groups = groups;
  }
  const model = buildModel(loaded, mesh);
  examineGroups(loaded, model.mesh, warn);
  try {
    assertAdmissible(model);
  } finally {
    for (const check of allChecks(warn)) check.ofModel?.(model);
  }
}

export const preview: EngineJob<'preview'> = async ({ source, trust }, { signal }) => {
  const found: Preview = { faults: [], warnings: [] };
  let loaded: LoadedCase | undefined;
  try {
    loaded = await loadCase(source, [], (warning) => found.warnings.push(warning));
    await examine(loaded, { trust, signal }, found);
  } catch (error) {
    found.faults = faultsOf(loaded ? inCaseTerms(loaded, error) : error);
  }
  return found;
};
