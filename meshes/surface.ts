// A mesh's boundary as a surface: the normals of its facets, and the ridges at which they meet.
import { boundaryFacets } from './facets.ts';
import { cellCentre } from './geometry.ts';
import { nodeCount, nodesOf, pointAt, type CellList, type Mesh, type Point } from './mesh.ts';
import { cellsAroundNodes, type Incidence } from './node-graph.ts';
import { along, cross, difference, dot, unit } from './points.ts';

/** Where a facet meets one other: a node in 2D, an edge in 3D. */
export interface Ridge {
  readonly nodes: readonly number[];
  readonly facet: number;
  readonly other: number;
}

export class Surface {
  readonly facets: CellList;
  private readonly around: Incidence;
  private readonly normals: Point[] = [];

  constructor(readonly mesh: Mesh) {
    this.facets = boundaryFacets(mesh);
    this.around = cellsAroundNodes(this.facets, nodeCount(mesh));
  }

  facetsAt(node: number): Int32Array {
    return this.around.cells.subarray(this.around.start[node], this.around.start[node + 1]);
  }

  /** Outward, and of unit length. */
  normal(facet: number): Point {
    if (this.normals[facet]) return this.normals[facet];
    const { start, nodes } = this.facets;
    const corner = (index: number): Point => pointAt(this.mesh, nodes[index]);
    const [first, last] = [start[facet], start[facet + 1] - 1];
    const area =
      this.mesh.dimension === 2
        ? cross(difference(corner(last), corner(first)), [0, 0, 1])
        : cross(difference(corner(first + 2), corner(first)), difference(corner(last), corner(first + 1)));
    return (this.normals[facet] = unit(area));
  }

  /** It leaves out those at which more than two facets meet. */
  ridgesOf(facet: number): Ridge[] {
    const corners = nodesOf(this.facets, facet);
    return Array.from(corners).flatMap((node, index) => {
      const nodes = this.mesh.dimension === 2 ? [node] : [node, corners[(index + 1) % corners.length]];
      const others = this.facetsAt(node).filter(
        (other) => other !== facet && nodesOf(this.facets, other).includes(nodes.at(-1)!),
      );
      return others.length === 1 ? [{ nodes, facet, other: others[0] }] : [];
    });
  }

  /** The part of a vector that is at right angles to a ridge. */
  across({ nodes }: Ridge, vector: Point): Point {
    const tangent = unit(difference(pointAt(this.mesh, nodes.at(-1)!), pointAt(this.mesh, nodes[0])));
    return along(vector, -dot(vector, tangent), tangent);
  }

  /** The direction in which one of a ridge's facets leaves it. */
  leaving(ridge: Ridge, facet: number): Point {
    const centre = cellCentre(this.mesh.points, this.facets, facet, [0, 0, 0]);
    return unit(this.across(ridge, difference(centre, pointAt(this.mesh, ridge.nodes[0]))));
  }

  /** The angle through which the surface turns at a ridge: positive at a re-entrant corner. */
  turning(ridge: Ridge): number {
    const [normal, next] = [this.normal(ridge.facet), this.normal(ridge.other)];
    return Math.atan2(dot(this.leaving(ridge, ridge.other), normal), dot(normal, next));
  }
}

const surfaces = new WeakMap<CellList, Surface>();

export function surfaceOf(mesh: Mesh): Surface {
  const surface = surfaces.get(mesh.cells) ?? new Surface(mesh);
  surfaces.set(mesh.cells, surface);
  return surface;
}
