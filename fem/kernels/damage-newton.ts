// The damage step of any crack law on simplices, as the quadratic that matches its energy at the present damage.
import { Matrix } from '../../solver/kernels/matrix';
import { addReal, clearReals, real, realAddress, setReal, shareStart } from '../../solver/kernels/memory';
import { simplexVolume } from './any-cell';
import { clearRows } from './assembly';
import {
  Body,
  endCell,
  firstCell,
  nodeOf,
  owns,
  rowOf,
  scratchOf,
  slotAt,
  slotsOf,
  touches,
  WORK,
} from './body';
import {
  curveIn,
  farShape,
  leastCurvature,
  localCost,
  localEnergy,
  nearShape,
  valueAtPoint,
} from './crack-laws';
import { dotOf, vectorAt } from './simplex';

/**
 * With f(d) = g(d) ψ + Gc α(d)/(cℓ) + drag (d − d_old)²/2 at the present damage:
 * A ← ∫ f″ v w + (2 Gc ℓ/c) ∇v·∇w, and rhs ← ∫ v (f″ d − f′).
 */
export function linearisedDamage(
  share: i32,
  shares: i32,
  body: Body,
  matrix: Matrix,
  rhs: usize,
  drive: usize,
  damage: usize,
  oldDamage: usize,
  length: f64,
  drag: f64,
): void {
  const dimension = body.dimension;
  const first = shareStart(body.nodes, share, shares);
  const end = shareStart(body.nodes, share + 1, shares);
  const scratch = scratchOf(body, share);
  const curve = curveIn(scratch);
  const masses = realAddress(scratch, WORK);
  const loads = realAddress(masses, 4);
  const far = farShape(dimension);
  const near = nearShape(dimension);
  clearRows(1, matrix, first, end);
  clearReals(rhs, first, end);
  for (let cell = firstCell(body, share), last = endCell(body, share); cell < last; cell++) {
    if (!touches(dimension, body, cell, first, end)) continue;
    const volume = simplexVolume(body, cell, scratch);
    const weight = volume / (dimension + 1);
    const psi = real(drive, cell);
    const cost = localCost(body, cell, length);
    const least = leastCurvature(body, cell, length);
    let mass: f64 = 0;
    let load: f64 = 0;
    for (let point = 0; point <= dimension; point++) {
      const d = valueAtPoint(dimension, body, cell, damage, point);
      const old = drag > 0 ? valueAtPoint(dimension, body, cell, oldDamage, point) : 0;
      const f = localEnergy(body, cell, psi, cost, d, old, drag, least, curve);
      setReal(masses, point, weight * f.curvature);
      setReal(loads, point, weight * (f.curvature * d - f.slope));
      mass += real(masses, point);
      load += real(loads, point);
    }
    const conductance = 2 * volume * cost * length * length;
    for (let a = 0; a <= dimension; a++) {
      const node = nodeOf(dimension, body, cell, a);
      if (!owns(first, end, node)) continue;
      addReal(rhs, node, far * load + near * real(loads, a));
      const row = rowOf(1, matrix, node);
      const slots = slotsOf(dimension, body, cell, a);
      for (let b = 0; b <= dimension; b++) {
        const local = far * (far * mass + near * (real(masses, a) + real(masses, b)));
        addReal(
          row,
          slotAt(slots, b),
          local + conductance * dotOf(dimension, vectorAt(scratch, a), vectorAt(scratch, b)),
        );
      }
      addReal(row, slotAt(slots, a), near * near * real(masses, a));
    }
  }
}
