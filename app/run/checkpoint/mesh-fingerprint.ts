import { cellCount, nodeCount, type CellList, type Mesh } from '../../../meshes/mesh.ts';

/** Tells meshes apart, whatever their numbering and however their files were saved. */
export interface MeshFingerprint {
  readonly nodes: number;
  readonly cells: number;
  readonly shape: number;
  readonly groups: [name: string, hash: number][];
}

/** A 32-bit hash in which every bit of the input reaches every bit of the output. */
function mix(value: number): number {
  const once = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}

/** Each hash is a sum, and so has no order. Coordinates count to single precision, which forgives rounding. */
export function meshFingerprint(mesh: Mesh): MeshFingerprint {
  const bits = new Int32Array(new Float32Array(mesh.points).buffer);
  const nodes = new Int32Array(nodeCount(mesh));
  for (let node = 0; node < nodes.length; node++)
    nodes[node] = mix(bits[3 * node] + mix(bits[3 * node + 1] + mix(bits[3 * node + 2] + 1)));
  const sum = (hashes: Int32Array, items: Int32Array, from = 0, to = items.length): number => {
    let total = 0;
    for (let index = from; index < to; index++) total = (total + hashes[items[index]]) | 0;
    return total;
  };
  const hashCells = ({ shapes, start, nodes: corners }: CellList): Int32Array => {
    const hashes = new Int32Array(shapes.length);
    for (let cell = 0; cell < hashes.length; cell++)
      hashes[cell] = mix(sum(nodes, corners, start[cell], start[cell + 1]));
    return hashes;
  };
  const cells = hashCells(mesh.cells);
  let shape = 0;
  for (let cell = 0; cell < cells.length; cell++) shape = (shape + cells[cell]) | 0;
  return {
    nodes: nodes.length,
    cells: cellCount(mesh),
    shape,
    groups: [...mesh.groups].map(([name, group]) => [
      name,
      sum(nodes, group.nodes) ^ sum(cells, group.cells),
    ]),
  };
}
