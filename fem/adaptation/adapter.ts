import { cellCount, nodeCount, type Mesh, type MeshCounts } from '../../meshes/mesh.ts';
import { refine } from '../../meshes/refine/refine.ts';
import { breakAlongCracks } from '../model/cracks.ts';
import type { Model } from '../model/model.ts';
import { fillInitialDamage } from '../model/broken-material.ts';
import { CORE } from './indicator.ts';

/** A model that can be set on any mesh of its body. */
export interface ModelSource {
  /** Groups that the model defines for itself are found anew on each mesh. */
  modelOn(mesh: Mesh): Model;
  /** Throws if a mesh of this size would not fit in memory. */
  assertFits(counts: MeshCounts): void;
  threadsFor(mesh: Mesh): number;
}

/** Closes in on the initial cracks and damage, which are laid anew on each mesh and so keep their true width. */
export function refineForInitialDamage(coarse: Mesh, source: ModelSource): Mesh {
  for (let mesh = coarse; ;) {
    const model = source.modelOn(mesh);
    const damage = new Float64Array(nodeCount(mesh));
    fillInitialDamage(model, damage);
    breakAlongCracks(model, damage);
    const sizes = damage.map((d) => (d > CORE ? 0 : Infinity));
    const request = { fields: [{ sizes, finest: model.finestCell! }], generations: mesh.dimension };
    const finer = refine(mesh, request, source.assertFits).mesh;
    if (cellCount(finer) === cellCount(mesh)) return mesh;
    mesh = finer;
  }
}
