import { CellListBuilder, cellCount, nodeCount, type CellList, type Mesh } from './mesh.ts';
import { cellsAroundNodes } from './node-graph.ts';
import { SHAPES } from './shapes.ts';

/**
 * For each shape and corner: each facet there, with the corners before and after this one on its rim, and the one
 * opposite. A facet with no opposite corner has this one in its place.
 */
const FACETS_AT_CORNER = SHAPES.map((shape) =>
  Array.from({ length: shape.nodes }, (_, corner) =>
    Int32Array.from(
      shape.facets.flatMap(({ nodes }, facet) => {
        const place = nodes.indexOf(corner);
        const opposite = nodes.length === 4 ? nodes[(place + 2) % 4] : corner;
        return place < 0 ? [] : [facet, nodes.at(place - 1)!, nodes[(place + 1) % nodes.length], opposite];
      }),
    ),
  ),
);

interface Neighbours {
  /** The most facets that a cell has. */
  readonly stride: number;
  /** Entry stride · c + f is 1 + the cell across facet f of cell c, or 0 if there is none. */
  readonly across: Int32Array;
  /** The cells that lie on the same side of a facet as the cell that they share it with. */
  readonly folded: number[];
  boundary?: { facets: CellList; cells: Int32Array };
}

/** Each facet is paired up around its lowest node. Seen from its two cells, its rim runs in opposite senses. */
function pairFacets(mesh: Mesh): Neighbours {
  const { shapes, start, nodes } = mesh.cells;
  const { start: firstAround, cells: around } = cellsAroundNodes(mesh.cells, nodeCount(mesh));
  const stride = Math.max(...SHAPES.map(({ facets }, shape) => (shapes.includes(shape) ? facets.length : 0)));
  const across = new Int32Array(stride * shapes.length);
  // The facets at a node that await their twin, as (lower neighbour, higher neighbour, opposite, cell, facet, sense).
  const waiting: number[] = [];
  const folded: number[] = [];
  const pairAround = (node: number): void => {
    let count = 0;
    for (let slot = firstAround[node]; slot < firstAround[node + 1]; slot++) {
      const cell = around[slot];
      const first = start[cell];
      let corner = 0;
      while (nodes[first + corner] !== node) corner++;
      const facets = FACETS_AT_CORNER[shapes[cell]][corner];
      for (let entry = 0; entry < facets.length; entry += 4) {
        const before = nodes[first + facets[entry + 1]];
        const after = nodes[first + facets[entry + 2]];
        const opposite = nodes[first + facets[entry + 3]];
        if (before < node || after < node || opposite < node) continue;
        const low = Math.min(before, after);
        const high = Math.max(before, after);
        // In 2D, edge k runs from corner k.
        const sense = (before === after ? facets[entry] === corner : before < after) ? 1 : 0;
        let twin = count - 6;
        while (
          twin >= 0 &&
          (waiting[twin] !== low || waiting[twin + 1] !== high || waiting[twin + 2] !== opposite)
        )
          twin -= 6;
        if (twin < 0) {
          waiting[count++] = low;
          waiting[count++] = high;
          waiting[count++] = opposite;
          waiting[count++] = cell;
          waiting[count++] = facets[entry];
          waiting[count++] = sense;
        } else {
          across[stride * cell + facets[entry]] = waiting[twin + 3] + 1;
          across[stride * waiting[twin + 3] + waiting[twin + 4]] = cell + 1;
          if (waiting[twin + 5] === sense) folded.push(cell);
          count -= 6;
          for (let field = 0; field < 6; field++) waiting[twin + field] = waiting[count + field];
        }
      }
    }
  };
  for (let node = 0; node < firstAround.length - 1; node++) pairAround(node);
  return { stride, across, folded };
}

const paired = new WeakMap<CellList, Neighbours>();

function neighboursOf(mesh: Mesh): Neighbours {
  const neighbours = paired.get(mesh.cells) ?? pairFacets(mesh);
  paired.set(mesh.cells, neighbours);
  return neighbours;
}

export function isOnBoundary(mesh: Mesh, cell: number, facet: number): boolean {
  const { stride, across } = neighboursOf(mesh);
  return across[stride * cell + facet] === 0;
}

/** The cells that share a whole facet with this one. */
export function cellsBeside(mesh: Mesh, cell: number): number[] {
  const { stride, across } = neighboursOf(mesh);
  const beside: number[] = [];
  for (let slot = stride * cell; slot < stride * (cell + 1); slot++)
    if (across[slot] > 0) beside.push(across[slot] - 1);
  return beside;
}

/** The cells that lie over a neighbour, and not beside it. */
export const foldedCells = (mesh: Mesh): readonly number[] => neighboursOf(mesh).folded;

function boundaryOf(mesh: Mesh): NonNullable<Neighbours['boundary']> {
  const neighbours = neighboursOf(mesh);
  if (neighbours.boundary) return neighbours.boundary;
  const { shapes, start, nodes } = mesh.cells;
  const { stride, across } = neighbours;
  const facets = new CellListBuilder();
  const cells: number[] = [];
  for (let slot = across.indexOf(0); slot >= 0; slot = across.indexOf(0, slot + 1)) {
    const cell = Math.floor(slot / stride);
    const facet = SHAPES[shapes[cell]].facets.at(slot % stride);
    if (!facet) continue;
    facets.add(
      facet.shape,
      facet.nodes.map((corner) => nodes[start[cell] + corner]),
    );
    cells.push(cell);
  }
  return (neighbours.boundary = { facets: facets.build(), cells: new Int32Array(cells) });
}

/** The facets that have a cell on one side only, with outward normals. */
export const boundaryFacets = (mesh: Mesh): CellList => boundaryOf(mesh).facets;

/** The cell of each boundary facet. */
export const boundaryCells = (mesh: Mesh): Int32Array => boundaryOf(mesh).cells;

export interface Pieces {
  readonly count: number;
  /** The piece of each cell; −1 for a cell that was left out. */
  readonly pieceOf: Int32Array;
}

/** Union-find: each cell points at an earlier one of its piece, or at itself if it is the first. */
function linkCells({ stride, across }: Neighbours, link: Int32Array, leftOut?: Uint8Array): void {
  for (let cell = 0; cell < link.length; cell++) {
    let first = (link[cell] = cell);
    for (let slot = stride * cell; slot < stride * (cell + 1) && !leftOut?.[cell]; slot++) {
      let other = across[slot] - 1;
      if (other < 0 || other > cell || leftOut?.[other]) continue;
      for (; link[other] !== other; other = link[other]) link[other] = link[link[other]];
      link[Math.max(first, other)] = Math.min(first, other);
      first = Math.min(first, other);
    }
  }
}

/** The sets of cells that hang together by whole facets, numbered in the order of their first cells. */
export function connectedPieces(mesh: Mesh, leftOut?: Uint8Array): Pieces {
  const link = new Int32Array(cellCount(mesh));
  linkCells(neighboursOf(mesh), link, leftOut);
  let count = 0;
  for (let cell = 0; cell < link.length; cell++) {
    link[cell] = leftOut?.[cell] ? -1 : link[cell] === cell ? count++ : link[link[cell]];
  }
  return { count, pieceOf: link };
}
