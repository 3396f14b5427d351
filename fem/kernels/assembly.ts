// The two systems' matrices. Each share clears and fills the rows of its own nodes. Given `kept`, a
// kernel assembles the nearby matrix in which the cells that have not drifted keep their earlier values.
import { blockAt, Matrix } from '../../solver/kernels/matrix';
import { addReal, clearReals, int, real, shareStart } from '../../solver/kernels/memory';
import { degradation, diffusion, reaction, source } from './at2';
import { Body, endCell, firstCell, nodeOf, owns, rowOf, scratchOf, slotAt, slotsOf, touches } from './body';
import { keptCoefficient } from './drift';
import { addStiffness } from './hooke';
import { addScalarCell } from './scalar-cell';
import { massWeight, nodalSum, shapeGradients, vectorAt } from './simplex';

/** The stiffness matrix is cleared just ahead of the cells, so that its rows are still in the cache when they are filled. */
const ROWS_CLEARED_AHEAD: i32 = 64;

export function clearRows(size: i32, matrix: Matrix, first: i32, end: i32): void {
  clearReals(
    matrix.values,
    size * size * int(matrix.rowStart, first),
    size * size * int(matrix.rowStart, end),
  );
}

function highestNode(dimension: i32, body: Body, cell: i32): i32 {
  const ofTwo = max(nodeOf(dimension, body, cell, 0), nodeOf(dimension, body, cell, 1));
  return max(ofTwo, max(nodeOf(dimension, body, cell, 2), nodeOf(dimension, body, cell, dimension)));
}

// prettier-ignore
function addElasticCell(
  dimension: i32, body: Body, matrix: Matrix, cell: i32, first: i32, end: i32, gradients: usize, lambda: f64, mu: f64,
): void {
  for (let a = 0; a <= dimension; a++) {
    const node = nodeOf(dimension, body, cell, a);
    if (!owns(first, end, node)) continue;
    const row = rowOf(dimension, matrix, node);
    const slots = slotsOf(dimension, body, cell, a);
    const own = vectorAt(gradients, a);
    const x = own.x, y = own.y, z = own.z;
    addStiffness(dimension, blockAt(dimension, row, slotAt(slots, 0)), lambda, mu, x, y, z, vectorAt(gradients, 0));
    addStiffness(dimension, blockAt(dimension, row, slotAt(slots, 1)), lambda, mu, x, y, z, vectorAt(gradients, 1));
    addStiffness(dimension, blockAt(dimension, row, slotAt(slots, 2)), lambda, mu, x, y, z, vectorAt(gradients, 2));
    if (dimension == 3) addStiffness(3, blockAt(3, row, slotAt(slots, 3)), lambda, mu, x, y, z, vectorAt(gradients, 3));
  }
}

function stiffnessRows(
  dimension: i32,
  size: i32,
  share: i32,
  shares: i32,
  body: Body,
  matrix: Matrix,
  damage: usize,
  residualStiffness: f64,
  kept: usize,
): void {
  const first = shareStart(body.nodes, share, shares);
  const end = shareStart(body.nodes, share + 1, shares);
  const gradients = scratchOf(body, share);
  let cleared = first;
  for (let cell = firstCell(body, share), last = endCell(body, share); cell < last; cell++) {
    if (!touches(dimension, body, cell, first, end)) continue;
    const reach = min(end, highestNode(dimension, body, cell) + 1);
    if (reach > cleared) {
      const next = min(end, reach + ROWS_CLEARED_AHEAD);
      clearRows(size, matrix, cleared, next);
      cleared = next;
    }
    const volume = shapeGradients(dimension, body, cell, gradients);
    const weight =
      volume * keptCoefficient(kept, cell, degradation(dimension, body, cell, damage, residualStiffness));
    const mu = weight * real(body.mu, cell);
    if (size == 1) addScalarCell(dimension, body, matrix, cell, first, end, gradients, mu, 0);
    else
      addElasticCell(
        dimension,
        body,
        matrix,
        cell,
        first,
        end,
        gradients,
        weight * real(body.lambda, cell),
        mu,
      );
  }
}

/** K ← ∫ g(d) ε(v) : C : ε(u) */
export function assembleStiffness(
  share: i32,
  shares: i32,
  body: Body,
  matrix: Matrix,
  damage: usize,
  residualStiffness: f64,
  kept: usize,
): void {
  if (body.components == 1) stiffnessRows(2, 1, share, shares, body, matrix, damage, residualStiffness, kept);
  else if (body.components == 2)
    stiffnessRows(2, 2, share, shares, body, matrix, damage, residualStiffness, kept);
  else stiffnessRows(3, 3, share, shares, body, matrix, damage, residualStiffness, kept);
}

function addLoad(node: i32, first: i32, end: i32, rhs: usize, load: f64, lag: f64, oldDamage: usize): void {
  if (owns(first, end, node)) addReal(rhs, node, load + lag * real(oldDamage, node));
}

function damageRows(
  dimension: i32,
  share: i32,
  shares: i32,
  body: Body,
  matrix: Matrix,
  rhs: usize,
  drive: usize,
  oldDamage: usize,
  length: f64,
  drag: f64,
  kept: usize,
): void {
  const first = shareStart(body.nodes, share, shares);
  const end = shareStart(body.nodes, share + 1, shares);
  const gradients = scratchOf(body, share);
  clearRows(1, matrix, first, end);
  clearReals(rhs, first, end);
  for (let cell = firstCell(body, share), last = endCell(body, share); cell < last; cell++) {
    if (!touches(dimension, body, cell, first, end)) continue;
    const volume = shapeGradients(dimension, body, cell, gradients);
    const unitMass = volume * massWeight(dimension);
    const psi = real(drive, cell);
    const mass =
      unitMass * keptCoefficient(kept, cell, reaction(psi, real(body.toughness, cell), length) + drag);
    const conductance = volume * diffusion(real(body.toughness, cell), length);
    const load =
      unitMass * (source(psi) * (dimension + 2) + drag * nodalSum(dimension, body, cell, oldDamage));
    addScalarCell(dimension, body, matrix, cell, first, end, gradients, conductance, mass);
    const lag = unitMass * drag;
    addLoad(nodeOf(dimension, body, cell, 0), first, end, rhs, load, lag, oldDamage);
    addLoad(nodeOf(dimension, body, cell, 1), first, end, rhs, load, lag, oldDamage);
    addLoad(nodeOf(dimension, body, cell, 2), first, end, rhs, load, lag, oldDamage);
    if (dimension == 3) addLoad(nodeOf(3, body, cell, 3), first, end, rhs, load, lag, oldDamage);
  }
}

/**
 * A ← ∫ (reaction + drag) v d + diffusion ∇v·∇d, and rhs ← ∫ v (source + drag d_old), where drag is
 * viscosity / Δt and `drive` holds each cell's ψ.
 */
export function assembleDamage(
  share: i32,
  shares: i32,
  body: Body,
  matrix: Matrix,
  rhs: usize,
  drive: usize,
  oldDamage: usize,
  length: f64,
  drag: f64,
  kept: usize,
): void {
  if (body.dimension == 2)
    damageRows(2, share, shares, body, matrix, rhs, drive, oldDamage, length, drag, kept);
  else damageRows(3, share, shares, body, matrix, rhs, drive, oldDamage, length, drag, kept);
}
