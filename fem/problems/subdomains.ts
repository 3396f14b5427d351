import { nodeCount } from '../../meshes/mesh.ts';
import { nodeGraph } from '../../meshes/node-graph.ts';
import { materialRegions, MODULUS_JUMP } from '../../solver/decomposition/materials.ts';
import { partitionNodes } from '../../solver/decomposition/partitioner.ts';
import { fillMaterials } from '../model/materials.ts';
import type { FieldName, Model } from '../model/model.ts';
import { edgeModuli } from './layout.ts';

/** Each node's subdomain, from 0, as `layered` makes them with that system's `domains` and `partition`. */
export function subdomainsOf(model: Model, system: FieldName = 'displacement'): Int32Array {
  const { mesh } = model;
  const materials = fillMaterials(model, model.times[0]);
  const graph = nodeGraph(mesh.cells, nodeCount(mesh));
  const regions = materialRegions(graph, edgeModuli(system, mesh, materials, graph), MODULUS_JUMP);
  return partitionNodes(graph, regions, model.solver[system]).partOf;
}
