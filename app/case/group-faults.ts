// Groups that hold other nodes or facets than were meant.
import { cellCentre, formatPoint } from '../../meshes/geometry.ts';
import { pointAt, type Group, type Mesh } from '../../meshes/mesh.ts';
import { spannedFacets } from '../../meshes/spanned-facets.ts';
import type { Warn } from '../../meshes/warn.ts';
import { quote } from '../base/suggest.ts';
import { counted, rounded } from '../base/wording.ts';
import { describeLoss, regions } from './groups.ts';
import { nearMisses } from './near-misses.ts';

export function warnOfLoss(mesh: Mesh, name: string, { nodes, lost }: Group, warn: Warn): void {
  if (lost && nodes.length > 0)
    warn(
      `the group ${quote(name)} lost part of itself, and keeps only ${counted(nodes.length, 'node')}: ${describeLoss(mesh, lost)}`,
    );
}

/** Returns whether there are any. */
export function warnOfMisses(mesh: Mesh, name: string, group: Group, warn: Warn): boolean {
  const region = regions.get(group);
  const misses = region ? nearMisses(mesh, region, group.nodes) : [];
  if (misses.length === 0) return false;
  const worst = misses.reduce((most, miss) => (miss.distance > most.distance ? miss : most));
  const allowance = rounded(10 ** Math.ceil(Math.log10(2 * worst.distance)));
  warn(
    `the group ${quote(name)} holds ${counted(group.nodes.length, 'node')}, and just misses ${misses.length} more: ` +
      `that at ${formatPoint(pointAt(mesh, worst.node), mesh.dimension)} is ${rounded(worst.distance, 2)} away. ` +
      `The coordinates may have been rounded. Allow for that in its expression, as in abs(x - a) <= ${allowance} for x == a`,
  );
  return true;
}

/** For a group that a load is spread over. */
export function warnOfDoubtfulFacets(mesh: Mesh, name: string, group: Group, warn: Warn): void {
  if (regions.has(group) || group.facets) return;
  const { doubtful } = spannedFacets(mesh, group.nodes);
  if (doubtful.shapes.length === 0) return;
  const place = formatPoint(cellCentre(mesh.points, doubtful, 0, [0, 0, 0]), mesh.dimension);
  warn(
    `the group ${quote(name)} lists only nodes, so its load also acts on ${counted(doubtful.shapes.length, mesh.dimension === 2 ? 'edge' : 'face')} ` +
      `whose corners all lie on its other sides, as at ${place}. To say which are meant, use a *SURFACE of element faces, or a group by expression`,
  );
}
