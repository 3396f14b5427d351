// Finds the tips of slits, seams and thin notches from the shape of a mesh's boundary alone.
import { cellCentre } from './geometry.ts';
import { nodeCount, nodesOf, pointAt, type Mesh } from './mesh.ts';
import { cellsAroundNodes } from './node-graph.ts';
import { along, centroid, difference, distance, dot, norm, unit } from './points.ts';
import { surfaceOf, type Ridge, type Surface } from './surface.ts';

const DEGREE = Math.PI / 180;
/** Up to an opening of 30°, a notch's stress falls as r^−0.499, which is as good as a crack's. */
const OPPOSITE = -Math.cos(30.5 * DEGREE);
/** The surface is taken as smooth where it turns by less. */
const BEND = 4 * DEGREE;
const SMOOTH = Math.cos(BEND);
/** A slot is at least so many times as deep as it is wide. A pore or a drilled hole is not. */
const SLENDER = 2;

/** Whether two facets at a node fold back, or one rises above the other's plane. A box has no such node. */
function isHollowAt(surface: Surface, node: number): boolean {
  const { mesh, facets, around } = surface;
  for (let slot = around.start[node]; slot < around.start[node + 1]; slot++) {
    for (let later = slot + 1; later < around.start[node + 1]; later++) {
      const cosine = surface.cosine(around.cells[slot], around.cells[later]);
      if (cosine >= SMOOTH) continue;
      const centre = cellCentre(mesh.points, facets, around.cells[later], [0, 0, 0]);
      if (
        cosine < OPPOSITE ||
        dot(difference(centre, pointAt(mesh, node)), surface.normal(around.cells[slot])) > 0
      )
        return true;
    }
  }
  return false;
}

/** Each ridge that may be a fold or a re-entrant corner, once. */
function bends(surface: Surface): Ridge[] {
  const facets = new Set<number>();
  for (let node = 0, count = nodeCount(surface.mesh); node < count; node++)
    if (isHollowAt(surface, node)) for (const facet of surface.facetsAt(node)) facets.add(facet);
  return [...facets]
    .flatMap((facet) => surface.ridgesOf(facet))
    .filter(({ facet, other }) => facet < other && surface.cosine(facet, other) < SMOOTH);
}

/** Where the surface folds back on itself there is a tip if material lies ahead, and otherwise a knife's edge. */
function isFoldedInwards(surface: Surface, ridge: Ridge): boolean {
  const { mesh } = surface;
  const back = along(surface.leaving(ridge, ridge.facet), 1, surface.leaving(ridge, ridge.other));
  const { start, cells } = cellsAroundNodes(mesh.cells, nodeCount(mesh));
  const [node] = ridge.nodes;
  const liesAhead = (cell: number): boolean =>
    nodesOf(mesh.cells, cell).includes(ridge.nodes.at(-1)!) &&
    dot(difference(cellCentre(mesh.points, mesh.cells, cell, [0, 0, 0]), pointAt(mesh, node)), back) < 0;
  return cells.subarray(start[node], start[node + 1]).some(liesAhead);
}

/** Hanging nodes leave a fold too, but one of its faces is a single facet that is joined all round. */
function canOpen(surface: Surface, { facet, other }: Ridge): boolean {
  const isJoined = (node: number, face: number): boolean =>
    surface.facetsAt(node).some((next) => surface.cosine(next, face) < -0.9999);
  return [facet, other].every((face) => !nodesOf(surface.facets, face).every((node) => isJoined(node, face)));
}

/** The facets within reach of a ridge, in the same hollow: no convex edge and no fold lies between. */
function hollowAround(surface: Surface, ridge: Ridge, reach: number): number[] {
  const [from, to] = [ridge.nodes[0], ridge.nodes.at(-1)!].map((node) => pointAt(surface.mesh, node));
  const isNear = (node: number): boolean => {
    const offset = difference(pointAt(surface.mesh, node), from);
    return norm(surface.across(ridge, offset)) <= reach && norm(offset) <= reach + distance(from, to);
  };
  const hollow = new Set([ridge.facet, ridge.other]);
  for (const facet of hollow) {
    for (const next of surface.ridgesOf(facet)) {
      if (hollow.has(next.other) || !next.nodes.every(isNear)) continue;
      if (surface.cosine(next.facet, next.other) >= OPPOSITE && surface.turning(next) > -BEND)
        hollow.add(next.other);
    }
  }
  return [...hollow];
}

/** A re-entrant corner is a tip if it belongs to the square or rounded end of a thin slot. */
function endsSlot(surface: Surface, ridge: Ridge, widest: number): boolean {
  const { mesh, facets } = surface;
  const origin = pointAt(mesh, ridge.nodes[0]);
  const hollow = hollowAround(surface, ridge, (SLENDER + 1) * widest);
  const farthestFrom = (facet: number): number =>
    hollow.reduce((best, next) => (surface.cosine(facet, next) < surface.cosine(facet, best) ? next : best));
  const wall = farthestFrom(ridge.facet);
  const walls = [wall, farthestFrom(wall)].map((facet) => surface.normal(facet));
  if (dot(walls[0], walls[1]) >= OPPOSITE) return false;
  const side = unit(difference(walls[0], walls[1]));
  const offsets = hollow.flatMap((facet) =>
    Array.from(nodesOf(facets, facet), (node) =>
      surface.across(ridge, difference(pointAt(mesh, node), origin)),
    ),
  );
  const middle = centroid(offsets);
  const ahead = unit(along(difference([0, 0, 0], middle), dot(middle, side), side));
  const [heights, advances] = [side, ahead].map((axis) => offsets.map((offset) => dot(offset, axis)));
  const width = Math.max(...heights) - Math.min(...heights);
  const isSlot = width <= widest && -Math.min(...advances) >= SLENDER * width;
  return isSlot && Math.max(...advances) <= width / 2;
}

/** The tips, or the edges along the fronts, of slits, sharp V notches, and slots no wider than `widest`. */
export function slitRidges(mesh: Mesh, widest: number): Ridge[] {
  const surface = surfaceOf(mesh);
  return bends(surface).filter((ridge) =>
    surface.cosine(ridge.facet, ridge.other) < OPPOSITE
      ? isFoldedInwards(surface, ridge) && canOpen(surface, ridge)
      : surface.turning(ridge) > 0 && endsSlot(surface, ridge, widest),
  );
}

/** Their nodes. */
export const slitTips = (mesh: Mesh, widest: number): number[] => [
  ...new Set(slitRidges(mesh, widest).flatMap(({ nodes }) => nodes)),
];
