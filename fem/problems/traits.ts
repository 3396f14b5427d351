// What a model tells `auto` about its systems.
import { meshCounts, type Mesh } from '../../meshes/mesh.ts';
import type { Traits } from '../../solver/auto/traits.ts';
import type { Graph } from '../../solver/sparse/pattern.ts';
import type { Body } from '../space/body.ts';
import type { CellMaterials } from '../model/materials.ts';
import { planSolvers } from './memory-estimate.ts';
import type { FieldName } from '../model/model.ts';

const SPACING_SAMPLES = 500;

/** The largest modulus over the least. A material that is nearly incompressible has a contrast of its own. */
function contrastOf({ lambda, mu }: CellMaterials, components: number): number {
  let [stiffest, softest] = [0, Infinity];
  for (let cell = 0; cell < mu.length; cell++) {
    stiffest = Math.max(stiffest, mu[cell], components > 1 ? lambda[cell] : 0);
    softest = Math.min(softest, mu[cell]);
  }
  return stiffest / softest;
}

/** The median distance from a node to its nearest neighbour. */
function nodeSpacing({ points }: Mesh, { rowStart, columns }: Graph): number {
  const nodes = rowStart.length - 1;
  const spacings = new Float64Array(Math.min(nodes, SPACING_SAMPLES)).fill(Infinity);
  for (let sample = 0; sample < spacings.length; sample++) {
    const node = Math.floor((sample * nodes) / spacings.length);
    for (let entry = rowStart[node]; entry < rowStart[node + 1]; entry++) {
      const [from, to] = [3 * node, 3 * columns[entry]];
      const gap = Math.hypot(
        points[to] - points[from],
        points[to + 1] - points[from + 1],
        points[to + 2] - points[from + 2],
      );
      if (gap > 0) spacings[sample] = Math.min(spacings[sample], gap);
    }
  }
  return spacings.sort()[spacings.length >> 1];
}

export function traitsOf(system: FieldName, { model, materials, components, pattern }: Body): Traits {
  const measured = {
    contrast: contrastOf(materials, components),
    reach: model.length / nodeSpacing(model.mesh, pattern),
  };
  return planSolvers(meshCounts(model.mesh), model, measured).find(({ field }) => field === system)!.traits;
}
