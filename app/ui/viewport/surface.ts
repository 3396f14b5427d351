// The triangles that are drawn. Every vertex lies on an edge of the mesh, so any nodal field has a value there.
import { nodeCount, type CellList, type Mesh } from '../../../meshes/mesh.ts';
import { SHAPES } from '../../../meshes/shapes.ts';

export interface Surface {
  /** Vertex v is `part[v]` of the way from node `from[v]` to node `to[v]`. */
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly part: Float32Array;
  readonly triangles: Uint32Array;
  /** Pairs of vertices: the mesh lines. */
  readonly lines: Uint32Array;
  /** For each triangle, the polygon that it is part of. */
  readonly polygonOf: Int32Array;
}

const surfaces = new WeakMap<CellList, Surface>();

/** Of a list of polygons or of lines. */
export function surfaceOf(list: CellList, nodes: number): Surface {
  const known = surfaces.get(list);
  if (known) return known;
  const vertexOf = new Int32Array(nodes).fill(-1);
  const [used, triangles, lines, polygonOf]: number[][] = [[], [], [], []];
  const vertex = (at: number): number => {
    const node = list.nodes[at];
    return vertexOf[node] < 0 ? (vertexOf[node] = used.push(node) - 1) : vertexOf[node];
  };
  for (let polygon = 0; polygon < list.shapes.length; polygon++) {
    const [first, end] = [list.start[polygon], list.start[polygon + 1]];
    for (let at = first; at < end; at++) {
      const [here, next] = [vertex(at), vertex(at + 1 < end ? at + 1 : first)];
      // The polygon beyond an edge runs along it the other way, and would draw it again.
      if (here < next) lines.push(here, next);
      if (at === first || at + 1 === end) continue;
      triangles.push(vertex(first), here, next);
      polygonOf.push(polygon);
    }
  }
  const from = Int32Array.from(used);
  const surface = {
    from,
    to: from,
    part: new Float32Array(from.length),
    triangles: Uint32Array.from(triangles),
    lines: Uint32Array.from(lines),
    polygonOf: Int32Array.from(polygonOf),
  };
  surfaces.set(list, surface);
  return surface;
}

function cellsCrossed({ start, nodes }: CellList, values: ArrayLike<number>, level: number): number[] {
  const cells: number[] = [];
  for (let cell = 0; cell + 1 < start.length; cell++) {
    const first = start[cell];
    const end = start[cell + 1];
    let above = 0;
    for (let at = first; at < end; at++) if (values[nodes[at]] > level) above++;
    if (above > 0 && above < end - first) cells.push(cell);
  }
  return cells;
}

/**
 * Where a nodal field passes a level in a 3D mesh, whatever its cells' shapes. The level crosses a cell's facets
 * in segments, which close up into a polygon. They all turn the same way, so the surface has smooth normals.
 */
export function levelSurface(mesh: Mesh, values: ArrayLike<number>, level: number): Surface {
  const { shapes, start, nodes } = mesh.cells;
  const [from, to, part, triangles, lines, polygonOf]: number[][] = [[], [], [], [], [], []];
  const vertices = new Map<number, number>();
  const vertexOn = (below: number, above: number): number => {
    const key = below * nodeCount(mesh) + above;
    if (!vertices.has(key)) {
      vertices.set(key, from.push(below) - 1);
      to.push(above);
      part.push((level - values[below]) / (values[above] - values[below]));
    }
    return vertices.get(key)!;
  };
  for (const cell of cellsCrossed(mesh.cells, values, level)) {
    let hub = -1;
    for (const facet of SHAPES[shapes[cell]].facets) {
      const [entries, exits]: number[][] = [[], []];
      facet.nodes.forEach((corner, index) => {
        const [a, b] = [corner, facet.nodes[(index + 1) % facet.nodes.length]].map(
          (each) => nodes[start[cell] + each],
        );
        if (values[a] <= level && values[b] > level) entries.push(vertexOn(a, b));
        if (values[a] > level && values[b] <= level) exits.push(vertexOn(b, a));
      });
      entries.forEach((entry, index) => {
        if (hub < 0) hub = entry;
        lines.push(entry, exits[index]);
        if (entry === hub || exits[index] === hub) return;
        triangles.push(hub, entry, exits[index]);
        polygonOf.push(cell);
      });
    }
  }
  return {
    from: Int32Array.from(from),
    to: Int32Array.from(to),
    part: Float32Array.from(part),
    triangles: Uint32Array.from(triangles),
    lines: Uint32Array.from(lines),
    polygonOf: Int32Array.from(polygonOf),
  };
}

/** One component of a nodal array, at a vertex. */
export function valueOn(
  { from, to, part }: Surface,
  vertex: number,
  array: ArrayLike<number>,
  stride: number = 1,
  component: number = 0,
): number {
  const first = array[stride * from[vertex] + component];
  return first + part[vertex] * (array[stride * to[vertex] + component] - first);
}
