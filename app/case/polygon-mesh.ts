import { MeshError, type Mesh, type MeshCounts } from '../../meshes/mesh.ts';
import { polygonMesh } from '../../meshes/polygon/polygon.ts';
import { SketchError, type Key } from '../../meshes/polygon/sketch.ts';
import type { Warn } from '../../meshes/warn.ts';
import type { InputError } from '../base/errors.ts';
import type { LoadedCase } from './load-case.ts';

/** Meshes `mesh.polygon`. `assertFits` throws if a mesh of about that size would be too big. */
export async function meshPolygon(
  { values, document }: LoadedCase,
  assertFits: (counts: MeshCounts) => void,
  warn: Warn,
): Promise<Mesh> {
  const sketch = values.mesh.polygon!;
  const located = (key: Key, message: string): InputError =>
    document.error(['mesh', 'polygon', ...key], message);
  const refinedLocally = sketch.refine.length > 0 || Boolean(values.mesh.adapt);
  try {
    return polygonMesh(sketch, {
      defaultSize: refinedLocally ? Infinity : (values.model.length ?? Infinity) / 2,
      takenNames: Object.keys(values.groups),
      assertFits,
      warn: (key, warning) => warn(located(key, warning).message),
    });
  } catch (error) {
    if (error instanceof MeshError) throw located([], error.message);
    throw error instanceof SketchError ? located(error.key, error.message) : error;
  }
}
