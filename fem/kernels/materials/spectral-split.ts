// The negative principal strains drive no damage: ψ⁻ = λ ⟨tr ε⟩₋²/2 + μ Σ ⟨εᵢ⟩₋².
import { real } from '../../../solver/kernels/memory';
import { outOfLine } from '../../../solver/kernels/out-of-line';
import { addOuter, addVolumetric } from '../algebra/moduli';
import { diagonalise, PRINCIPAL_REALS, principalAxis } from '../algebra/principal';
import { Tensor, tensorAt, trace } from '../algebra/tensor';

function negativeSquare(value: f64): f64 {
  return value < 0 ? value * value : 0;
}

export function spectralEnergy(lambda: f64, mu: f64, e: Tensor, work: usize): f64 {
  outOfLine(diagonalise)(e, work);
  const squares =
    negativeSquare(real(work, 0)) + negativeSquare(real(work, 1)) + negativeSquare(real(work, 2));
  return 0.5 * lambda * negativeSquare(trace(e)) + mu * squares;
}

/** (⟨a⟩₋ − ⟨b⟩₋) / (a − b). It divides only where the signs differ, so equal and zero values are safe. */
function secant(a: f64, b: f64): f64 {
  const least = min(a, b);
  const most = max(a, b);
  return least >= 0 ? 0 : most < 0 ? 1 : least / (least - most);
}

/** D += λ H(−tr ε) I⊗I + 2μ Σᵢⱼ secant(εᵢ, εⱼ) Mᵢⱼ⊗Mᵢⱼ, with Mᵢⱼ the symmetric part of nᵢ⊗nⱼ. */
export function addSpectralTangent(
  order: i32,
  lambda: f64,
  mu: f64,
  e: Tensor,
  work: usize,
  moduli: usize,
): void {
  outOfLine(diagonalise)(e, work);
  if (trace(e) < 0) addVolumetric(lambda, moduli);
  const m = tensorAt(work, PRINCIPAL_REALS);
  for (let i = 0; i < 3; i++) {
    // In 2D the third axis is z, and no shear involves it.
    for (let j = order == 4 && i == 2 ? 2 : 0; j <= i; j++) {
      const weight = (i == j ? 2 : 4) * mu * secant(real(work, i), real(work, j));
      if (weight == 0) continue;
      const a = principalAxis(work, i);
      const b = principalAxis(work, j);
      m.xx = a.x * b.x;
      m.yy = a.y * b.y;
      m.zz = a.z * b.z;
      m.xy = 0.5 * (a.x * b.y + a.y * b.x);
      m.yz = 0.5 * (a.y * b.z + a.z * b.y);
      m.xz = 0.5 * (a.x * b.z + a.z * b.x);
      addOuter(order, weight, changetype<usize>(m), moduli);
    }
  }
}
