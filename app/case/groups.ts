import { ModelError, type KeyPath } from '../../fem/model/errors.ts';
import { finiteValue } from '../../fem/model/formula.ts';
import { boundaryFacets } from '../../meshes/facets.ts';
import { boundingBox, formatPoint } from '../../meshes/geometry.ts';
import { groupWhere, writtenAs } from '../../meshes/groups.ts';
import { pointAt, selectCells, type CellList, type Group, type Mesh } from '../../meshes/mesh.ts';
import { quote, spelling, suggest } from '../base/suggest.ts';
import { counted, rounded } from '../base/wording.ts';
import { field, SPACE } from './compile-field.ts';
import type { LoadedCase } from './load-case.ts';
import { nearestMiss } from './near-misses.ts';
import { facetsIn, facetsOver } from './region-facets.ts';
import { parseRegion, type Region } from './region.ts';

/** How far rounding may have moved a node, as a part of the mesh's size. */
export const COORDINATE_ROUNDING = 1e-7;

/** The expression of each group that has one. */
export const regions = new WeakMap<Group, Region>();

/** For a case that adapts: the mesh that it was first set on, with its groups. All later ones refine that. */
const firstMeshes = new WeakMap<LoadedCase, Mesh>();

export const firstMeshOf = (loaded: LoadedCase): Mesh | undefined => firstMeshes.get(loaded);

function groupByExpression(loaded: LoadedCase, mesh: Mesh, name: string, slack: number): Group {
  const [path, source] = [['groups', name], loaded.values.groups[name]];
  const test = field(loaded, path, source, SPACE, slack);
  const found = groupWhere(mesh, (x, y, z) => {
    const value = test.at(x, y, z, 0);
    return (Number.isFinite(value) ? value : finiteValue(test, [x, y, z], 0)) !== 0;
  });
  const { nodes } = found;
  const region = parseRegion(source, (syntax) => {
    const { at } = field(loaded, path, syntax, SPACE, slack);
    return (point) => at(point[0], point[1], point[2], 0);
  });
  const first = firstMeshes.get(loaded);
  const isRefined = first !== undefined && first.cells !== mesh.cells;
  const inherited = isRefined ? facetsOver(mesh, first, first.groups.get(name)!.facets!) : [];
  let facets: CellList | undefined;
  const group = {
    nodes: isRefined ? union(nodes, selectCells(boundaryFacets(mesh), inherited).nodes) : nodes,
    // Most groups are never asked for these two.
    get cells() {
      return found.cells;
    },
    get facets() {
      return (facets ??= selectCells(boundaryFacets(mesh), union(facetsIn(mesh, region, nodes), inherited)));
    },
  };
  regions.set(group, region);
  writtenAs.set(group, (point) => test.at(...point, 0) !== 0);
  return group;
}

const union = (a: Iterable<number>, b: Iterable<number>): Int32Array =>
  Int32Array.from(new Set([...a, ...b])).sort();

/** A mesh that `isFinal` is the one that a run starts from, or a refinement of that. */
export function addGroups(loaded: LoadedCase, mesh: Mesh, isFinal: boolean = true): Mesh {
  const groups = new Map(mesh.groups);
  const slack = COORDINATE_ROUNDING * boundingBox(mesh.points).size;
  for (const name of Object.keys(loaded.values.groups)) {
    if (groups.has(name))
      throw new ModelError(['groups', name], 'the mesh already has a group of this name. Choose another');
    groups.set(name, groupByExpression(loaded, mesh, name, slack));
  }
  const grouped = { ...mesh, groups };
  if (isFinal && loaded.values.mesh.adapt && !firstMeshes.has(loaded)) firstMeshes.set(loaded, grouped);
  return grouped;
}

/** Abaqus ignores letter case, so a deck's TOP is the user's top. */
export const groupNamed = ({ groups }: Mesh, name: string): Group | undefined =>
  groups.get(spelling(name, [...groups.keys()]) ?? name);

/** Why a group lost nodes on import, and the fix. */
export function describeLoss({ dimension }: Mesh, { count, at }: NonNullable<Group['lost']>): string {
  const embed = dimension === 2 ? 'Curve{…} In Surface{…}' : 'Surface{…} In Volume{…}';
  return (
    `the file gives it ${counted(count, 'node')} that no cell has, ${count > 1 ? 'such as that ' : ''}at ${formatPoint(at, dimension)}. ` +
    `In Gmsh, make it part of the body: split the body's boundary there, or use BooleanFragments, or embed it with ${embed}. ` +
    "In a deck, list the elements' own nodes"
  );
}

function whyNoNodes(mesh: Mesh, group: Group): string | undefined {
  if (group.lost) return `: ${describeLoss(mesh, group.lost)}`;
  const region = regions.get(group);
  const miss = region && nearestMiss(mesh, region);
  return (
    miss &&
    `. The nearest, at ${formatPoint(pointAt(mesh, miss.node), mesh.dimension)}, misses it by about ${rounded(miss.distance, 2)}`
  );
}

export function findGroup(mesh: Mesh, path: KeyPath, name: string, needs: 'nodes' | 'cells'): Group {
  const group = groupNamed(mesh, name);
  if (!group) {
    const fix =
      mesh.groups.size > 0
        ? suggest(name, [...mesh.groups.keys()])
        : 'The mesh has none: define it under groups, such as "top: y >= 1"';
    throw new ModelError(path, `unknown group ${quote(name)}. ${fix}`);
  }
  if (group[needs].length > 0) return group;
  const { from, to } = boundingBox(mesh.points);
  const extent = `${formatPoint(from, mesh.dimension)} to ${formatPoint(to, mesh.dimension)}`;
  const why = (needs === 'nodes' && whyNoNodes(mesh, group)) || '';
  const fix = group.lost && why ? '' : `. Widen it, or use another; the mesh runs from ${extent}`;
  throw new ModelError(path, `the group ${quote(name)} holds no ${needs}${why}${fix}`);
}
