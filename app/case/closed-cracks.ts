// Groups of a mesh file that are named as cracks, but along which the body is whole.
import { facetKey } from '../../meshes/facet-geometry.ts';
import { boundaryFacets } from '../../meshes/facets.ts';
import { CRACK_NAME } from '../../meshes/faults/seam-groups.ts';
import { formatPoint } from '../../meshes/geometry.ts';
import { indicesWhere, pointAt, type Group, type Mesh } from '../../meshes/mesh.ts';
import type { Warn } from '../../meshes/warn.ts';
import { quote } from '../base/suggest.ts';
import { warnOfLoss } from './group-faults.ts';
import { groupNamed, regions } from './groups.ts';
import type { LoadedCase } from './load-case.ts';

/** Such a group marks where a crack ends or is expected to go. */
const GUIDE_NAME = /path|ligament|front|tip|ahead|refine|zone|contour|weld/i;

function isMostlyInterior(mesh: Mesh, { nodes, facets }: Group): boolean {
  const boundary = boundaryFacets(mesh);
  if (!facets) {
    const outer = new Set(boundary.nodes);
    return nodes.length > 2 && 2 * nodes.filter((node) => !outer.has(node)).length > nodes.length;
  }
  const own = new Set(nodes);
  const near = indicesWhere(boundary.shapes.length, (facet) =>
    own.has(boundary.nodes[boundary.start[facet]]),
  );
  const outer = new Set(Array.from(near, (facet) => facetKey(boundary, facet)));
  const count = facets.shapes.length;
  return 2 * indicesWhere(count, (facet) => !outer.has(facetKey(facets, facet))).length > count;
}

export function warnOfClosedCracks({ values }: LoadedCase, mesh: Mesh, warn: Warn): void {
  // A case that lays its own cracks may have the group only to line the cells up with them.
  if (!values.mesh.file || values.cracks.length > 0 || Number(values.initialDamage) !== 0) return;
  const used = new Set(values.boundaries.map(({ group }) => groupNamed(mesh, group)));
  for (const [name, group] of mesh.groups) {
    if (!CRACK_NAME.test(name) || GUIDE_NAME.test(name) || used.has(group) || regions.has(group)) continue;
    if (group.lost) return warnOfLoss(mesh, name, group, warn);
    if (group.cells.length > 0 || !isMostlyInterior(mesh, group)) continue;
    const place = formatPoint(pointAt(mesh, group.nodes[group.nodes.length >> 1]), mesh.dimension);
    return warn(
      `the group ${quote(name)} lies inside the body, as at ${place}, but the mesh is not split along it and the case does not use it, ` +
        'so there is no crack there. Split it with Plugin(Crack) in Gmsh or a seam in Abaqus/CAE, or give it under cracks. If it is no crack, rename it',
    );
  }
}
