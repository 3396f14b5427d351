// What the cells' stresses give at the nodes.
import {
  addReal,
  clearReals,
  int,
  pair,
  real,
  realAddress,
  setPair,
  setReal,
  shareStart,
} from '../../solver/kernels/memory';
import { cellStrain, cellVolume } from './any-cell';
import { Body, endCell, firstCell, nodeOf, owns, scratchOf, touches } from './body';
import { meanDegradation } from './crack-laws';
import { vectorAt } from './simplex';
import { degradedStress } from './splits';
import { addNodalForce, Tensor } from './strain';

/** The degraded stress times `volume`, from the shape gradients in `scratch`. */
function stressIntegral(
  body: Body,
  cell: i32,
  volume: f64,
  u: usize,
  damage: usize,
  residualStiffness: f64,
  scratch: usize,
): Tensor {
  const g = meanDegradation(body.dimension, body, cell, damage, residualStiffness, scratch);
  const strain = cellStrain(body, cell, u, scratch);
  const stress = changetype<usize>(degradedStress(body, cell, g, strain, scratch));
  const weight = f64x2.splat(volume);
  setPair(stress, 0, f64x2.mul(weight, pair(stress, 0)));
  setPair(stress, 2, f64x2.mul(weight, pair(stress, 2)));
  setPair(stress, 4, f64x2.mul(weight, pair(stress, 4)));
  return changetype<Tensor>(stress);
}

/** forces ← ∫ σ ∇N over the `count` listed cells. It is the whole internal force at a node whose cells are all listed. */
export function internalForces(
  share: i32,
  shares: i32,
  body: Body,
  cells: usize,
  count: i32,
  u: usize,
  damage: usize,
  residualStiffness: f64,
  forces: usize,
): void {
  const dimension = body.dimension;
  const components = body.components;
  const first = shareStart(body.nodes, share, shares);
  const end = shareStart(body.nodes, share + 1, shares);
  const scratch = scratchOf(body, share);
  clearReals(forces, components * first, components * end);
  for (let index = 0; index < count; index++) {
    const cell = int(cells, index);
    if (!touches(dimension, body, cell, first, end)) continue;
    const volume = cellVolume(body, cell, scratch);
    const s = stressIntegral(body, cell, volume, u, damage, residualStiffness, scratch);
    for (let a = 0; a <= dimension; a++) {
      const node = nodeOf(dimension, body, cell, a);
      if (!owns(first, end, node)) continue;
      addNodalForce(components, s, vectorAt(scratch, a), realAddress(forces, components * node));
    }
  }
}

/** stresses ← six components at each node: the mean over its cells, by volume. `volumes` is working space. */
export function nodalStresses(
  share: i32,
  shares: i32,
  body: Body,
  u: usize,
  damage: usize,
  residualStiffness: f64,
  planeStress: bool,
  volumes: usize,
  stresses: usize,
): void {
  const dimension = body.dimension;
  const first = shareStart(body.nodes, share, shares);
  const end = shareStart(body.nodes, share + 1, shares);
  const scratch = scratchOf(body, share);
  clearReals(volumes, first, end);
  clearReals(stresses, 6 * first, 6 * end);
  for (let cell = firstCell(body, share), last = endCell(body, share); cell < last; cell++) {
    if (!touches(dimension, body, cell, first, end)) continue;
    const volume = cellVolume(body, cell, scratch);
    const stress = stressIntegral(body, cell, volume, u, damage, residualStiffness, scratch);
    if (planeStress) stress.zz = 0;
    for (let a = 0; a <= dimension; a++) {
      const node = nodeOf(dimension, body, cell, a);
      if (!owns(first, end, node)) continue;
      addReal(volumes, node, volume);
      const total = realAddress(stresses, 6 * node);
      setPair(total, 0, f64x2.add(pair(total, 0), pair(changetype<usize>(stress), 0)));
      setPair(total, 2, f64x2.add(pair(total, 2), pair(changetype<usize>(stress), 2)));
      setPair(total, 4, f64x2.add(pair(total, 4), pair(changetype<usize>(stress), 4)));
    }
  }
  for (let node = first; node < end; node++) {
    for (let k = 6 * node; k < 6 * node + 6; k++)
      setReal(stresses, k, real(stresses, k) / real(volumes, node));
  }
}
