// ∫ Bᵀ D B on a cell of any shape, two Gauss points at a time.
import {
  addProduct,
  addReal,
  laneSum,
  pair,
  real,
  realAddress,
  setPair,
  setReal,
} from '../../../solver/kernels/memory';
import { orderOf } from '../algebra/moduli';
import { volumeAt } from '../elements/element';
import { gradientPair } from '../elements/isoparametric';
import { VectorPair } from '../elements/pairs';
import { strainRow } from '../kinematics/strain';
import { STRESS_PAIRS, TANGENT_PAIRS } from '../mesh/scratch';
import { blockOf, hasRow, rowsIn } from './cell-rows';

function stressPair(scratch: usize, point: i32): usize {
  return realAddress(scratch, STRESS_PAIRS + 6 * point);
}

/** A row of volume · D, at an even point and the next. */
function moduliPair(scratch: usize, point: i32, row: i32): usize {
  return realAddress(scratch, TANGENT_PAIRS + 36 * point + 12 * row);
}

export function storeModuli(order: i32, point: i32, moduli: usize, scratch: usize): void {
  const volume = volumeAt(scratch, point);
  const lane = realAddress(moduliPair(scratch, point & ~1, 0), point & 1);
  for (let i = 0; i < order; i++) {
    for (let j = 6 * i; j < 6 * i + order; j++) setReal(lane, 2 * j, volume * real(moduli, j));
  }
}

/** s : B, where B is the strain of a unit displacement along `axis` of a node with the gradient g. */
function workOn(dimension: i32, s: usize, axis: i32, g: VectorPair): v128 {
  const byX = f64x2.mul(pair(s, 2 * strainRow(dimension, axis, 0)), g.x);
  const planar = addProduct(byX, pair(s, 2 * strainRow(dimension, axis, 1)), g.y);
  if (dimension == 2 && axis == 1) return planar;
  return addProduct(planar, pair(s, 2 * strainRow(dimension, axis, 2)), g.z);
}

/** The forces on the corners up to a, from moving a along one axis; and by symmetry theirs on it. */
function addColumn(dimension: i32, points: i32, a: i32, axis: i32, scratch: usize): void {
  const rows = rowsIn(scratch);
  for (let point = 0; point < points; point += 2) {
    const own = gradientPair(scratch, point, a);
    for (let i = 0; i < orderOf(dimension); i++)
      setPair(stressPair(scratch, point), 2 * i, workOn(dimension, moduliPair(scratch, point, i), axis, own));
  }
  for (let b = 0; b <= a; b++) {
    let x = f64x2.splat(0), y = x, z = x; // prettier-ignore
    for (let point = 0; point < points; point += 2) {
      const stress = stressPair(scratch, point);
      const other = gradientPair(scratch, point, b);
      x = f64x2.add(x, workOn(dimension, stress, 0, other));
      y = f64x2.add(y, workOn(dimension, stress, 1, other));
      if (dimension == 3) z = f64x2.add(z, workOn(3, stress, 2, other));
    }
    if (hasRow(rows, a))
      addForce(dimension, realAddress(blockOf(dimension, rows, a, b), dimension * axis), 1, x, y, z);
    if (b != a && hasRow(rows, b))
      addForce(dimension, realAddress(blockOf(dimension, rows, b, a), axis), dimension, x, y, z);
  }
}

function addForce(dimension: i32, entries: usize, stride: i32, x: v128, y: v128, z: v128): void {
  addReal(entries, 0, laneSum(x));
  addReal(entries, stride, laneSum(y));
  if (dimension == 3) addReal(entries, 2 * stride, laneSum(z));
}

/** From the moduli that were stored for each point. */
export function addMappedTangent(dimension: i32, points: i32, scratch: usize): void {
  for (let a = 0; a < rowsIn(scratch).corners; a++) {
    addColumn(dimension, points, a, 0, scratch);
    addColumn(dimension, points, a, 1, scratch);
    if (dimension == 3) addColumn(3, points, a, 2, scratch);
  }
}
