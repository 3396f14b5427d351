// Entries under materials that later ones leave without effect.
import { DROPS } from '../../fem/model/materials.ts';
import { MATERIAL_PROPERTIES } from '../../fem/model/model.ts';
import { cellCount, indicesWhere, type Mesh } from '../../meshes/mesh.ts';
import { listed } from '../../meshes/reading/text.ts';
import type { Warn } from '../../meshes/warn.ts';
import { quote } from '../base/suggest.ts';
import { groupNamed } from './groups.ts';
import type { LoadedCase } from './load-case.ts';

type Entry = LoadedCase['values']['materials'][number];
const KEYS = [...MATERIAL_PROPERTIES, 'unbreakable'] as const;
type Key = (typeof KEYS)[number];

/** One way of giving the stiffness or the toughness drops the other. */
const overrides = (entry: Entry, key: Key): boolean =>
  [key, ...(DROPS[key] ?? [])].some((other) => entry[other as Key] !== undefined);

const describe = ({ group }: Entry, index: number): string =>
  `materials.${index} (${group === undefined ? 'all cells' : `group ${quote(group)}`})`;

export function warnOfOverridden({ values: { materials } }: LoadedCase, mesh: Mesh, warn: Warn): void {
  if (materials.length < 2) return;
  const all = indicesWhere(cellCount(mesh), () => true);
  const cellsOf = materials.map(({ group }) =>
    group === undefined ? all : (groupNamed(mesh, group)?.cells ?? new Int32Array()),
  );
  /** For each key, the entry that has the last word in each cell. */
  const last = new Map<Key, Int32Array>();
  for (const key of KEYS.filter((key) => materials.some((entry) => entry[key] !== undefined))) {
    const owner = new Int32Array(all.length).fill(-1);
    materials.forEach((entry, index) => {
      if (overrides(entry, key)) for (const cell of cellsOf[index]) owner[cell] = index;
    });
    last.set(key, owner);
  }
  const keeper = last.get('unbreakable');
  const idle = materials.findIndex(
    ({ Gc, unbreakable }, index) =>
      Gc !== undefined &&
      unbreakable === undefined &&
      cellsOf[index].length > 0 &&
      cellsOf[index].every((cell) => keeper && keeper[cell] < index && materials[keeper[cell]]?.unbreakable),
  );
  if (idle >= 0)
    warn(
      `the Gc of ${describe(materials[idle], idle)} does nothing, since an earlier entry makes those cells unbreakable. Add unbreakable: false to let them crack`,
    );
  const faults = materials.flatMap((entry, index) => {
    const cells = cellsOf[index];
    if (cells.length === 0) return [];
    const given = KEYS.filter((key) => entry[key] !== undefined);
    const lost = given.filter((key) =>
      cells.every((cell) => materials[last.get(key)![cell]][key] !== entry[key]),
    );
    // A first entry for the whole body gives defaults.
    const isDefault =
      entry.group === undefined || (cells.length === all.length && lost.length < given.length);
    if (lost.length === 0 || (index === 0 && isDefault)) return [];
    return [{ index, lost, by: last.get(lost[0])![cells[0]] }];
  });
  if (faults.length === 0) return;
  const [{ index, lost, by }] = faults;
  warn(
    `no cell gets the ${listed(lost)} of ${describe(materials[index], index)}, because later entries override it, such as ` +
      `${describe(materials[by], by)}${faults.length > 1 ? `. In all, ${faults.length} entries are overridden` : ''}. ` +
      'The last entry wins: put the general one first and the particular ones after it, or take the overlap out of their groups',
  );
}
