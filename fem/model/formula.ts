import { formatPoint } from '../../meshes/geometry.ts';
import type { Point } from '../../meshes/mesh.ts';
import { ModelError, type KeyPath } from './errors.ts';

/** A value that may vary with position and time. */
export interface Formula {
  readonly path: KeyPath;
  readonly variesInSpace: boolean;
  readonly variesInTime: boolean;
  at(x: number, y: number, z: number, t: number): number;
}

/** " at (0.5, 1, 0) when t = 2", with only what the formulas depend on. */
export function describePlace(formulas: readonly Formula[], point: Point, t: number): string {
  const where = formulas.some((formula) => formula.variesInSpace) ? ` at ${formatPoint(point, 3)}` : '';
  return where + (formulas.some((formula) => formula.variesInTime) ? ` when t = ${t}` : '');
}

export function finiteValue(formula: Formula, point: Point, t: number): number {
  const value = formula.at(point[0], point[1], point[2], t);
  if (Number.isFinite(value)) return value;
  throw new ModelError(
    formula.path,
    `the value is ${Number.isNaN(value) ? 'not a number' : 'infinite'}${describePlace([formula], point, t)}. ` +
      'Look for a division by zero, or a root or logarithm of a negative number',
  );
}

/** Up to `most` indices below `count`, with the first and the last. Steps of the golden ratio fall into no pattern of a grid. */
export function spreadOver(count: number, most: number): number[] {
  if (count <= most) return Array.from({ length: count }, (_, index) => index);
  return Array.from({ length: most }, (_, index) =>
    index === most - 1 ? count - 1 : Math.floor(((index + ((index * 0.618034) % 1)) * count) / most),
  );
}
