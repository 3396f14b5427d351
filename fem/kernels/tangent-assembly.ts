// The stiffness matrix of any law on simplices, from each cell's tangent. Each share fills the rows of its own nodes.
import { blockAt, Matrix } from '../../solver/kernels/matrix';
import { addReal, real, realAddress, setReal, shareStart } from '../../solver/kernels/memory';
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
import { moduliRow, orderOf, strainRow } from './moduli';
import { dotOf, Vector, vectorAt } from './simplex';
import { addNodalForce, Tensor } from './strain';
import { keptTangent, sampleTangent } from './tangents';

/** stress ← volume · D B, where B is the strain of a unit displacement along `axis` of a node with gradient g. */
function unitStress(dimension: i32, moduli: usize, volume: f64, g: Vector, axis: i32, stress: usize): void {
  const byX = moduliRow(moduli, strainRow(dimension, axis, 0));
  const byY = moduliRow(moduli, strainRow(dimension, axis, 1));
  const byZ = moduliRow(moduli, strainRow(dimension, axis, 2));
  const x = volume * g.x;
  const y = volume * g.y;
  const z = dimension == 2 && axis == 1 ? 0 : volume * g.z;
  for (let i = 0; i < orderOf(dimension); i++)
    setReal(stress, i, real(byX, i) * x + real(byY, i) * y + real(byZ, i) * z);
}

function tangentRows(
  dimension: i32,
  share: i32,
  shares: i32,
  body: Body,
  matrix: Matrix,
  u: usize,
  damage: usize,
  k: f64,
  kept: usize,
): void {
  const first = shareStart(body.nodes, share, shares);
  const end = shareStart(body.nodes, share + 1, shares);
  const scratch = scratchOf(body, share);
  const stress = realAddress(scratch, WORK);
  const size = matrix.size;
  clearRows(size, matrix, first, end);
  for (let cell = firstCell(body, share), last = endCell(body, share); cell < last; cell++) {
    if (!touches(dimension, body, cell, first, end)) continue;
    const volume = simplexVolume(body, cell, scratch);
    const moduli = kept
      ? keptTangent(orderOf(dimension), kept, cell)
      : sampleTangent(dimension, body, cell, 0, u, damage, k, scratch);
    for (let a = 0; a <= dimension; a++) {
      const node = nodeOf(dimension, body, cell, a);
      if (!owns(first, end, node)) continue;
      const row = rowOf(size, matrix, node);
      const slots = slotsOf(dimension, body, cell, a);
      const own = vectorAt(scratch, a);
      for (let axis = 0; axis < size; axis++) {
        unitStress(dimension, moduli, volume, own, axis, stress);
        for (let b = 0; b <= dimension; b++) {
          const entries = realAddress(blockAt(size, row, slotAt(slots, b)), size * axis);
          const other = vectorAt(scratch, b);
          // Anti-plane shear has the shear modulus alone.
          if (size == 1) addReal(entries, 0, volume * real(moduliRow(moduli, 3), 3) * dotOf(2, own, other));
          else addNodalForce(dimension, changetype<Tensor>(stress), other, entries);
        }
      }
    }
  }
}

/** K ← ∫ ε(v) : ∂σ/∂ε : ε(w) at u. Given `kept`, it takes the tangents from there. */
export function assembleTangent(
  share: i32,
  shares: i32,
  body: Body,
  matrix: Matrix,
  u: usize,
  damage: usize,
  residualStiffness: f64,
  kept: usize,
): void {
  if (body.dimension == 2) tangentRows(2, share, shares, body, matrix, u, damage, residualStiffness, kept);
  else tangentRows(3, share, shares, body, matrix, u, damage, residualStiffness, kept);
}
