import { real } from '../../../solver/kernels/memory';
import { Tensor } from '../algebra/tensor';
import { Body, cornerCount, nodeOf } from '../mesh/body';

/** A first-order cell has about one normal strain. A temperature that varied within it would give it false stresses. */
export function cellTemperature(body: Body, cell: i32, temperature: usize): f64 {
  const corners = cornerCount(body.dimension, body, cell);
  let sum: f64 = 0;
  for (let a = 0; a < corners; a++) sum += real(temperature, nodeOf(body.dimension, body, cell, a));
  return sum / corners;
}

/** ε ← ε − α (T − T_ref) I. A sheet in plane stress is free to thicken. */
export function removeThermalStrain(body: Body, cell: i32, temperature: f64, strain: Tensor): void {
  const free = real(body.expansion, cell) * (temperature - body.referenceTemperature);
  strain.xx -= free;
  strain.yy -= free;
  if (!body.planeStress) strain.zz -= free;
}
