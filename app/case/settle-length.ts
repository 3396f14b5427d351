// What `length: auto` comes to, once the mesh is known.
import { crackCellSize, sampledSizes } from '../../fem/model/cell-toughness.ts';
import { boundingBox } from '../../meshes/geometry.ts';
import type { Mesh } from '../../meshes/mesh.ts';
import { adaptedRatio, lengthFor } from './auto-length.ts';
import { boxOf } from './case-extents.ts';
import { addGroups } from './groups.ts';
import { keptIntact } from './kept-intact.ts';
import type { LoadedCase } from './loaded-case.ts';

/** A length that the strength does not fix is no shorter than a fixed mesh resolves. */
export function settleLength(loaded: LoadedCase, mesh: Mesh): void {
  const { values, autoLength } = loaded;
  if (!autoLength) return;
  const ratio = adaptedRatio(values);
  const hasUnbreakable = values.materials.some(({ unbreakable }) => unbreakable);
  const sizes = sampledSizes(
    mesh,
    hasUnbreakable ? keptIntact(loaded, addGroups(loaded, mesh, false)).unbreakable : undefined,
  );
  const cellFor = (length: number): number => crackCellSize(sizes, length, ratio);
  const length = lengthFor(loaded, autoLength, cellFor, boxOf(values) ?? boundingBox(mesh.points))!;
  const isFree = !ratio && (autoLength.from === 'geometry' || values.model.damage === 'PF-CZM');
  const resolved = Number((2 * sizes[sizes.length >> 1]).toPrecision(3));
  values.model.length = isFree
    ? Math.min(autoLength.ofStrength ?? Infinity, Math.max(length, resolved))
    : length;
}
