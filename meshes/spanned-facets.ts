// The facets of a group that is given by its nodes alone. A facet whose corners all belong need not have been meant:
// where two faces of a solid meet, a triangle of a third face can have all its corners on those two.
import { cornersOf, SMOOTH, vectorSize } from './facet-geometry.ts';
import { boundaryFacets } from './facets.ts';
import { isFlat } from './flatness.ts';
import { indicesWhere, nodeCount, selectCells, type CellList, type Mesh, type Point } from './mesh.ts';
import { cellsAroundNodes } from './node-graph.ts';
import { dot, unit } from './points.ts';
import { TRIANGLE } from './shapes.ts';

interface Span {
  readonly facets: CellList;
  /** Those of them that only bridge other faces of the group, as the end of a strip one cell thick does. */
  readonly doubtful: CellList;
}

/** Facets of the group that make one smooth stretch of the boundary. */
interface Patch {
  readonly facets: number[];
  readonly nodes: Set<number>;
  /** Whether its face goes on beyond the group. */
  open: boolean;
  /** Whether a triangle of it fills a corner of its face, with the group on both sides or on neither. */
  cornered: boolean;
}

/** The numbers of the boundary facets whose corners are all among these nodes. */
export function facetsWithin(mesh: Mesh, members: Iterable<number>): Int32Array {
  const belongs = new Uint8Array(nodeCount(mesh));
  for (const node of members) belongs[node] = 1;
  const { shapes, start, nodes } = boundaryFacets(mesh);
  return indicesWhere(shapes.length, (facet) => {
    for (let at = start[facet]; at < start[facet + 1]; at++) if (!belongs[nodes[at]]) return false;
    return true;
  });
}

const [OUTSIDE, WAITING, PLACED] = [0, 1, 2];

function patchesOf(mesh: Mesh, candidates: Int32Array): Patch[] {
  const boundary = boundaryFacets(mesh);
  const around = cellsAroundNodes(boundary, nodeCount(mesh));
  const { start, nodes } = boundary;
  const normals = new Array<Point | undefined>(boundary.shapes.length);
  const normalOf = (facet: number): Point =>
    (normals[facet] ??= unit(vectorSize(cornersOf(mesh, boundary, facet))));
  /** Across each edge of a facet, or in 2D each end. */
  const neighbours = (facet: number): number[] => {
    const found: number[] = [];
    for (let corner = start[facet]; corner < start[facet + 1]; corner++) {
      const node = nodes[corner];
      const next =
        mesh.dimension === 2 ? node : nodes[corner + 1 < start[facet + 1] ? corner + 1 : start[facet]];
      for (let slot = around.start[node]; slot < around.start[node + 1]; slot++) {
        const other = around.cells[slot];
        for (let at = start[other]; at < start[other + 1] && other !== facet; at++)
          if (nodes[at] === next) found.push(other);
      }
    }
    return found;
  };
  const states = new Uint8Array(boundary.shapes.length);
  for (const facet of candidates) states[facet] = WAITING;
  const patches: Patch[] = [];
  for (const seed of candidates) {
    if (states[seed] === PLACED) continue;
    states[seed] = PLACED;
    const patch: Patch = { facets: [seed], nodes: new Set(), open: false, cornered: false };
    for (const facet of patch.facets) {
      for (let at = start[facet]; at < start[facet + 1]; at++) patch.nodes.add(nodes[at]);
      const pastEdges: boolean[] = [];
      for (const other of neighbours(facet)) {
        if (dot(normalOf(facet), normalOf(other)) < SMOOTH) pastEdges.push(states[other] !== OUTSIDE);
        else if (states[other] === OUTSIDE) patch.open = true;
        else if (states[other] === WAITING) {
          states[other] = PLACED;
          patch.facets.push(other);
        }
      }
      if (boundary.shapes[facet] === TRIANGLE && pastEdges.length === 2 && pastEdges[0] === pastEdges[1])
        patch.cornered = true;
    }
    patches.push(patch);
  }
  return patches;
}

function distinctCount(nodes: Int32Array, mesh: Mesh): number {
  const seen = new Uint8Array(nodeCount(mesh));
  let count = 0;
  for (let index = 0; index < nodes.length; index++) {
    count += 1 - seen[nodes[index]];
    seen[nodes[index]] = 1;
  }
  return count;
}

function findSpan(mesh: Mesh, nodes: Int32Array): Span {
  const candidates = facetsWithin(mesh, nodes);
  const boundary = boundaryFacets(mesh);
  const all = selectCells(boundary, candidates);
  // Most groups are a part of one flat face, and then there is no other face to stray into.
  if (candidates.length > 1 && distinctCount(all.nodes, mesh) === nodes.length && isFlat(mesh, nodes))
    return { facets: all, doubtful: selectCells(boundary, []) };
  const patches = patchesOf(mesh, candidates);
  const uses = new Int32Array(nodeCount(mesh));
  for (const patch of patches) for (const node of patch.nodes) uses[node]++;
  // A patch with a node that no other has must have been meant.
  const certain = new Set(patches.filter((patch) => [...patch.nodes].some((node) => uses[node] === 1)));
  const explained = new Uint8Array(uses.length);
  for (const patch of certain) for (const node of patch.nodes) explained[node] = 1;
  const [stray, doubtful] = [new Set<number>(), new Set<number>()];
  for (const patch of patches) {
    const bridges = !certain.has(patch) && [...patch.nodes].every((node) => explained[node]);
    const isStray = patch.open && patch.cornered && (!certain.has(patch) || patch.facets.length === 1);
    if (isStray || bridges) for (const facet of patch.facets) (isStray ? stray : doubtful).add(facet);
  }
  return {
    facets: selectCells(
      boundary,
      candidates.filter((facet) => !stray.has(facet)),
    ),
    doubtful: selectCells(boundary, doubtful),
  };
}

const spans = new WeakMap<Int32Array, { cells: CellList; span: Span }>();

export function spannedFacets(mesh: Mesh, nodes: Int32Array): Span {
  if (spans.get(nodes)?.cells !== mesh.cells)
    spans.set(nodes, { cells: mesh.cells, span: findSpan(mesh, nodes) });
  return spans.get(nodes)!.span;
}
