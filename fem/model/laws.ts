// What TypeScript needs to know of the laws. Their formulas are in fem/kernels.

export const SPLITS = ['none', 'volumetric-deviatoric', 'spectral', 'star-convex'] as const;

interface CrackLaw {
  /** c, in γ = (α(d)/ℓ + ℓ|∇d|²)/c. A crack one cell wide takes Gc (1 + h/(cℓ)). */
  readonly normaliser: number;
  /** σ²ℓ/(E Gc) at the peak of a uniform bar. A cohesive law has none, as its strength is given. */
  readonly strengthFactor?: number;
  /** The damage beyond which a uniform bar softens. */
  readonly damageAtPeak: number;
}

export const CRACK_LAWS: Record<'AT2' | 'AT1' | 'PF-CZM' | 'none', CrackLaw> = {
  AT2: { normaliser: 2, strengthFactor: 27 / 256, damageAtPeak: 0.25 },
  AT1: { normaliser: 8 / 3, strengthFactor: 3 / 8, damageAtPeak: 0 },
  'PF-CZM': { normaliser: Math.PI, damageAtPeak: 0 },
  // A stress analysis: every cell is unbreakable, and the damage is not solved for.
  none: { normaliser: 1, strengthFactor: 1, damageAtPeak: 1 },
};

/** PF-CZM's g(d) = P / (P + Q), with P = (1 − d)^exponent and Q = a₁ d (1 + a₂ d + a₃ d²). */
export const SOFTENINGS = {
  linear: { exponent: 2, a2: -0.5, a3: 0 },
  exponential: { exponent: 2.5, a2: 2 ** (5 / 3) - 3, a3: 0 },
  cornelissen: { exponent: 2, a2: 1.3868, a3: 0.9107 },
};
