import type { Mesh, Point } from '../../meshes/mesh.ts';
import type { Axis } from '../model/model.ts';

/** The state after the last finished step. The arrays are the simulation's own, and change with the next. */
export interface Fields {
  readonly mesh: Mesh;
  readonly axes: readonly Axis[];
  readonly displacement: Float64Array;
  readonly damage: Float64Array;
  /** A step earlier. */
  readonly damageBefore: Float64Array;
  readonly temperature?: Float64Array;
  stress(): Float64Array;
  /** In 2D, for growth along a unit direction. */
  energyReleaseRate(tip: Point, direction: Point, radius: number): number;
}
