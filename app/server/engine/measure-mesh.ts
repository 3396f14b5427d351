// What a new case needs to know of its mesh file. Such a case is in millimetres.
import { median } from 'd3-array';
import { cellSpacing } from '../../../meshes/geometry.ts';
import { kinematicsIn } from '../../case/file-agreement.ts';
import { openMeshFile } from '../../formats/meshes/read-mesh-file.ts';
import type { CadUnit } from '../../formats/meshes/statements.ts';
import type { EngineJob } from './jobs.ts';

const toMillimetres = (cad?: CadUnit): number => (cad && !cad.scriptNumbers ? 1000 * cad.metres : 1);

export const measureMesh: EngineJob<'measureMesh'> = async ({ path, trust }, { signal }) => {
  const { mesh, statements } = await openMeshFile(path, {
    trust,
    signal,
    scale: toMillimetres,
    warn: () => undefined,
  });
  return {
    dimension: mesh.dimension,
    cellSize: median(mesh.cells.shapes, (_, cell) => cellSpacing(mesh, cell))!,
    kinematics: kinematicsIn(statements).at(0),
  };
};
