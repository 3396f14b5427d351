// A mesh's boundary, with what lies next to what. Its facets are lines in 2D and polygons in 3D.
import { cornersOf, SMOOTH, vectorSize } from '../../../meshes/facet-geometry.ts';
import { boundaryFacets } from '../../../meshes/facets.ts';
import {
  CellListBuilder,
  nodeCount,
  nodesOf,
  type CellList,
  type Mesh,
  type Point,
} from '../../../meshes/mesh.ts';
import { along, dot, norm, unit } from '../../../meshes/points.ts';
import { LINE } from '../../../meshes/shapes.ts';

export interface Skin {
  readonly facets: CellList;
  /** Outward. */
  readonly normals: Point[];
  /** Lengths or areas. */
  readonly sizes: number[];
  readonly neighbours: number[][];
  /** The lines that draw the body: its boundary in 2D, and its edges in 3D. */
  readonly outline: CellList;
}

const skins = new WeakMap<CellList, Skin>();

export function skinOf(mesh: Mesh): Skin {
  const known = skins.get(mesh.cells);
  if (known) return known;
  const facets = boundaryFacets(mesh);
  const vectors = Array.from(facets.shapes, (_, facet) => vectorSize(cornersOf(mesh, facets, facet)));
  const normals = vectors.map(unit);
  const neighbours = vectors.map((): number[] => []);
  const edges = new CellListBuilder();
  // The first facet that was met at each node in 2D, or along each edge in 3D.
  const waiting = new Map<number, number>();
  vectors.forEach((_, facet) => {
    const nodes = nodesOf(facets, facet);
    nodes.forEach((node, corner) => {
      const next = mesh.dimension === 2 ? node : nodes[(corner + 1) % nodes.length];
      const key = Math.min(node, next) * nodeCount(mesh) + Math.max(node, next);
      const other = waiting.get(key);
      if (other === undefined) return void waiting.set(key, facet);
      neighbours[facet].push(other);
      neighbours[other].push(facet);
      if (dot(normals[facet], normals[other]) < SMOOTH) edges.add(LINE, [node, next]);
    });
  });
  const skin = {
    facets,
    normals,
    sizes: vectors.map(norm),
    neighbours,
    outline: mesh.dimension === 2 ? facets : edges.build(),
  };
  skins.set(mesh.cells, skin);
  return skin;
}

/** The facets whose nodes are all among these. */
export function facetsAmong(mesh: Mesh, nodes: Iterable<number>): number[] {
  const { facets } = skinOf(mesh);
  const belongs = new Uint8Array(nodeCount(mesh));
  for (const node of nodes) belongs[node] = 1;
  return [...facets.shapes.keys()].filter((facet) => nodesOf(facets, facet).every((node) => belongs[node]));
}

/** Which way the body faces at each of some nodes: by the facets among them, or failing those by any. Zero inside it. */
export function normalsAt(mesh: Mesh, nodes: Int32Array): Map<number, Point> {
  const { facets, normals } = skinOf(mesh);
  const own = facetsAmong(mesh, nodes);
  const sums = new Map(Array.from(nodes, (node): [number, Point] => [node, [0, 0, 0]]));
  for (const facet of own.length > 0 ? own : facets.shapes.keys()) {
    for (const node of nodesOf(facets, facet)) {
      const sum = sums.get(node);
      if (sum) sums.set(node, along(sum, 1, normals[facet]));
    }
  }
  return new Map([...sums].map(([node, sum]) => [node, unit(sum)]));
}
