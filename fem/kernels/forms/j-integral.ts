// The domain integrals of a crack, for a virtual growth q e₁. The axis e₁ points ahead, e₂ is normal to the crack and e₃
// runs along its front. Each integral is ∫ (flux · ∇q + source · q), so it is Σ qₐ Fₐ for any nodal q. This finds the Fₐ.
import { addReal, clearReals, real, realAddress, setReal } from '../../../solver/kernels/memory';
import { outOfLine } from '../../../solver/kernels/out-of-line';
import { entry, setRow, setSymmetric, turn } from '../algebra/square';
import { Tensor } from '../algebra/tensor';
import { dotOf, setVector, vectorAt } from '../algebra/vector';
import {
  gradientAt,
  measureCell,
  nodeWeight,
  overRadius,
  shapeGradient,
  valueAt,
  volumeAt,
} from '../elements/element';
import { gradientRow } from '../kinematics/strain';
import { ENERGY, STRESS } from '../materials/point';
import { cornerCount, nodeOf } from '../mesh/body';
import { TANGENT_PAIRS } from '../mesh/scratch';
import { intoRows, owns } from '../mesh/traverse';
import { respond, Solid } from './solid';
import { tipGradient, tipStress } from './tip-fields';

/** A frame is e₁, e₂, the coordinates x₁ and x₂ from the front, and the curvatures c₁ and c₂, with ∂eₐ/∂x₃ = cₐ e₃. */
export const FRAME_REALS: i32 = 10;
/** J, then the interaction with each of the three modes. */
export const INTEGRALS: i32 = 4;

// No tangent is formed here, so its room holds a point's tensors, in the axes of the frame.
const FRAME: i32 = TANGENT_PAIRS;
const AXES: i32 = FRAME + FRAME_REALS;
const SLOPE: i32 = AXES + 9;
const SIGMA: i32 = SLOPE + 9;
const TIP_SLOPE: i32 = SIGMA + 9;
const TIP_SIGMA: i32 = TIP_SLOPE + 9;
const SPARE: i32 = TIP_SIGMA + 9;

@unmanaged
export class ReleasedEnergy extends Solid {
  cells: usize;
  count: i32;
  /** At the nodes of those cells. In axisymmetry the curvatures follow from the radius. */
  frames: usize;
  /** 3 for the interaction integrals, or 0 for J alone. */
  modes: i32;
  /** The Fₐ. */
  releases: usize;

  clear(_size: i32, first: i32, end: i32): void {
    clearReals(this.releases, INTEGRALS * first, INTEGRALS * end);
  }

  addCell(dimension: i32, _size: i32, cell: i32, first: i32, end: i32, scratch: usize): void {
    const body = this.body, corners = cornerCount(dimension, body, cell); // prettier-ignore
    const axes = realAddress(scratch, AXES), local = realAddress(scratch, SPARE), flux = vectorAt(local, 1); // prettier-ignore
    for (let index = 0, count = measureCell(body, cell, scratch); index < count; index++) {
      const point = respond(this, cell, index, STRESS | ENERGY, scratch);
      outOfLine(takeFrame)(this, cell, index, scratch);
      const hoop = body.axisymmetric ? overRadius(body, cell, index, this.displacement, 2) : 0;
      outOfLine(turnFields)(this, hoop, point.stress, scratch);
      let heating: f64 = 0;
      if (this.temperature) {
        const rise = gradientAt(
          dimension,
          body,
          cell,
          index,
          this.temperature,
          1,
          scratch,
          gradientRow(scratch, 3),
        );
        heating = real(body.expansion, cell) * dotOf(dimension, rise, vectorAt(axes, 0));
      }
      for (let mode = 0; mode <= this.modes; mode++) {
        const source =
          mode == 0
            ? ownTerms(point.energy, heating, scratch)
            : outOfLine(mixedTerms)(this, cell, mode, point.degradation, heating, scratch);
        for (let k = 0; k < 3; k++)
          setReal(
            local,
            3 + k,
            real(local, 0) * entry(axes, 0, k) +
              real(local, 1) * entry(axes, 1, k) +
              real(local, 2) * entry(axes, 2, k),
          );
        for (let a = 0; a < corners; a++) {
          const node = nodeOf(dimension, body, cell, a);
          if (!owns(first, end, node)) continue;
          const value = nodeWeight(body, cell, index, a) / (ISOPARAMETRIC ? 1 : corners);
          const density = dotOf(dimension, flux, shapeGradient(scratch, index, a)) + source * value;
          addReal(this.releases, INTEGRALS * node + mode, volumeAt(scratch, index) * density);
        }
      }
    }
  }
}

