// The mesh that `crackfield mesh` is asked about.
import { basename, extname } from 'node:path';
import type { Mesh } from '../../../meshes/mesh.ts';
import { InputError } from '../../base/errors.ts';
import { isFolder } from '../../base/text-file.ts';
import { lengthName } from '../../base/units.ts';
import { addGroups } from '../../case/groups.ts';
import { loadCase, type Settings } from '../../case/load-case.ts';
import { loadMesh, type MeshOptions } from '../../case/load-mesh.ts';
import { examineFile, examineGroups } from '../../case/mesh-faults.ts';
import { isGeometry } from '../../formats/meshes/formats.ts';
import { readMeshFile } from '../../formats/meshes/read-mesh-file.ts';
import type { CadUnit } from '../../formats/meshes/statements.ts';
import { inCaseTerms } from '../../run/study.ts';

interface FoundMesh {
  readonly mesh: Mesh;
  readonly title: string;
  /** The file that the mesh was read from, if any. */
  readonly source?: string;
}

function isCase(file: string): boolean {
  return /^(|\.ya?ml|\.json)$/i.test(extname(file)) || isFolder(file);
}

async function ofCase(file: string, settings: Settings, options: MeshOptions): Promise<FoundMesh> {
  const loaded = await loadCase(file, settings, options.warn);
  try {
    const { mesh, file: source } = await loadMesh(loaded, options);
    const grouped = addGroups(loaded, mesh);
    examineGroups(loaded, grouped, options.warn);
    return {
      mesh: grouped,
      title: loaded.values.title ?? loaded.name,
      source: source?.path,
    };
  } catch (error) {
    throw inCaseTerms(loaded, error);
  }
}

/** A geometry on its own takes the settings that would reach it from a case. */
async function ofFile(file: string, settings: Settings, options: MeshOptions): Promise<FoundMesh> {
  const parameters = new Map<string, number>();
  const limits: Record<string, number> = {};
  for (const [path, value] of settings) {
    const [, name, key] = /^(?:parameters\.([A-Za-z_]\w*)|mesh\.(size|timeLimit|scale))$/.exec(path) ?? [];
    if (!isGeometry(file) && key !== 'scale')
      throw new InputError(
        `--set ${path}: ${file} is a finished mesh, with only mesh.scale to set. Leave it out.`,
      );
    if (!name && !key)
      throw new InputError(
        `--set ${path}: this needs a case. A geometry takes parameters.NAME, mesh.size, mesh.scale and mesh.timeLimit.`,
      );
    if (typeof value !== 'number' || !Number.isFinite(value) || (key && value <= 0))
      throw new InputError(
        `--set ${path}: this is not a ${key ? 'positive ' : ''}number. Give one, such as 2.5.`,
      );
    if (name) parameters.set(name, value);
    else limits[key] = value;
  }
  const onUnused = ([name]: string[]): void => {
    if (name)
      throw new InputError(`--set parameters.${name}: ${file} does not use ${name}. Check its spelling.`);
  };
  const scale = (cad?: CadUnit): number => {
    const [read, written] = cad ? [cad.metres, cad.written ?? cad.metres].map(lengthName) : [];
    if (read !== written && limits.scale === undefined && isGeometry(file))
      options.warn(`${file}: the CAD model, written in ${written}, is read in ${read}`, 'harmless');
    return limits.scale ?? 1;
  };
  const mesh = await readMeshFile(file, { ...options, ...limits, scale, parameters, onUnused });
  examineFile(file, mesh, options.warn);
  return { mesh, title: basename(file), source: file };
}

export function findMesh(file: string, settings: Settings, options: MeshOptions): Promise<FoundMesh> {
  return (isCase(file) ? ofCase : ofFile)(file, settings, options);
}
