// The handbook's formulas for the standard specimens, in x = a/W. They are those of ASTM E399 and E647, Tada's
// Stress Analysis of Cracks Handbook, and Kanninen's beam on an elastic foundation.
import { range, sum } from 'd3-array';

export const SPECIMEN_TYPES = [
  'compact-tension',
  'three-point-bend',
  'single-edge-tension',
  'centre-cracked-tension',
  'double-cantilever',
] as const;
export type SpecimenType = (typeof SPECIMEN_TYPES)[number];

export interface Specimen {
  readonly type: SpecimenType;
  readonly width: number;
  readonly crack: number;
  /** Of one arm of a double cantilever. */
  readonly height?: number;
  readonly size?: number;
}

interface Formulas {
  /** K B √W / P */
  readonly intensity: (x: number) => number;
  /** The mouth's opening, times E′ B / P. */
  readonly opening: (x: number) => number;
  /** The load's displacement, times E′ B / P. It only plans the steps. */
  readonly stroke: (x: number) => number;
  /** The x for which these hold, and at which the crack would be through. */
  readonly valid: readonly [least: number, most: number];
  readonly through: number;
}

/** Over the width: the whole length of the two strips in tension, and the span of the beam. */
export const LENGTHS = { edge: 3, centre: 2.5, span: 4 };
export const armHeight = ({ width, height = width / 10 }: Specimen): number => height;

const { PI, sqrt, cos, sin, tan, log } = Math;
const polynomial = (x: number, ...terms: number[]): number => sum(terms, (term, power) => term * x ** power);
const INTERVALS = 50;

/** Irwin's relation: each tip adds 2 ∫ f² dx to the compliance of the sound part. */
const withCrack =
  (sound: number, intensity: Formulas['intensity'], tips: number = 1) =>
  (x: number): number =>
    sound +
    (2 * tips * x * sum(range(0.5, INTERVALS), (at) => intensity((at * x) / INTERVALS) ** 2)) / INTERVALS;

const compact: Formulas = {
  intensity: (x) => ((2 + x) * polynomial(x, 0.886, 4.64, -13.32, 14.72, -5.6)) / (1 - x) ** 1.5,
  opening: (x) =>
    (1 + 0.25 / x) *
    ((1 + x) / (1 - x)) ** 2 *
    polynomial(x, 1.61369, 12.6778, -14.2311, -16.6102, 35.0499, -14.4943),
  stroke: (x) => ((1 + x) / (1 - x)) ** 2 * polynomial(x, 2.163, 12.219, -20.065, -0.9925, 20.609, -9.9314),
  valid: [0.25, 0.8],
  through: 1,
};

const bendIntensity = (x: number): number =>
  (LENGTHS.span * 3 * sqrt(x) * (1.99 - x * (1 - x) * polynomial(x, 2.15, -3.93, 2.7))) /
  (2 * (1 + 2 * x) * (1 - x) ** 1.5);
const bend: Formulas = {
  intensity: bendIntensity,
  opening: (x) => 6 * LENGTHS.span * x * (polynomial(x, 0.76, -2.28, 3.87, -2.04) + 0.66 / (1 - x) ** 2),
  // Bending gives 16, and shear and the dents under the three points about 6 more.
  stroke: withCrack(22, bendIntensity),
  valid: [0.1, 0.8],
  through: 1,
};

const edgeIntensity = (x: number): number =>
  (sqrt(2 * tan((PI * x) / 2)) * (0.752 + 2.02 * x + 0.37 * (1 - sin((PI * x) / 2)) ** 3)) /
  cos((PI * x) / 2);
const edge: Formulas = {
  intensity: edgeIntensity,
  opening: (x) => (4 * x * (1.46 + 3.42 * (1 - cos((PI * x) / 2)))) / cos((PI * x) / 2) ** 2,
  stroke: withCrack(LENGTHS.edge, edgeIntensity),
  valid: [0.1, 0.8],
  through: 1,
};

const centreIntensity = (x: number): number =>
  sqrt((PI * x) / cos(PI * x)) * polynomial((2 * x) ** 2, 1, -0.025, 0.06);
const centre: Formulas = {
  intensity: centreIntensity,
  opening: (x) =>
    4 * x * (polynomial(2 * x, -0.071, -0.535, 0.169, -0.09, 0.02) - (1.071 * log(1 - 2 * x)) / (2 * x)),
  stroke: withCrack(LENGTHS.centre, centreIntensity, 2),
  valid: [0.05, 0.4],
  through: 0.5,
};

/** Each arm, h W high, bends as a cantilever that is longer by 0.64 of its height. */
function cantilevers(h: number): Formulas {
  const opening = (x: number): number => 8 * (x / h + 0.64) ** 3;
  return {
    intensity: (x) => sqrt(12 / h) * (x / h + 0.64),
    opening,
    stroke: opening,
    valid: [2 * h, 1 - 3 * h],
    through: 1,
  };
}

export const formulasOf = (specimen: Specimen): Formulas =>
  ({
    'compact-tension': compact,
    'three-point-bend': bend,
    'single-edge-tension': edge,
    'centre-cracked-tension': centre,
    'double-cantilever': cantilevers(armHeight(specimen) / specimen.width),
  })[specimen.type];

export interface Material {
  readonly KIc: number;
  /** E′ */
  readonly modulus: number;
  readonly thickness: number;
}

/** The state in which a crack of this length grows. */
export function critical(
  specimen: Specimen,
  { KIc, modulus, thickness }: Material,
  crack: number = specimen.crack,
): Record<'force' | 'opening' | 'stroke', number> {
  const { intensity, opening, stroke } = formulasOf(specimen);
  const x = crack / specimen.width;
  const force = (KIc * thickness * sqrt(specimen.width)) / intensity(x);
  const unit = force / (modulus * thickness);
  return { force, opening: unit * opening(x), stroke: unit * stroke(x) };
}
