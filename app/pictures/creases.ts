import { nodeCount, type CellList, type Mesh } from '../../meshes/mesh.ts';
import { cellsAroundNodes } from '../../meshes/node-graph.ts';

/** Faces that meet at over 30° make an edge of the body. */
const CREASE = Math.cos(Math.PI / 6);

function unitNormals(points: Float64Array, nodes: Int32Array): Float64Array {
  const normals = new Float64Array(nodes.length);
  for (let first = 0; first < nodes.length; first += 3) {
    const a = 3 * nodes[first], b = 3 * nodes[first + 1], c = 3 * nodes[first + 2]; // prettier-ignore
    let squared = 0;
    for (let axis = 0; axis < 3; axis++) {
      const i = (axis + 1) % 3, j = (axis + 2) % 3; // prettier-ignore
      normals[first + axis] =
        (points[b + i] - points[a + i]) * (points[c + j] - points[a + j]) -
        (points[b + j] - points[a + j]) * (points[c + i] - points[a + i]);
      squared += normals[first + axis] ** 2;
    }
    for (let axis = 0; axis < 3; axis++) normals[first + axis] /= Math.sqrt(squared);
  }
  return normals;
}

/** The sharp edges of a solid, by their ends. `surface` has the triangles of its boundary. */
export function creases(mesh: Mesh, surface: CellList): [number, number][] {
  const { nodes } = surface;
  const normals = unitNormals(mesh.points, nodes);
  const around = cellsAroundNodes(surface, nodeCount(mesh));
  const found: [number, number][] = [];
  for (let corner = 0; corner < nodes.length; corner++) {
    const own = corner - (corner % 3);
    const from = nodes[corner], to = nodes[own + ((corner + 1) % 3)]; // prettier-ignore
    // The triangle across an edge runs along it the other way, so each edge is met once with from < to.
    for (let slot = around.start[from]; from < to && slot < around.start[from + 1]; slot++) {
      const other = 3 * around.cells[slot];
      if (nodes[other] !== to && nodes[other + 1] !== to && nodes[other + 2] !== to) continue;
      let cosine = 0;
      for (let axis = 0; axis < 3; axis++) cosine += normals[own + axis] * normals[other + axis];
      if (cosine < CREASE) found.push([from, to]);
    }
  }
  return found;
}
