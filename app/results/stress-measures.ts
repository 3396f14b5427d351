/** In single precision, which is enough to look at. */
interface StressMeasures {
  components: Float32Array;
  /** Three to a node, the largest first. */
  principal: Float32Array;
  vonMises: Float32Array;
}

/** From xx, yy, zz, xy, yz, xz at each node. With s the deviator, σₖ = p + ⅔ σ_v cos(θ − 2πk/3), and cos 3θ = 27 det s / (2 σ_v³). */
export function stressMeasures(stress: Float64Array): StressMeasures {
  const vonMises = new Float32Array(stress.length / 6);
  const components = new Float32Array(stress.length);
  const principal = new Float32Array(3 * vonMises.length);
  for (let node = 0, at = 0; node < vonMises.length; node++, at += 6) {
    for (let index = at; index < at + 6; index++) components[index] = stress[index];
    const mean = (stress[at] + stress[at + 1] + stress[at + 2]) / 3;
    const xx = stress[at] - mean, yy = stress[at + 1] - mean, zz = stress[at + 2] - mean; // prettier-ignore
    const xy = stress[at + 3], yz = stress[at + 4], xz = stress[at + 5]; // prettier-ignore
    const size = Math.sqrt(1.5 * (xx * xx + yy * yy + zz * zz) + 3 * (xy * xy + yz * yz + xz * xz));
    const determinant = xx * yy * zz + 2 * xy * yz * xz - xx * yz * yz - yy * xz * xz - zz * xy * xy;
    const cosine = Math.cos(
      Math.acos(Math.min(Math.max((13.5 * determinant) / (size * size * size) || 0, -1), 1)) / 3,
    );
    const spread = size * Math.sqrt((1 - cosine * cosine) / 3);
    principal[3 * node] = mean + (2 * size * cosine) / 3;
    principal[3 * node + 1] = mean - (size * cosine) / 3 + spread;
    principal[3 * node + 2] = mean - (size * cosine) / 3 - spread;
    vonMises[node] = size;
  }
  return { components, principal, vonMises };
}
