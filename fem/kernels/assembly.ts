// The two systems' matrices. Each share clears and fills the rows of its own nodes. Given `kept`, a
// kernel assembles the nearby matrix in which the cells that have not drifted keep their earlier values.
import { blockAt, Matrix } from '../../solver/kernels/matrix';
import { addReal, clearReals, int, real, shareStart } from '../../solver/kernels/memory';
import { degradation, diffusion, reaction, source } from './at2';
import { Body, endCell, firstCell, nodeOf, owns, scratchOf, slotAt, slotsOf, touches } from './body';
import { keptCoefficient } from './drift';
import { addStiffness } from './hooke';
import { dotOf, massWeight, nodalSum, shapeGradients, vectorAt } from './simplex';

export function clearRows(size: i32, matrix: Matrix, first: i32, end: i32): void {
  clearReals(
    matrix.values,
    size * size * int(matrix.rowStart, first),
    size * size * int(matrix.rowStart, end),
  );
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
  clearRows(size, matrix, first, end);
  for (let cell = firstCell(body, share), last = endCell(body, share); cell < last; cell++) {
    if (!touches(dimension, body, cell, first, end)) continue;
    const volume = shapeGradients(dimension, body, cell, gradients);
    const weight =
      volume * keptCoefficient(kept, cell, degradation(dimension, body, cell, damage, residualStiffness));
    const lambda = weight * real(body.lambda, cell);
    const mu = weight * real(body.mu, cell);
    for (let a = 0; a <= dimension; a++) {
      const node = nodeOf(dimension, body, cell, a);
      if (!owns(first, end, node)) continue;
      const row = blockAt(size, matrix.values, int(matrix.rowStart, node));
      const slots = slotsOf(dimension, body, cell, a);
      const own = vectorAt(gradients, a);
      addStiffness(
        dimension,
        size,
        blockAt(size, row, slotAt(slots, 0)),
        lambda,
        mu,
        own,
        vectorAt(gradients, 0),
      );
      addStiffness(
        dimension,
        size,
        blockAt(size, row, slotAt(slots, 1)),
        lambda,
        mu,
        own,
        vectorAt(gradients, 1),
      );
      addStiffness(
        dimension,
        size,
        blockAt(size, row, slotAt(slots, 2)),
        lambda,
        mu,
        own,
        vectorAt(gradients, 2),
      );
      if (dimension == 2) continue;
      addStiffness(
        dimension,
        size,
        blockAt(size, row, slotAt(slots, 3)),
        lambda,
        mu,
        own,
        vectorAt(gradients, 3),
      );
    }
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
    for (let a = 0; a <= dimension; a++) {
      const node = nodeOf(dimension, body, cell, a);
      if (!owns(first, end, node)) continue;
      addReal(rhs, node, load + unitMass * drag * real(oldDamage, node));
      const row = blockAt(1, matrix.values, int(matrix.rowStart, node));
      const slots = slotsOf(dimension, body, cell, a);
      const own = vectorAt(gradients, a);
      addReal(row, slotAt(slots, 0), mass + conductance * dotOf(dimension, own, vectorAt(gradients, 0)));
      addReal(row, slotAt(slots, 1), mass + conductance * dotOf(dimension, own, vectorAt(gradients, 1)));
      addReal(row, slotAt(slots, 2), mass + conductance * dotOf(dimension, own, vectorAt(gradients, 2)));
      if (dimension == 3)
        addReal(row, slotAt(slots, 3), mass + conductance * dotOf(3, own, vectorAt(gradients, 3)));
      addReal(row, slotAt(slots, a), mass);
    }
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
