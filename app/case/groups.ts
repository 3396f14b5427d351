import { ModelError, type KeyPath } from '../../fem/errors.ts';
import { finiteValue } from '../../fem/field.ts';
import { boundingBox, formatPoint } from '../../meshes/geometry.ts';
import { groupWhere } from '../../meshes/groups.ts';
import type { Group, Mesh } from '../../meshes/mesh.ts';
import { field, SPACE } from './compile-field.ts';
import type { LoadedCase } from './load-case.ts';
import { quote, spelling, suggest } from './suggest.ts';

/** How far rounding may have moved a node, as a part of the mesh's size. */
export const COORDINATE_ROUNDING = 1e-7;

export function addGroups(loaded: LoadedCase, mesh: Mesh): Mesh {
  const groups = new Map(mesh.groups);
  const slack = COORDINATE_ROUNDING * boundingBox(mesh.points).size;
  for (const [name, source] of Object.entries(loaded.values.groups)) {
    const path = ['groups', name];
    if (groups.has(name))
      throw new ModelError(path, 'the mesh already has a group of this name. Choose another');
    const test = field(loaded, path, source, SPACE, slack);
    groups.set(
      name,
      groupWhere(mesh, (x, y, z) => finiteValue(test, [x, y, z], 0) !== 0),
    );
  }
  return { ...mesh, groups };
}

export function findGroup(mesh: Mesh, path: KeyPath, name: string, needs: 'nodes' | 'cells'): Group {
  const names = [...mesh.groups.keys()];
  // Abaqus ignores letter case, so a deck's TOP is the user's top.
  const group = mesh.groups.get(spelling(name, names) ?? name);
  if (!group) {
    const fix =
      names.length > 0
        ? suggest(name, names)
        : 'The mesh has none: define it under groups, such as "top: y >= 1"';
    throw new ModelError(path, `unknown group ${quote(name)}. ${fix}`);
  }
  if (group[needs].length > 0) return group;
  const { from, to } = boundingBox(mesh.points);
  const extent = `${formatPoint(from, mesh.dimension)} to ${formatPoint(to, mesh.dimension)}`;
  throw new ModelError(
    path,
    `the group ${quote(name)} holds no ${needs}. Widen it, or use another; the mesh runs from ${extent}`,
  );
}
