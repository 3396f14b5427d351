import { pointAt } from '../../meshes/mesh.ts';
import { finiteValue } from '../model/formula.ts';
import type { Model } from '../model/model.ts';

/** The prescribed temperature at each node. */
export function fillTemperature({ mesh, temperature }: Model, t: number, into: Float64Array): void {
  if (!temperature) return;
  if (!temperature.variesInSpace) into.fill(finiteValue(temperature, pointAt(mesh, 0), t));
  else
    for (let node = 0; node < into.length; node++)
      into[node] = finiteValue(temperature, pointAt(mesh, node), t);
}
