import { formatPoint } from '../meshes/geometry.ts';
import type { Point } from '../meshes/mesh.ts';
import { ModelError, type KeyPath } from './errors.ts';

/** A value that may vary with position and time. */
export interface Field {
  readonly path: KeyPath;
  readonly variesInSpace: boolean;
  readonly variesInTime: boolean;
  at(x: number, y: number, z: number, t: number): number;
}

/** " at (0.5, 1, 0) when t = 2", with only what the fields depend on. */
export function describePlace(fields: readonly Field[], point: Point, t: number): string {
  const where = fields.some((field) => field.variesInSpace) ? ` at ${formatPoint(point, 3)}` : '';
  return where + (fields.some((field) => field.variesInTime) ? ` when t = ${t}` : '');
}

export function finiteValue(field: Field, point: Point, t: number): number {
  const value = field.at(point[0], point[1], point[2], t);
  if (Number.isFinite(value)) return value;
  throw new ModelError(
    field.path,
    `the value is ${Number.isNaN(value) ? 'not a number' : 'infinite'}${describePlace([field], point, t)}. ` +
      'Look for a division by zero, or a root or logarithm of a negative number',
  );
}
