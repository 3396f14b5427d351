import { CellListBuilder, cellCount, nodeCount, type CellList, type Mesh } from './mesh.ts';
import { cellsAroundNodes } from './node-graph.ts';
import { SHAPES } from './shapes.ts';

export const NO_NEIGHBOUR = -1;
export const FACETS_PER_CELL = Math.max(...SHAPES.map(({ facets }) => facets.length));

/** For each shape and corner: each facet there, with the corners before and after this one on its rim. */
const FACETS_AT_CORNER = SHAPES.map((shape) =>
  Array.from({ length: shape.nodes }, (_, corner) =>
    Int32Array.from(
      shape.facets.flatMap(({ nodes }, facet) => {
        const place = nodes.indexOf(corner);
        return place < 0 ? [] : [facet, nodes.at(place - 1)!, nodes[(place + 1) % nodes.length]];
      }),
    ),
  ),
);

/** A facet is known by a corner and the two beside it, so each is paired up around its lowest node. */
function pairFacets(mesh: Mesh): Int32Array {
  const { shapes, start, nodes } = mesh.cells;
  const { start: firstAround, cells: around } = cellsAroundNodes(mesh.cells, nodeCount(mesh));
  const neighbours = new Int32Array(FACETS_PER_CELL * shapes.length).fill(NO_NEIGHBOUR);
  // The facets at this node that await their twin, as (lower neighbour, higher neighbour, facet).
  const waiting: number[] = [];
  for (let node = 0; node < firstAround.length - 1; node++) {
    let count = 0;
    for (let slot = firstAround[node]; slot < firstAround[node + 1]; slot++) {
      const cell = around[slot];
      const first = start[cell];
      let corner = 0;
      while (nodes[first + corner] !== node) corner++;
      const facets = FACETS_AT_CORNER[shapes[cell]][corner];
      for (let entry = 0; entry < facets.length; entry += 3) {
        const before = nodes[first + facets[entry + 1]];
        const after = nodes[first + facets[entry + 2]];
        if (before < node || after < node) continue;
        const low = Math.min(before, after);
        const high = Math.max(before, after);
        const facet = FACETS_PER_CELL * cell + facets[entry];
        let twin = count - 3;
        while (twin >= 0 && (waiting[twin] !== low || waiting[twin + 1] !== high)) twin -= 3;
        if (twin < 0) {
          waiting[count++] = low;
          waiting[count++] = high;
          waiting[count++] = facet;
        } else {
          neighbours[facet] = Math.floor(waiting[twin + 2] / FACETS_PER_CELL);
          neighbours[waiting[twin + 2]] = cell;
          count -= 3;
          for (let field = 0; field < 3; field++) waiting[twin + field] = waiting[count + field];
        }
      }
    }
  }
  return neighbours;
}

const neighbourLists = new WeakMap<CellList, Int32Array>();

/** Entry FACETS_PER_CELL · c + f is the cell across facet f of cell c. */
export function cellNeighbours(mesh: Mesh): Int32Array {
  const neighbours = neighbourLists.get(mesh.cells) ?? pairFacets(mesh);
  neighbourLists.set(mesh.cells, neighbours);
  return neighbours;
}

/** The facets that have a cell on one side only, with outward normals. */
export function boundaryFacets(mesh: Mesh): CellList {
  const { shapes, start, nodes } = mesh.cells;
  const neighbours = cellNeighbours(mesh);
  const boundary = new CellListBuilder();
  for (
    let slot = neighbours.indexOf(NO_NEIGHBOUR);
    slot >= 0;
    slot = neighbours.indexOf(NO_NEIGHBOUR, slot + 1)
  ) {
    const cell = Math.floor(slot / FACETS_PER_CELL);
    const facet = SHAPES[shapes[cell]].facets.at(slot % FACETS_PER_CELL);
    if (facet)
      boundary.add(
        facet.shape,
        facet.nodes.map((corner) => nodes[start[cell] + corner]),
      );
  }
  return boundary.build();
}

export interface Pieces {
  readonly count: number;
  /** The piece of each cell; −1 for a cell that was left out. */
  readonly pieceOf: Int32Array;
}

/** The sets of cells that hang together by whole facets, numbered in the order of their first cells. */
export function connectedPieces(mesh: Mesh, leftOut?: Uint8Array): Pieces {
  const neighbours = cellNeighbours(mesh);
  // Union-find: each cell points at an earlier one of its piece, or at itself if it is the first.
  const link = new Int32Array(cellCount(mesh));
  for (let cell = 0; cell < link.length; cell++) {
    let first = (link[cell] = cell);
    for (let slot = FACETS_PER_CELL * cell; slot < FACETS_PER_CELL * (cell + 1) && !leftOut?.[cell]; slot++) {
      let other = neighbours[slot];
      if (other === NO_NEIGHBOUR || other > cell || leftOut?.[other]) continue;
      for (; link[other] !== other; other = link[other]) link[other] = link[link[other]];
      link[Math.max(first, other)] = Math.min(first, other);
      first = Math.min(first, other);
    }
  }
  let count = 0;
  for (let cell = 0; cell < link.length; cell++) {
    link[cell] = leftOut?.[cell] ? -1 : link[cell] === cell ? count++ : link[link[cell]];
  }
  return { count, pieceOf: link };
}
