// Sorts boundary facets into two sides that face each other.
import { cornersOf, vectorSize } from '../facet-geometry.ts';
import { boundaryFacets } from '../facets.ts';
import { FACING } from '../faults/contacts.ts';
import { boundingBox, type Box } from '../geometry.ts';
import { nodesOf, type Mesh, type Point } from '../mesh.ts';
import { dot, norm, unit } from '../points.ts';

export interface Facet {
  /** Among the boundary's. */
  readonly number: number;
  readonly nodes: Int32Array;
  readonly corners: Point[];
  readonly normal: Point;
  readonly measure: number;
  readonly box: Box;
  /** Those that face it, and are near enough that they may overlap it. */
  readonly facing: Facet[];
}

/** Facets that meet at a wider angle than this cosine's are not taken for one side. */
const SAME_SIDE = -0.2;

function facetAt(mesh: Mesh, number: number): Facet {
  const corners = cornersOf(mesh, boundaryFacets(mesh), number);
  const [size, box] = [vectorSize(corners), boundingBox(Float64Array.from(corners.flat()))];
  return {
    number,
    nodes: nodesOf(boundaryFacets(mesh), number),
    corners,
    normal: unit(size),
    measure: norm(size),
    box,
    facing: [],
  };
}

/** A sweep along the longest axis of them all. */
function findFacing(facets: Facet[], reach: number, mayPair: (one: Facet, other: Facet) => boolean): void {
  const { from, to } = boundingBox(Float64Array.from(facets.flatMap(({ box }) => box.from)));
  const axis = [0, 1, 2].reduce((best, each) =>
    to[each] - from[each] > to[best] - from[best] ? each : best,
  );
  const isNear = (a: Box, b: Box, k: number): boolean =>
    a.from[k] <= b.to[k] + reach && b.from[k] <= a.to[k] + reach;
  let open: Facet[] = [];
  for (const facet of facets.toSorted((a, b) => a.box.from[axis] - b.box.from[axis])) {
    open = open.filter(({ box }) => isNear(box, facet.box, axis));
    for (const other of open) {
      if (
        dot(facet.normal, other.normal) > FACING ||
        ![0, 1, 2].every((k) => isNear(facet.box, other.box, k)) ||
        !mayPair(facet, other)
      )
        continue;
      facet.facing.push(other);
      other.facing.push(facet);
    }
    open.push(facet);
  }
}

/** For each stretch along which the two sets of facets face each other: its two sides. The sets may be the same. */
export function facingSides(mesh: Mesh, sets: ReadonlySet<number>[], reach: number): Facet[][][] {
  const facets = [...new Set(sets.flatMap((set) => [...set]))].map((number) => facetAt(mesh, number));
  const pairs = (one: Facet, other: Facet): boolean => sets[0].has(one.number) && sets[1].has(other.number);
  findFacing(facets, reach, (one, other) => pairs(one, other) || pairs(other, one));
  const around = new Map<number, Facet[]>();
  for (const facet of facets.filter(({ facing }) => facing.length > 0))
    for (const node of facet.nodes) around.set(node, [...(around.get(node) ?? []), facet]);
  const remaining = new Set([...around.values()].flat());
  const stretches: Facet[][][] = [];
  for (const seed of remaining) {
    const sideOf = new Map([[seed, 0]]);
    for (const [facet, side] of sideOf) {
      remaining.delete(facet);
      for (const other of facet.facing) if (!sideOf.has(other)) sideOf.set(other, 1 - side);
      for (const node of facet.nodes) {
        // Where the two sides share a node, it tells nothing.
        if (around.get(node)!.some(({ normal }) => dot(normal, facet.normal) < SAME_SIDE)) continue;
        for (const other of around.get(node)!) if (!sideOf.has(other)) sideOf.set(other, side);
      }
    }
    stretches.push([0, 1].map((side) => [...sideOf.keys()].filter((facet) => sideOf.get(facet) === side)));
  }
  return stretches;
}
