import type { MemoryEstimate } from '../../fem/problems/memory-estimate.ts';
import { KINEMATICS } from '../../fem/model/model.ts';
import { gridCounts, gridMesh, gridSpacing, type Grid } from '../../meshes/grid.ts';
import { meshCounts, type Mesh } from '../../meshes/mesh.ts';
import { isGeometry } from '../formats/meshes/formats.ts';
import { existingFile, pathFrom } from '../formats/meshes/named-file.ts';
import type { MeshFileOptions } from '../formats/meshes/options.ts';
import { naming, openMeshFile } from '../formats/meshes/read-mesh-file.ts';
import { writeWithStatements, type Statements } from '../formats/meshes/statements.ts';
import { settleLength } from './settle-length.ts';
import { wordsIn } from './expression-syntax.ts';
import { heedStatements } from './file-agreement.ts';
import type { LoadedCase } from './load-case.ts';
import { assertFitsMemory } from './memory-limit.ts';
import { examineMesh } from './mesh-faults.ts';
import { meshScale } from './mesh-scale.ts';

export type MeshOptions = Pick<MeshFileOptions, 'trust' | 'signal' | 'warn'>;

export interface LoadedMesh {
  readonly mesh: Mesh;
  readonly memory: MemoryEstimate;
  /** The file that was read, and for the result folder a .msh that gives the same mesh, already scaled, and the same warnings. */
  readonly file?: { path: string; bytes: Buffer; statements: Statements };
}

function assertDimension({ values, document }: LoadedCase, dimension: number): void {
  const { kinematics } = values.model;
  if (KINEMATICS[kinematics].dimension === dimension) return;
  const fitting = Object.entries(KINEMATICS).filter(([, kind]) => kind.dimension === dimension);
  const lostVolume = dimension === 2 && values.mesh.file ? ', or save the mesh with a Physical Volume' : '';
  throw document.error(
    ['model', 'kinematics'],
    `${kinematics} does not fit the mesh, which is ${dimension}D. Choose ${fitting.map(([name]) => name).join(' or ')}${lostVolume}`,
  );
}

function generate(loaded: LoadedCase, grid: Grid): LoadedMesh {
  const { from, to } = grid;
  if (!from.every((start, axis) => to[axis] > start)) {
    const path = ['mesh', from.length === 2 ? 'rectangle' : 'box', 'to'];
    throw loaded.document.error(
      path,
      `the mesh has no extent. Each coordinate must be above that of from: [${from.join(', ')}]`,
    );
  }
  assertDimension(loaded, from.length);
  const memory = assertFitsMemory(loaded, gridCounts(grid), gridSpacing(grid));
  return { mesh: gridMesh(grid), memory };
}

/** A parameter that neither the geometry nor the rest of the case mentions is likely to be misspelt. */
function warnOfIdle({ document }: LoadedCase, names: string[], warn: MeshOptions['warn']): void {
  const words = wordsIn(JSON.stringify(document.data()).replace(/\\[nt]/g, ' '));
  for (const name of names.filter((name) => words.indexOf(name) === words.lastIndexOf(name)))
    warn(
      `the parameter ${name} changes nothing: neither the geometry nor the case uses it. Check its spelling`,
    );
}

async function read(loaded: LoadedCase, file: string, options: MeshOptions): Promise<LoadedMesh> {
  const { parameters, values } = loaded;
  const { size, timeLimit } = values.mesh;
  const named = pathFrom(loaded.path, file);
  const path = existingFile(named);
  if (path === undefined) {
    throw loaded.document.error(
      ['mesh', 'file'],
      `cannot read ${named}: it does not exist. Give its path from the case file's folder`,
    );
  }
  const onUnused = (names: string[]): void => warnOfIdle(loaded, names, options.warn);
  const scale: MeshFileOptions['scale'] = (cad) => meshScale(loaded, cad, naming(path, options.warn));
  const opened = await openMeshFile(path, { ...options, scale, parameters, size, timeLimit, onUnused });
  const mesh = examineMesh(loaded, opened.mesh, options.warn);
  // The stored case has no scale, so the stored mesh must not have a unit that the user has overruled.
  const overruled = opened.statements.cad && loaded.stated.has('mesh.scale');
  const statements = overruled ? { ...opened.statements, cad: undefined } : opened.statements;
  let bytes = mesh === opened.mesh && !overruled ? opened.bytes : undefined;
  return {
    mesh,
    memory: fit(loaded, mesh),
    file: {
      path,
      statements,
      get bytes() {
        return (bytes ??= writeWithStatements(mesh, statements));
      },
    },
  };
}

function fit(loaded: LoadedCase, mesh: Mesh): MemoryEstimate {
  assertDimension(loaded, mesh.dimension);
  return assertFitsMemory(loaded, meshCounts(mesh));
}

/** The mesh alone. It does not depend on the thickness or the materials, so it can be kept while those are edited. */
export async function makeMesh(loaded: LoadedCase, options: MeshOptions): Promise<LoadedMesh> {
  const { file, rectangle, box, polygon } = loaded.values.mesh;
  const sources = [file, rectangle, box, polygon].filter((source) => source !== undefined);
  if (sources.length !== 1) {
    throw loaded.document.error(
      ['mesh'],
      `${sources.length === 0 ? 'no mesh is' : `${sources.length} meshes are`} given. Give exactly one of file, polygon, rectangle and box, or a specimen`,
    );
  }
  for (const key of ['size', 'timeLimit'] as const) {
    if (loaded.values.mesh[key] === undefined || isGeometry(file ?? '')) continue;
    throw loaded.document.error(
      ['mesh', key],
      `this is only for a .geo or CAD file, which Gmsh meshes. ${polygon && key === 'size' ? 'Move it under polygon' : 'Remove it'}`,
    );
  }
  if (file === undefined && (loaded.values.mesh.scale ?? 1) !== 1) {
    throw loaded.document.error(
      ['mesh', 'scale'],
      "this is only for mesh.file. Remove it, and give the shape in the case's units",
    );
  }
  // A setting can make a parameter of any name, so the schema passes a misspelt one.
  const added = [...loaded.parameters.keys()].filter((name) =>
    loaded.document.added.includes(`parameters.${name}`),
  );
  if (added.length > 0 && !isGeometry(file ?? '')) warnOfIdle(loaded, added, options.warn);
  if (file !== undefined) return read(loaded, file, options);
  const grid = rectangle ?? box;
  if (grid) return generate(loaded, grid);
  const { meshPolygon } = await import('./polygon-mesh.ts');
  const mesh = await meshPolygon(loaded, (counts) => assertFitsMemory(loaded, counts), options.warn);
  return { mesh, memory: fit(loaded, mesh) };
}

export async function loadMesh(loaded: LoadedCase, options: MeshOptions): Promise<LoadedMesh> {
  const made = await makeMesh(loaded, options);
  const { mesh, file } = made;
  settleLength(loaded, mesh);
  if (file) heedStatements(loaded, mesh, file.statements, naming(file.path, options.warn));
  return made;
}
