// Plane stress for any material: ε_zz is the strain at which σ_zz = 0, so it depends on the damage and the state.
import { real, setReal } from '../../../solver/kernels/memory';
import { addOuter, moduliRow } from '../algebra/moduli';
import { Material, Point, STRESS, TANGENT } from '../materials/point';

const ZZ: i32 = 2;
const MAX_ITERATIONS: i32 = 100;
/** As a part of the strain. */
const SETTLED: f64 = 1e-12;

/** σ ← σ + D_z step, and D ← D − D_z ⊗ D_z / D_zz. D_zz stays, so that D is still definite. No strain meets it. */
function eliminate(point: Point, step: f64): void {
  const column = point.work, stress = changetype<usize>(point.stress); // prettier-ignore
  memory.copy(column, moduliRow(point.tangent, ZZ), 32);
  const stiffness = real(column, ZZ);
  for (let i = 0; i < 4; i++) setReal(stress, i, real(stress, i) + step * real(column, i));
  if (stiffness > 0) addOuter(4, -1 / stiffness, column, point.tangent);
  setReal(moduliRow(point.tangent, ZZ), ZZ, stiffness);
}

/** Newton's method on σ_zz, from the elastic ε_zz. σ_zz rises with ε_zz, so a step that leaves the bracket is bisected. */
export function condense(point: Point, wanted: i32, material: Material): void {
  const e = point.strain;
  // The body holds λ* = 2λμ/(λ + 2μ).
  e.zz = (-point.lambda / (2 * point.mu)) * (e.xx + e.yy);
  point.lambda *= (2 * point.mu) / (2 * point.mu - point.lambda);
  let low: f64 = -Infinity, high: f64 = Infinity; // prettier-ignore
  for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
    memory.copy(point.newState, point.oldState, <usize>(8 * point.body.stateReals));
    material(point, wanted | STRESS | TANGENT);
    const stiffness = real(moduliRow(point.tangent, ZZ), ZZ);
    const step = stiffness > 0 ? -point.stress.zz / stiffness : 0;
    const size = abs(e.xx) + abs(e.yy) + abs(e.zz) + abs(e.xy);
    if (min(abs(step), high - low) <= SETTLED * size) return eliminate(point, step);
    if (step > 0) low = e.zz;
    else high = e.zz;
    const next = e.zz + step;
    e.zz = next > low && next < high ? next : 0.5 * (low + high);
  }
  // The solve that asked then fails, and says that a value is not finite.
  point.stress.xx = point.energy = point.driving = NaN;
}
