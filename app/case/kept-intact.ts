// The cells and the nodes that take no damage.
import type { Model } from '../../fem/model/model.ts';
import { cellCount, indicesWhere, nodeCount, nodesOf, type Mesh } from '../../meshes/mesh.ts';
import { findGroup } from './groups.ts';
import type { LoadedCase } from './load-case.ts';

/** As with any property, a later entry overrides an earlier one. */
export function keptIntact({ values }: LoadedCase, mesh: Mesh): Pick<Model, 'unbreakable' | 'intact'> {
  const unbreakable = new Uint8Array(cellCount(mesh));
  if (values.model.damage === 'none')
    return {
      unbreakable: unbreakable.fill(1),
      intact: new Int32Array(nodeCount(mesh)).map((_, node) => node),
    };
  values.materials.forEach((entry, index) => {
    if (entry.unbreakable === undefined) return;
    const cells =
      entry.group !== undefined && findGroup(mesh, ['materials', index, 'group'], entry.group, 'cells').cells;
    if (cells) for (const cell of cells) unbreakable[cell] = Number(entry.unbreakable);
    else unbreakable.fill(Number(entry.unbreakable));
  });
  const kept = new Uint8Array(nodeCount(mesh));
  for (let cell = unbreakable.indexOf(1); cell >= 0; cell = unbreakable.indexOf(1, cell + 1))
    for (const node of nodesOf(mesh.cells, cell)) kept[node] = 1;
  values.boundaries.forEach(({ group, damage }, index) => {
    if (damage === undefined) return;
    for (const node of findGroup(mesh, ['boundaries', index, 'group'], group, 'nodes').nodes) kept[node] = 1;
  });
  return { unbreakable, intact: indicesWhere(kept.length, (node) => kept[node] === 1) };
}
