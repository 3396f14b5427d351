import type { Mesh } from '../../meshes/mesh.ts';
import type { Axis } from '../model/model.ts';
import type { Releases } from './releases.ts';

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
  readonly releases: Releases;
}
