import { computed } from '@preact/signals';
import { boundaryFacets } from '../../../meshes/facets.ts';
import { nodesOf, selectCells, type CellList, type Mesh } from '../../../meshes/mesh.ts';
import { hovered, selection, type Region } from '../picking/selection.ts';
import { facetsAmong } from '../picking/skin.ts';
import { textAt } from '../state/case.ts';
import { partColour } from '../state/colour-maps.ts';
import { server } from '../state/connection.ts';
import { groupNamed } from '../state/model.ts';
import { place } from '../state/navigation.ts';
import { colours } from '../state/theme.ts';
import type { Patch } from './body.ts';
import { showsModel } from './pictures.ts';

/** What is lit up: the group that the tree has chosen, the selection, and what the mouse is over. */
export const highlights = computed(() => {
  const { section: name, entry } = place.value;
  const group =
    name === 'groups'
      ? String(entry)
      : name === 'boundaries' && entry !== undefined
        ? textAt([name, entry, 'group'])
        : undefined;
  const strong = [groupNamed(group), ...selection.value].map((region) => ({ region, opacity: 0.55 }));
  const all = showsModel.value ? [...strong, { region: hovered.value, opacity: 0.28 }] : [];
  return all.filter((each): each is { region: Region; opacity: number } => each.region !== undefined);
});

const polygonLists = new WeakMap<Region, CellList>();

/** The polygons on which a region shows. An edge of a 2D body has none. */
function polygonsOf(mesh: Mesh, region: Region): CellList {
  const { cells, facets } = region;
  const onSkin = (): CellList =>
    selectCells(
      boundaryFacets(mesh),
      facetsAmong(
        mesh,
        Array.from(cells).flatMap((cell) => [...nodesOf(mesh.cells, cell)]),
      ),
    );
  if (!polygonLists.has(region))
    polygonLists.set(
      region,
      mesh.dimension === 2 ? selectCells(mesh.cells, cells) : cells.length > 0 ? onSkin() : facets,
    );
  return polygonLists.get(region)!;
}

export const patches = computed((): Patch[] => {
  if (!showsModel.value) return [];
  const mesh = server.mesh.value!;
  const materials = (server.drawing.value?.values.materials ?? []).flatMap(({ group }, index) => {
    const region = groupNamed(group);
    const isChosen = place.value.section === 'materials' && place.value.entry === index;
    return region ? [{ region, colour: partColour(index), opacity: isChosen ? 0.85 : 0.5 }] : [];
  });
  const lit = highlights.value.map((each) => ({ ...each, colour: colours.value.accent }));
  return [...materials, ...lit].map(({ region, ...look }) => ({
    polygons: polygonsOf(mesh, region),
    ...look,
  }));
});
