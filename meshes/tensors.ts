// Symmetric tensors of 3 × 3 entries, by rows.
import type { Point } from './mesh.ts';
import { unit } from './points.ts';

/** Each squaring doubles the power, so eigenvalues that differ by 0.1% are told apart. */
const SQUARINGS = 14;

/** T ← T + weight · v vᵀ, with v read from `at` on. */
export function addOuterProduct(tensor: Float64Array, weight: number, v: Float64Array, at: number = 0): void {
  for (let i = 0; i < 3; i++) for (let j = 0; j < 3; j++) tensor[3 * i + j] += weight * v[at + i] * v[at + j];
}

let [power, square] = [new Float64Array(9), new Float64Array(9)];

/** The eigenvector of the eigenvalue that is largest in size, by the power method. Zero for a tensor of zeros. */
export function dominantDirection(tensor: Float64Array): Point {
  power.set(tensor);
  for (let round = 0; round < SQUARINGS; round++) {
    let largest = 0;
    for (let entry = 0; entry < 9; entry++) largest = Math.max(largest, Math.abs(power[entry]));
    for (let entry = 0; entry < 9; entry++) power[entry] /= largest || 1;
    for (let i = 0; i < 9; i += 3)
      for (let j = 0; j < 3; j++)
        square[i + j] = power[i] * power[j] + power[i + 1] * power[3 + j] + power[i + 2] * power[6 + j];
    [power, square] = [square, power];
  }
  const row = 3 * [1, 2].reduce((best, i) => (power[4 * i] > power[4 * best] ? i : best), 0);
  return unit([power[row], power[row + 1], power[row + 2]]);
}
