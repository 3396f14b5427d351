// Loads on a group by expression that act somewhere other than where they were written.
import { cornersOf, edgeLengths, facetKey, SMOOTH, vectorSize } from '../../meshes/facet-geometry.ts';
import { boundaryFacets } from '../../meshes/facets.ts';
import { formatPoint } from '../../meshes/geometry.ts';
import { nodeCount, nodesOf, type CellList, type Group, type Mesh, type Point } from '../../meshes/mesh.ts';
import { along, AXES, centroid, difference, dot, norm, unit } from '../../meshes/points.ts';
import { sample } from '../../meshes/sampling.ts';
import type { Warn } from '../../meshes/warn.ts';
import { quote } from '../base/suggest.ts';
import { counted, rounded } from '../base/wording.ts';
import { regions } from './groups.ts';
import { covers } from './region-facets.ts';
import { shortfall, type Region } from './region.ts';

const AREA_TOLERANCE = 0.03;
/** Over all the facets that a region's border cuts. */
const SAMPLES = 2000;
/** A facet is probed at its centre, and at these parts of the way to each corner. */
const PROBES = [0.5, 0.98];

interface Cover {
  /** The area of the group's facets. */
  readonly area: number;
  /** The boundary facets that the region covers in part. */
  readonly cut: { facet: number; isLoaded: boolean }[];
}

function coverOf(mesh: Mesh, region: Region, facets: CellList): Cover {
  const boundary = boundaryFacets(mesh);
  const keys = new Set<string>();
  const normalsAt = new Map<number, Point[]>();
  let area = 0;
  facets.shapes.forEach((_, facet) => {
    const size = vectorSize(cornersOf(mesh, facets, facet));
    area += norm(size);
    keys.add(facetKey(facets, facet));
    for (const node of nodesOf(facets, facet))
      normalsAt.set(node, [...(normalsAt.get(node) ?? []), unit(size)]);
  });
  const cut: Cover['cut'] = [];
  boundary.shapes.forEach((_, facet) => {
    const corners = cornersOf(mesh, boundary, facet);
    const centre = centroid(corners);
    const reach = 2 * Math.max(...edgeLengths(corners));
    const away = shortfall(region, centre, AXES, 1e-6 * reach).distance;
    if (away > reach && away < Infinity) return;
    const beside = [...nodesOf(boundary, facet)].flatMap((node) => normalsAt.get(node) ?? []);
    const isLoaded = beside.length > 0 && keys.has(facetKey(boundary, facet));
    // A tolerance, as in x > 9.9, reaches a little way round an edge of the body. No load is meant there.
    const normal = unit(vectorSize(corners));
    if (beside.length > 0 && beside.every((other) => dot(other, normal) < SMOOTH)) return;
    const differs = (point: Point): boolean => covers(region, corners, point) !== isLoaded;
    const differsTowards = (corner: Point): boolean =>
      PROBES.some((part) => differs(along(centre, part, difference(corner, centre))));
    if (differs(centre) || corners.some(differsTowards)) cut.push({ facet, isLoaded });
  });
  return { area, cut };
}

/** For a traction or a pressure, whose total follows the area. */
export function warnOfLoadedArea(mesh: Mesh, name: string, group: Group, warn: Warn): void {
  const region = regions.get(group);
  if (!region || !group.facets?.shapes.length) return;
  const boundary = boundaryFacets(mesh);
  const { area, cut } = coverOf(mesh, region, group.facets);
  let written = area;
  for (const { facet, isLoaded } of cut) {
    const corners = cornersOf(mesh, boundary, facet);
    sample(mesh, boundary, facet, Math.max(4, SAMPLES / cut.length), (point, measure) => {
      written += measure * (Number(covers(region, corners, point)) - Number(isLoaded));
    });
  }
  if (Math.abs(area - written) <= AREA_TOLERANCE * written) return;
  const [measure, facet] = mesh.dimension === 2 ? ['a length', 'edge'] : ['an area', 'face'];
  const place = formatPoint(centroid(cornersOf(mesh, boundary, cut[0].facet)), mesh.dimension);
  warn(
    `the load on the group ${quote(name)} acts on ${measure} of ${rounded(area, 3)}, but its expression covers about ${rounded(written, 3)}, ` +
      `so an even load totals ${Math.round((100 * area) / written)}% of what was written. Only whole ${facet}s are loaded, and the group's border cuts ` +
      `${counted(cut.length, facet)}, as at ${place}. Put nodes on that border, refine the mesh there, or give the total as a force`,
  );
}

/** For a total force, which goes to a group's boundary facets if it has any. */
export function warnOfLoadedSkin(mesh: Mesh, name: string, group: Group, warn: Warn): void {
  if (!regions.has(group) || group.cells.length === 0 || !group.facets?.shapes.length) return;
  const isInside = new Uint8Array(nodeCount(mesh));
  for (const node of group.nodes) isInside[node] = 1;
  for (const node of group.facets.nodes) isInside[node] = 0;
  if (!group.cells.some((cell) => nodesOf(mesh.cells, cell).every((node) => isInside[node]))) return;
  const [facet, physical] = mesh.dimension === 2 ? ['edge', 'Surface'] : ['face', 'Volume'];
  warn(
    `the group ${quote(name)} is a region of ${counted(group.cells.length, 'cell')}, but its force acts only on its ` +
      `${counted(group.facets.shapes.length, `boundary ${facet}`)}. To spread it through the cells, keep the boundary out of the expression with ` +
      `strict bounds, as in 0 < y < 20, or use a Physical ${physical} or an element set. If the ${facet}s are meant, name only them, as in x == 100`,
  );
}
