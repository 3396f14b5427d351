// A mesh's boundary as a surface: the normals of its facets, and the ridges at which they meet.
import { boundaryFacets } from './facets.ts';
import { cellCentre } from './geometry.ts';
import { nodeCount, pointAt, type CellList, type Mesh, type Point } from './mesh.ts';
import { cellsAroundNodes, type Incidence } from './node-graph.ts';
import { along, cross, difference, dot, norm, unit } from './points.ts';

/** Where a facet meets one other: a node in 2D, an edge in 3D. */
export interface Ridge {
  readonly nodes: readonly number[];
  readonly facet: number;
  readonly other: number;
}

/** a × b: in 3D of a facet's diagonals, or two sides of a triangle, and in 2D of the edge and z. */
function unitNormals({ points, dimension }: Mesh, { start, nodes }: CellList): Float64Array {
  const normals = new Float64Array(3 * (start.length - 1));
  const a: Point = [0, 0, 0];
  const b: Point = [0, 0, 1];
  for (let facet = 0; facet < start.length - 1; facet++) {
    const first = start[facet];
    for (let axis = 0; axis < 3; axis++) {
      a[axis] = points[3 * nodes[first + dimension - 1] + axis] - points[3 * nodes[first] + axis];
      if (dimension === 3)
        b[axis] = points[3 * nodes[start[facet + 1] - 1] + axis] - points[3 * nodes[first + 1] + axis];
    }
    const area = cross(a, b);
    const size = norm(area);
    for (let axis = 0; axis < 3; axis++) normals[3 * facet + axis] = area[axis] / size;
  }
  return normals;
}

export class Surface {
  readonly facets: CellList;
  readonly around: Incidence;
  private readonly normals: Float64Array;

  constructor(readonly mesh: Mesh) {
    this.facets = boundaryFacets(mesh);
    this.around = cellsAroundNodes(this.facets, nodeCount(mesh));
    this.normals = unitNormals(mesh, this.facets);
  }

  facetsAt(node: number): Int32Array {
    return this.around.cells.subarray(this.around.start[node], this.around.start[node + 1]);
  }

  /** Outward, and of unit length. */
  normal(facet: number): Point {
    const { normals } = this;
    return [normals[3 * facet], normals[3 * facet + 1], normals[3 * facet + 2]];
  }

  /** Of the angle between the normals of two facets. */
  cosine(facet: number, other: number): number {
    let sum = 0;
    for (let axis = 0; axis < 3; axis++)
      sum += this.normals[3 * facet + axis] * this.normals[3 * other + axis];
    return sum;
  }

  /** It leaves out those at which more than two facets meet. */
  ridgesOf(facet: number): Ridge[] {
    const { start, nodes } = this.facets;
    const ridges: Ridge[] = [];
    for (let index = start[facet]; index < start[facet + 1]; index++) {
      const from = nodes[index];
      const to =
        this.mesh.dimension === 2 ? from : nodes[index + 1 < start[facet + 1] ? index + 1 : start[facet]];
      let [other, count] = [-1, 0];
      for (let slot = this.around.start[from]; slot < this.around.start[from + 1]; slot++) {
        const next = this.around.cells[slot];
        for (let corner = start[next]; next !== facet && corner < start[next + 1]; corner++) {
          if (nodes[corner] !== to) continue;
          other = next;
          count++;
        }
      }
      if (count === 1) ridges.push({ nodes: from === to ? [from] : [from, to], facet, other });
    }
    return ridges;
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
    const { facet, other } = ridge;
    return Math.atan2(dot(this.leaving(ridge, other), this.normal(facet)), this.cosine(facet, other));
  }
}

const surfaces = new WeakMap<CellList, Surface>();

export function surfaceOf(mesh: Mesh): Surface {
  const surface = surfaces.get(mesh.cells) ?? new Surface(mesh);
  surfaces.set(mesh.cells, surface);
  return surface;
}
