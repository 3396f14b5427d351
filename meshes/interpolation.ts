// The linear shape functions of each shape, tabulated at the points of its Gauss rule.
import { HEXAHEDRON, LINE, PYRAMID, QUADRILATERAL, TETRAHEDRON, TRIANGLE, WEDGE } from './shapes.ts';

export interface GaussPoint {
  readonly weight: number;
  /** Nₐ, for each corner a. */
  readonly values: readonly number[];
  /** ∂Nₐ/∂ξ for each corner, then ∂Nₐ/∂η and ∂Nₐ/∂ζ as far as the shape has them. */
  readonly slopes: readonly (readonly number[])[];
}

type Rule = readonly GaussPoint[];

/** The rule of degree 2, which has a point near each corner. On a line it is of degree 3. */
function simplexRule(dimension: number): Rule {
  const corners = Array.from({ length: dimension + 1 }, (_, corner) => corner);
  const far = (1 - 1 / Math.sqrt(dimension + 2)) / (dimension + 1);
  return corners.map((near) => ({
    weight: 1 / corners.reduce((factorial, corner) => factorial * (corner + 1), 1),
    values: corners.map((a) => (a === near ? 1 - dimension * far : far)),
    slopes: corners.slice(1).map((end) => corners.map((a) => Number(a === end) - Number(a === 0))),
  }));
}

/** A base swept along a new axis. Corner a is corner `from[a]` of the base, at the end `ends[a]` of the sweep. */
export const SWEEPS: Record<number, { base: number; from: number[]; ends: number[] } | undefined> = {
  [QUADRILATERAL]: { base: LINE, from: [0, 1, 1, 0], ends: [0, 0, 1, 1] },
  [HEXAHEDRON]: { base: QUADRILATERAL, from: [0, 1, 2, 3, 0, 1, 2, 3], ends: [0, 0, 0, 0, 1, 1, 1, 1] },
  [WEDGE]: { base: TRIANGLE, from: [0, 1, 2, 0, 1, 2], ends: [0, 0, 0, 1, 1, 1] },
};

function sweptRule(base: Rule, from: number[], ends: number[]): Rule {
  return simplexRule(1).flatMap((level) => {
    const product = (across: readonly number[], along: readonly number[]): number[] =>
      from.map((corner, a) => across[corner] * along[ends[a]]);
    return base.map(({ weight, values, slopes }) => ({
      weight: weight * level.weight,
      values: product(values, level.values),
      slopes: [...slopes.map((slope) => product(slope, level.values)), product(values, level.slopes[0])],
    }));
  });
}

/** A square that shrinks to the apex at ζ = 1. Its Jacobian has the factor (1 − ζ)², so the rule in ζ is Gauss-Jacobi. */
function pyramidRule(): Rule {
  return [-1, 1].flatMap((side) => {
    const height = 1 / 3 + (side * Math.sqrt(10)) / 15;
    const shrunk = (values: readonly number[]): number[] => values.map((value) => value * (1 - height));
    return gaussRule(QUADRILATERAL).map(({ weight, values, slopes }) => ({
      weight: (weight * (1 / 6 - (side * Math.sqrt(10)) / 48)) / (1 - height) ** 2,
      values: [...shrunk(values), height],
      slopes: [...slopes.map((slope) => [...shrunk(slope), 0]), [...values.map((value) => -value), 1]],
    }));
  });
}

function buildRule(shape: number): Rule {
  const sweep = SWEEPS[shape];
  if (sweep) return sweptRule(gaussRule(sweep.base), sweep.from, sweep.ends);
  switch (shape) {
    case LINE:
      return simplexRule(1);
    case TRIANGLE:
      return simplexRule(2);
    case TETRAHEDRON:
      return simplexRule(3);
    case PYRAMID:
      return pyramidRule();
    default:
      return [{ weight: 1, values: [1], slopes: [] }];
  }
}

const rules: Rule[] = [];

/** Full integration: exact for the product of two shape functions on an undistorted cell. */
export function gaussRule(shape: number): Rule {
  return (rules[shape] ??= buildRule(shape));
}

const centres: Rule[] = [];

/** One point, with the mean of the shape functions and of their slopes. */
export function centreRule(shape: number): Rule {
  if (centres[shape]) return centres[shape];
  const rule = gaussRule(shape);
  const weight = rule.reduce((sum, point) => sum + point.weight, 0);
  const mean = (pick: (point: GaussPoint) => readonly number[]): number[] =>
    pick(rule[0]).map((_, a) => rule.reduce((sum, point) => sum + point.weight * pick(point)[a], 0) / weight);
  const slopes = rule[0].slopes.map((_, axis) => mean((point) => point.slopes[axis]));
  return (centres[shape] = [{ weight, values: mean((point) => point.values), slopes }]);
}
