/** A function of the damage at one point, with its first two derivatives. */
@unmanaged
export class Curve {
  value: f64;
  slope: f64;
  curvature: f64;
}

export function setCurve(curve: Curve, value: f64, slope: f64, curvature: f64): void {
  curve.value = value;
  curve.slope = slope;
  curve.curvature = curvature;
}
