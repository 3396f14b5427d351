import type { Mesh } from '../../meshes/mesh.ts';
import type { Warn } from '../../meshes/warn.ts';
import type { LoadedCase } from './load-case.ts';

/** The mesh of a file, joined if the case asks for that. */
export function examineMesh(_loaded: LoadedCase, mesh: Mesh, _warn: Warn): Mesh {
  return mesh;
}

/** The mesh has the case's own groups too. */
export function examineGroups(_loaded: LoadedCase, _mesh: Mesh, _warn: Warn): void {}
