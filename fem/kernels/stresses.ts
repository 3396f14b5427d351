// What the cells' stresses give at the nodes.
import {
  addProduct,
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
import {
  deformCell,
  sampleDegradation,
  sampleGradient,
  sampleShare,
  sampleStrain,
  sampleVolume,
} from './any-cell';
import { Body, cornerCount, endCell, firstCell, nodeOf, owns, scratchOf, touches } from './body';
import { degradedStress } from './splits';
import { addNodalForce, Tensor } from './strain';

/** A sample's degraded stress times its volume. */
function stressIntegral(
  body: Body,
  cell: i32,
  point: i32,
  u: usize,
  damage: usize,
  residualStiffness: f64,
  scratch: usize,
): Tensor {
  const g = sampleDegradation(body.dimension, body, cell, point, damage, residualStiffness, scratch);
  const strain = sampleStrain(body, cell, point, u, scratch);
  const stress = changetype<usize>(degradedStress(body, cell, g, strain, scratch));
  const weight = f64x2.splat(sampleVolume(scratch, point));
  setPair(stress, 0, f64x2.mul(weight, pair(stress, 0)));
  setPair(stress, 2, f64x2.mul(weight, pair(stress, 2)));
  setPair(stress, 4, f64x2.mul(weight, pair(stress, 4)));
  return changetype<Tensor>(stress);
}

/**
 * forces ← ∫ σ ∇N over the `count` listed cells, or the first so many if there is no list.
 * It is the whole internal force at a node whose cells are all listed.
 */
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
    const cell = cells == 0 ? index : int(cells, index);
    if (!touches(dimension, body, cell, first, end)) continue;
    for (let point = 0, points = deformCell(body, cell, u, scratch); point < points; point++) {
      const s = stressIntegral(body, cell, point, u, damage, residualStiffness, scratch);
      for (let a = 0; a < cornerCount(dimension, body, cell); a++) {
        const node = nodeOf(dimension, body, cell, a);
        if (!owns(first, end, node)) continue;
        addNodalForce(
          components,
          s,
          sampleGradient(scratch, point, a),
          realAddress(forces, components * node),
        );
      }
    }
  }
}

/** stresses ← six components at each node: the mean around it, weighted by its N. `volumes` is working space. */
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
    for (let point = 0, points = deformCell(body, cell, u, scratch); point < points; point++) {
      const stress = stressIntegral(body, cell, point, u, damage, residualStiffness, scratch);
      if (planeStress) stress.zz = 0;
      for (let a = 0; a < cornerCount(dimension, body, cell); a++) {
        const node = nodeOf(dimension, body, cell, a);
        if (!owns(first, end, node)) continue;
        const part = sampleShare(body, cell, point, a);
        addReal(volumes, node, part * sampleVolume(scratch, point));
        const total = realAddress(stresses, 6 * node);
        const weight = f64x2.splat(part);
        setPair(total, 0, addProduct(pair(total, 0), weight, pair(changetype<usize>(stress), 0)));
        setPair(total, 2, addProduct(pair(total, 2), weight, pair(changetype<usize>(stress), 2)));
        setPair(total, 4, addProduct(pair(total, 4), weight, pair(changetype<usize>(stress), 4)));
      }
    }
  }
  for (let node = first; node < end; node++) {
    for (let k = 6 * node; k < 6 * node + 6; k++)
      setReal(stresses, k, real(stresses, k) / real(volumes, node));
  }
}
