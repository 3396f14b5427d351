// The middle surface of the broken band in 3D: where the damage peaks across the band.
import { CellListBuilder, indicesWhere, nodeCount, selectCells, type Mesh } from '../../meshes/mesh.ts';
import { cellsAroundNodes, cellsTouching } from '../../meshes/node-graph.ts';
import { TRIANGLE } from '../../meshes/shapes.ts';
import { cutIntoSimplices } from '../../meshes/simplices.ts';
import { CRACKED } from '../model/resolution.ts';

/** A tetrahedron's edges, as pairs of its corners. Edge 5 − e is opposite edge e. */
const EDGES = [0, 1, 0, 2, 0, 3, 1, 2, 1, 3, 2, 3];
const POWER_ITERATIONS = 4;
/** On a plateau of full damage the slope is rounding, and counts as rising. */
const LEVEL = 1e-9;

/**
 * At a node, the direction n across the band and the slope of d along it, as [nx, ny, nz, slope]. With the
 * damage's rise wᵢ along each edge eᵢ from the node, n is the main axis of Σ wᵢ² eᵢ⊗eᵢ, and the slope is Σ wᵢ eᵢ·n.
 */
function ridgeAt({ points, cells }: Mesh, damage: Float64Array, around: Int32Array, node: number): number[] {
  let [gx, gy, gz, xx, yy, zz, xy, yz, xz] = [0, 0, 0, 0, 0, 0, 0, 0, 0];
  for (let slot = 0; slot < around.length; slot++) {
    for (let at = cells.start[around[slot]]; at < cells.start[around[slot] + 1]; at++) {
      const other = cells.nodes[at];
      const rise = damage[other] - damage[node];
      if (rise === 0) continue;
      const x = rise * (points[3 * other] - points[3 * node]);
      const y = rise * (points[3 * other + 1] - points[3 * node + 1]);
      const z = rise * (points[3 * other + 2] - points[3 * node + 2]);
      gx += x;
      gy += y;
      gz += z; // prettier-ignore
      xx += x * x;
      yy += y * y;
      zz += z * z;
      xy += x * y;
      yz += y * z;
      xz += x * z; // prettier-ignore
    }
  }
  let [x, y, z] = xx > yy && xx > zz ? [xx, xy, xz] : yy > zz ? [xy, yy, yz] : [xz, yz, zz];
  for (let iteration = 0; iteration < POWER_ITERATIONS; iteration++) {
    const [u, v, w] = [xx * x + xy * y + xz * z, xy * x + yy * y + yz * z, xz * x + yz * y + zz * z];
    const size = Math.sqrt(u * u + v * v + w * w) || 1;
    x = u / size;
    y = v / size;
    z = w / size; // prettier-ignore
  }
  return [x, y, z, gx * x + gy * y + gz * z + LEVEL * Math.sqrt(xx + yy + zz)];
}

export function crackSurface(mesh: Mesh, damage: Float64Array): Mesh {
  const nodes = nodeCount(mesh);
  const incidence = cellsAroundNodes(mesh.cells, nodes);
  const ridges = new Map<number, number[]>();
  const ridge = (node: number): number[] => {
    if (!ridges.has(node))
      ridges.set(
        node,
        ridgeAt(
          mesh,
          damage,
          incidence.cells.subarray(incidence.start[node], incidence.start[node + 1]),
          node,
        ),
      );
    return ridges.get(node)!;
  };
  const points: number[] = [];
  const vertices = new Map<number, number>();
  /** The vertex where the slope changes sign on an edge; −1 if it does not. */
  const vertexOn = (a: number, b: number): number => {
    const [first, second] = [ridge(a), ridge(b)];
    const slope = second[3] * Math.sign(first[0] * second[0] + first[1] * second[1] + first[2] * second[2]);
    if (first[3] * slope >= 0) return -1;
    const key = Math.min(a, b) * nodes + Math.max(a, b);
    if (vertices.has(key)) return vertices.get(key)!;
    const part = first[3] / (first[3] - slope);
    for (let axis = 0; axis < 3; axis++)
      points.push((1 - part) * mesh.points[3 * a + axis] + part * mesh.points[3 * b + axis]);
    vertices.set(key, vertices.size);
    return vertices.size - 1;
  };
  const triangles = new CellListBuilder();
  const broken = indicesWhere(nodes, (node) => damage[node] > CRACKED);
  const { nodes: corners } = cutIntoSimplices(selectCells(mesh.cells, cellsTouching(mesh, broken)));
  for (let cell = 0; cell < corners.length / 4; cell++) {
    const [cut, edges]: number[][] = [[], []];
    for (let edge = 0; edge < 6; edge++) {
      const vertex = vertexOn(corners[4 * cell + EDGES[2 * edge]], corners[4 * cell + EDGES[2 * edge + 1]]);
      if (vertex < 0) continue;
      cut.push(vertex);
      edges.push(edge);
    }
    if (cut.length === 3) triangles.add(TRIANGLE, cut);
    // Four cut edges are two opposite pairs, so the first and the last are a diagonal of the quadrilateral.
    if (cut.length !== 4 || edges[0] + edges[3] !== 5) continue;
    triangles.add(TRIANGLE, [cut[0], cut[1], cut[3]]);
    triangles.add(TRIANGLE, [cut[0], cut[3], cut[2]]);
  }
  return { dimension: 3, points: Float64Array.from(points), cells: triangles.build(), groups: new Map() };
}
