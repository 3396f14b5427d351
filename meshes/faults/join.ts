// Bonds the two sides of seams, by merging the nodes of facets that coincide.
import { facetKey } from '../facet-geometry.ts';
import { boundaryFacets } from '../facets.ts';
import {
  cellCount,
  indicesWhere,
  nodeCount,
  nodesOf,
  pointAt,
  selectCells,
  type CellList,
  type Group,
  type Mesh,
} from '../mesh.ts';
import { nodeGraph } from '../node-graph.ts';
import { sortDistinct } from '../reading/sort-cells.ts';
import { bandOrder } from '../renumber.ts';
import type { Contact } from './contacts.ts';
import type { Seam } from './seams.ts';

/** A gap below this part of an edge is put down to rounded coordinates. */
const ROUNDED = 1e-3;

/** Where a seam opens into a notch, only the part that is shut is to be bonded. */
function shutPart({ contacts }: Seam): Contact[] {
  const narrowest = contacts.reduce((least, { gap }) => Math.min(least, gap), Infinity);
  return contacts.filter(({ gap, size }) => gap <= Math.max(ROUNDED * size, 2 * narrowest));
}

export const canJoin = (seam: Seam): boolean =>
  (seam.kind === 'unjoined' || seam.kind === 'twice') && shutPart(seam).every(({ twins }) => twins);

/** For each node, the lowest of those that it is merged with. */
function mergedNodes(mesh: Mesh, seams: Seam[]): Int32Array {
  const link = new Int32Array(nodeCount(mesh)).map((_, node) => node);
  const root = (node: number): number => (link[node] === node ? node : (link[node] = root(link[node])));
  for (const { facets, twins } of seams.flatMap(shutPart)) {
    nodesOf(boundaryFacets(mesh), facets[0]).forEach((node, corner) => {
      const [a, b] = [root(node), root(twins![corner])];
      link[Math.max(a, b)] = Math.min(a, b);
    });
  }
  return link.map((_, node) => root(node));
}

/** A group that had both sides of a seam has each facet once. */
function distinct(facets: CellList): CellList {
  const byKey = new Map(Array.from(facets.shapes, (_, facet) => [facetKey(facets, facet), facet]));
  return selectCells(facets, byKey.values());
}

/** The mesh with these seams closed, numbered anew for the solvers. */
export function joinSeams(mesh: Mesh, seams: Seam[]): Mesh {
  const merged = mergedNodes(mesh, seams);
  const through = (list: CellList, numbers: Int32Array): CellList => ({
    ...list,
    nodes: list.nodes.map((node) => numbers[node]),
  });
  const order = bandOrder(nodeGraph(through(mesh.cells, merged), merged.length));
  const place = new Int32Array(merged.length);
  const points = new Float64Array(3 * order.length);
  order.forEach((node, number) => {
    place[node] = number;
    points.set(pointAt(mesh, node), 3 * number);
  });
  const nodeOf = merged.map((node) => place[node]);
  const cells = through(mesh.cells, nodeOf);
  const { kept, cellOf } = sortDistinct(
    cells,
    indicesWhere(cellCount(mesh), () => true),
    order.length,
  );
  const renumbered = (members: Int32Array, numbers: Int32Array): Int32Array =>
    Int32Array.from(new Set(members.map((member) => numbers[member]))).sort();
  const groups = [...mesh.groups].map(([name, group]): [string, Group] => [
    name,
    {
      ...group,
      nodes: renumbered(group.nodes, nodeOf),
      cells: renumbered(group.cells, cellOf),
      ...(group.facets && { facets: distinct(through(group.facets, nodeOf)) }),
    },
  ]);
  return { ...mesh, points, cells: selectCells(cells, kept), groups: new Map(groups) };
}
