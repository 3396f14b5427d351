// A case's ties, and the one that `mesh.join` makes of all the sides that touch but do not match.
import type { Tie } from '../../fem/model/model.ts';
import { boundaryFacetsOf, reachOf } from '../../fem/model/ties.ts';
import { boundaryFacets } from '../../meshes/facets.ts';
import type { Seam } from '../../meshes/faults/seams.ts';
import { selectCells, type Group, type Mesh } from '../../meshes/mesh.ts';
import { addGroups, findGroup, firstMeshOf } from './groups.ts';
import type { LoadedCase } from './load-case.ts';

/** The group of those sides. As a part of the mesh, it follows refinement and is stored with the results. */
const JOINED = 'joined-faces';

const sidesOf = (mesh: Mesh, names: string[], index: number): [Group, Group] =>
  names.map((name, side) => findGroup(mesh, ['ties', index, side], name, 'nodes')) as [Group, Group];

export function buildTies(loaded: LoadedCase, mesh: Mesh): Tie[] {
  const {
    ties,
    mesh: { join },
  } = loaded.values;
  const named = ties.map((names, index) => ({ path: ['ties', index], names, index }));
  if (join && mesh.groups.has(JOINED))
    named.push({ path: ['mesh', 'join'], names: [JOINED, JOINED], index: 0 });
  // Refinement does not close the gap between two faceted sides, so the reach is that of the first mesh.
  const first = firstMeshOf(loaded) ?? mesh;
  return named.map(({ path, names, index }) => ({
    path,
    sides: sidesOf(mesh, names, index),
    reach: reachOf(first, sidesOf(first, names, index)),
  }));
}

/** Whether a seam is left to the case's own ties. */
export function tiedSeams(loaded: LoadedCase, bare: Mesh): (seam: Seam) => boolean {
  if (loaded.values.ties.length === 0) return () => false;
  const mesh = addGroups(loaded, bare, false);
  const sides = loaded.values.ties.flatMap((names, index) => sidesOf(mesh, names, index));
  const tied = new Set(sides.flatMap((side) => [...boundaryFacetsOf(mesh, side)]));
  return ({ contacts }) => contacts.every(({ facets }) => facets.some((facet) => tied.has(facet)));
}

export function withJoinedSides(mesh: Mesh, seams: Seam[]): Mesh {
  const facets = selectCells(
    boundaryFacets(mesh),
    new Set(seams.flatMap(({ contacts }) => contacts.flatMap((each) => each.facets))),
  );
  const group = { nodes: Int32Array.from(new Set(facets.nodes)).sort(), cells: new Int32Array(0), facets };
  return { ...mesh, groups: new Map([...mesh.groups, [JOINED, group]]) };
}
