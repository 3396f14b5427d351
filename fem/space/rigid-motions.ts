import { formatPoint } from '../../meshes/geometry.ts';
import type { Point } from '../../meshes/mesh.ts';
import { AXES, type Axis } from '../model/model.ts';

/** A piece's own coordinates, in which a unit rotation moves it about as far as a unit translation. */
export interface Frame {
  readonly centre: Point;
  readonly size: number;
}

const NEGLIGIBLE = 1e-6;

/** Which of the six rigid motions (along x, y, z, then about x, y, z) a model with these axes has. */
export function rigidModes(axes: readonly Axis[]): number[] {
  return [[2], [0, 1, 5], [0, 1, 2, 3, 4, 5]][axes.length - 1];
}

/** How far each of the six motions moves a point along one axis. */
export function modeValues({ centre, size }: Frame, point: Point, axis: Axis): number[] {
  const x = (point[0] - centre[0]) / size;
  const y = (point[1] - centre[1]) / size;
  const z = (point[2] - centre[2]) / size;
  return axis === 'x' ? [1, 0, 0, 0, z, -y] : axis === 'y' ? [0, 1, 0, -z, 0, x] : [0, 0, 1, y, -x, 0];
}

function tidy(point: number[], size: number): Point {
  return point.map((value) => (Math.abs(value) < NEGLIGIBLE * size ? 0 : value)) as Point;
}

function describeDirection(vector: number[], dimension: number): string {
  const unit = tidy(
    vector.map((value) => value / Math.hypot(...vector)),
    1,
  );
  return unit.filter(Boolean).length === 1 ? AXES[unit.findIndex(Boolean)] : formatPoint(unit, dimension);
}

/** Says in words what a combination of the six motions does. */
export function describeMotion(weights: number[], { centre, size }: Frame, dimension: number): string {
  const [shift, spin] = [weights.slice(0, 3), weights.slice(3)];
  const rate = Math.hypot(...spin);
  if (rate < NEGLIGIBLE * Math.hypot(...shift)) return `move along ${describeDirection(shift, dimension)}`;
  // The axis passes through centre + ω × v / |ω|².
  const pivot = centre.map((coordinate, k) => {
    const [i, j] = [(k + 1) % 3, (k + 2) % 3];
    return coordinate + (size * (spin[i] * shift[j] - spin[j] * shift[i])) / rate ** 2;
  });
  const place = formatPoint(tidy(pivot, size), dimension);
  return `rotate about ${dimension === 2 ? place : `the axis along ${describeDirection(spin, 3)} through ${place}`}`;
}
