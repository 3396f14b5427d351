// The linear shape functions of each shape, at any point of it.
import { SWEEPS, type GaussPoint } from './interpolation.ts';
import { isSimplex, QUADRILATERAL, SHAPES } from './shapes.ts';

type Values = Pick<GaussPoint, 'values' | 'slopes'>;

/** At the reference coordinates ξ, η and ζ, each from 0 to 1. A pyramid is a square that shrinks to its apex at ζ = 1. */
export function shapeFunctions(shape: number, at: readonly number[]): Values {
  const { dimension } = SHAPES[shape];
  const own = at.slice(0, dimension);
  if (isSimplex(shape)) {
    const values = [own.reduce((rest, part) => rest - part, 1), ...own];
    return {
      values,
      slopes: own.map((_, axis) => values.map((_, a) => Number(a === axis + 1) - Number(a === 0))),
    };
  }
  const sweep = SWEEPS[shape];
  const { values, slopes } = shapeFunctions(sweep?.base ?? QUADRILATERAL, at);
  const height = own[dimension - 1];
  if (!sweep) {
    const shrunk = (base: readonly number[], apex: number): number[] => [
      ...base.map((value) => value * (1 - height)),
      apex,
    ];
    return {
      values: shrunk(values, height),
      slopes: [...slopes.map((slope) => shrunk(slope, 0)), [...values.map((value) => -value), 1]],
    };
  }
  const product = (across: readonly number[], along: number[]): number[] =>
    sweep.from.map((corner, a) => across[corner] * along[sweep.ends[a]]);
  const level = [1 - height, height];
  return {
    values: product(values, level),
    slopes: [...slopes.map((slope) => product(slope, level)), product(values, [-1, 1])],
  };
}