function takeFrame(form: ReleasedEnergy, cell: i32, index: i32, scratch: usize): void {
  const body = form.body, frame = realAddress(scratch, FRAME), axes = realAddress(scratch, AXES); // prettier-ignore
  for (let k = 0; k < FRAME_REALS; k++)
    setReal(frame, k, valueAt(body, cell, index, realAddress(form.frames, k), FRAME_REALS));
  const a = vectorAt(frame, 0), b = vectorAt(frame, 1); // prettier-ignore
  // Between the nodes of a curved front the axes come out a little short.
  const first = 1 / (sqrt(dotOf(3, a, a)) || 1), second = 1 / (sqrt(dotOf(3, b, b)) || 1); // prettier-ignore
  setVector(a, first * a.x, first * a.y, first * a.z);
  setVector(b, second * b.x, second * b.y, second * b.z);
  setRow(axes, 0, a.x, a.y, a.z);
  setRow(axes, 1, b.x, b.y, b.z);
  setRow(axes, 2, a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x);
  if (!body.axisymmetric) return;
  const radius = valueAt(body, cell, index, body.coordinates, 3);
  setReal(frame, 8, a.x / radius);
  setReal(frame, 9, b.x / radius);
}

/** Takes ∇u, as `respond` left it, and the stress into the axes of the frame. */
function turnFields(form: ReleasedEnergy, hoop: f64, stress: Tensor, scratch: usize): void {
  const axes = realAddress(scratch, AXES), spare = realAddress(scratch, SPARE), size = form.body.components; // prettier-ignore
  clearReals(spare, 0, 9);
  for (let row = 0; row < size; row++) {
    const slope = gradientRow(scratch, row);
    setRow(spare, size == 1 ? 2 : row, slope.x, slope.y, size == 3 ? slope.z : 0);
  }
  if (size == 2) setReal(spare, 8, hoop);
  turn(axes, spare, realAddress(scratch, SLOPE));
  setSymmetric(spare, stress);
  turn(axes, spare, realAddress(scratch, SIGMA));
}

/** Σᵢ Aᵢⱼ Bᵢₖ */
function columns(a: usize, j: i32, b: usize, k: i32): f64 {
  return entry(a, 0, j) * entry(b, 0, k) + entry(a, 1, j) * entry(b, 1, k) + entry(a, 2, j) * entry(b, 2, k);
}

function traceOf(square: usize): f64 {
  return entry(square, 0, 0) + entry(square, 1, 1) + entry(square, 2, 2);
}

/** J has the flux σᵢⱼ uᵢ,₁ − W δ₁ⱼ, which is left in `SPARE`, and the source c₁ (σᵢ₃ uᵢ,₃ − W) + tr σ α T,₁. */
function ownTerms(energy: f64, heating: f64, scratch: usize): f64 {
  const u = realAddress(scratch, SLOPE), s = realAddress(scratch, SIGMA); // prettier-ignore
  setRow(
    realAddress(scratch, SPARE),
    0,
    columns(s, 0, u, 0) - energy,
    columns(s, 1, u, 0),
    columns(s, 2, u, 0),
  );
  return real(scratch, FRAME + 8) * (columns(s, 2, u, 2) - energy) + traceOf(s) * heating;
}

/**
 * The same for the terms of J that mix the body's field with the tip's field of a mode, whose gradient is v and whose
 * stress is τ. That is a plane field. Bent round a curved front it is out of balance and incompatible, which adds
 * div τ · u,₁ and σᵢ₃ vᵢ₁,₃ to the source.
 */
function mixedTerms(
  form: ReleasedEnergy,
  cell: i32,
  mode: i32,
  degradation: f64,
  heating: f64,
  scratch: usize,
): f64 {
  const u = realAddress(scratch, SLOPE), s = realAddress(scratch, SIGMA), frame = realAddress(scratch, FRAME); // prettier-ignore
  const v = realAddress(scratch, TIP_SLOPE), tau = realAddress(scratch, TIP_SIGMA), body = form.body; // prettier-ignore
  const lambda = real(body.lambda, cell), mu = real(body.mu, cell), c1 = real(frame, 8), c2 = real(frame, 9); // prettier-ignore
  tipGradient(mode, lambda, mu, real(frame, 6), real(frame, 7), v);
  tipStress(degradation * lambda, degradation * mu, body.planeStress, v, tau);
  const mutual = columns(s, 0, v, 0) + columns(s, 1, v, 1);
  for (let j = 0; j < 3; j++)
    setReal(scratch, SPARE + j, columns(s, j, v, 0) + columns(tau, j, u, 0) - (j == 0 ? mutual : 0));
  const unbalanced =
    c1 * (columns(tau, 0, u, 0) - entry(tau, 2, 2) * entry(u, 0, 0) + entry(tau, 2, 0) * entry(u, 2, 0)) +
    c2 * (columns(tau, 1, u, 0) - entry(tau, 2, 2) * entry(u, 1, 0) + entry(tau, 2, 1) * entry(u, 2, 0));
  const incompatible =
    entry(s, 2, 2) * (c1 * entry(v, 0, 0) + c2 * entry(v, 1, 0)) -
    entry(v, 2, 0) * (c1 * entry(s, 0, 2) + c2 * entry(s, 1, 2));
  return c1 * (columns(tau, 2, u, 2) - mutual) + unbalanced + incompatible + traceOf(tau) * heating;
}

export function releasedEnergy(share: i32, shares: i32, form: ReleasedEnergy): void {
  intoRows(form.body.dimension, form.body.components, share, shares, form, form.cells, form.count);
}
