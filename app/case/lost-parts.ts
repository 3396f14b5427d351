// Groups of several parts, of which one has no effect.
import { formatPoint } from '../../meshes/geometry.ts';
import { facetsOf } from '../../meshes/groups.ts';
import { pointAt, selectCells, type Group, type Mesh } from '../../meshes/mesh.ts';
import { cellsTouching } from '../../meshes/node-graph.ts';
import type { Warn } from '../../meshes/warn.ts';
import { quote } from '../base/suggest.ts';
import { regions } from './groups.ts';
import { satisfies, type Region } from './region.ts';

/** The operands of every `or`, however deep. */
function alternatives(region: Region): Region[] {
  if (!('parts' in region)) return [];
  return [...(region.needs === 'any' ? region.parts : []), ...region.parts.flatMap(alternatives)];
}

export function warnOfEmptyAlternative(mesh: Mesh, name: string, group: Group, warn: Warn): void {
  const region = regions.get(group);
  const isEmpty = (part: Region): boolean =>
    !group.nodes.some((node) => satisfies(part, ({ holds }) => holds(pointAt(mesh, node))));
  if (!region || group.nodes.length === 0 || !alternatives(region).some(isEmpty)) return;
  warn(
    `one side of an "or" in the group ${quote(name)} holds no node, so nothing acts there. ` +
      'Put a node at that place, or widen that condition, or remove it',
  );
}

/** A load goes to a group's facets if it has any, and then passes over the nodes that lie apart from them. */
export function warnOfLoneNodes(mesh: Mesh, name: string, group: Group, warn: Warn): void {
  const facets = facetsOf(mesh, group);
  if (facets.shapes.length === 0) return;
  const near = new Set(selectCells(mesh.cells, cellsTouching(mesh, facets.nodes)).nodes);
  const lone = group.nodes.filter((node) => !near.has(node));
  // A solid region has many such nodes, and a warning of its own.
  if (lone.length === 0 || (group.cells.length > 0 && lone.length > group.nodes.length / 4)) return;
  const kind = mesh.dimension === 2 ? 'edge' : 'face';
  warn(
    `the load on ${quote(name)} is spread over its ${kind}s, so the node at ${formatPoint(pointAt(mesh, lone[0]), mesh.dimension)}, which is in ` +
      `none of them, gets nothing. Give that part a group and a load of its own, or widen it to a whole ${kind}`,
  );
}
