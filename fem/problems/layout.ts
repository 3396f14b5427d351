import { nodeCount, type Mesh } from '../../meshes/mesh.ts';
import { cellsAroundNodes } from '../../meshes/node-graph.ts';
import type { Layout } from '../../solver/sparse/layout.ts';
import type { Graph } from '../../solver/sparse/pattern.ts';
import type { Body } from '../space/body.ts';
import { FIELDS } from '../model/fields.ts';
import type { CellMaterials } from '../model/materials.ts';
import { CRACKED } from '../model/resolution.ts';
import type { FieldName } from '../model/model.ts';

/** For each entry of a mesh's node graph, the largest modulus of a cell with both its nodes. */
export function edgeModuli(
  system: FieldName,
  mesh: Mesh,
  materials: CellMaterials,
  { rowStart, columns }: Graph,
): Float64Array {
  const ofCell = materials[FIELDS[system].modulus];
  const moduli = new Float64Array(columns.length);
  if (ofCell.every((modulus) => modulus === ofCell[0])) return moduli.fill(ofCell[0]);
  const { start, nodes } = mesh.cells;
  const around = cellsAroundNodes(mesh.cells, nodeCount(mesh));
  const entryOf = new Int32Array(nodeCount(mesh));
  for (let node = 0; node < entryOf.length; node++) {
    for (let entry = rowStart[node]; entry < rowStart[node + 1]; entry++) entryOf[columns[entry]] = entry;
    for (let slot = around.start[node]; slot < around.start[node + 1]; slot++) {
      const cell = around.cells[slot];
      for (let corner = start[cell]; corner < start[cell + 1]; corner++)
        moduli[entryOf[nodes[corner]]] = Math.max(moduli[entryOf[nodes[corner]]], ofCell[cell]);
    }
  }
  return moduli;
}

function softNodes(damage: Float64Array): Uint8Array {
  const soft = new Uint8Array(damage.length);
  for (let node = 0; node < soft.length; node++) if (damage[node] > CRACKED) soft[node] = 1;
  return soft;
}

/** `damage` is the simulation's own array, which changes from pass to pass. */
export function layoutOf(
  system: FieldName,
  { model: { mesh }, materials }: Body,
  damage: Float64Array,
): Layout {
  return {
    dimension: mesh.dimension,
    points: mesh.points,
    moduli: (graph) => edgeModuli(system, mesh, materials, graph),
    softened: FIELDS[system].isLocal ? undefined : () => softNodes(damage),
  };
}
