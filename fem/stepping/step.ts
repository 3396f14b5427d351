// What passes from one step to the next, and so to a finer mesh or through a checkpoint.
import type { Mesh } from '../../meshes/mesh.ts';
import type { FieldName } from '../model/model.ts';
import type { Energies } from '../observers/measures.ts';
import type { Reaction } from '../observers/reactions.ts';
import type { Hints, Solution } from '../space/state.ts';

type Vector = Float64Array;

export interface Outcome extends Energies {
  readonly t: number;
  readonly maxDamage: number;
  /** Of the stiffness matrix of the last displacement solve, if it was asked for. */
  readonly conditionNumber?: number;
}

export interface Step extends Outcome {
  /** From 1. */
  readonly step: number;
  readonly passes: number;
  readonly reactions: Reaction[];
  /** Absent if the run was resumed from a checkpoint without it. */
  readonly externalWork?: number;
  /** What the temperature has put in so far, if there is one. */
  readonly thermalWork?: number;
  /** The net force on the body, as a part of the largest force so far. */
  readonly imbalance: number;
  readonly iterations: Record<FieldName, number>;
}

/** What the forces on the body have come to, over the finished steps. */
export interface Ledger {
  /** The work of the loads and of the supports that move. Absent if that of the earlier steps is not known. */
  readonly work?: number;
  readonly thermalWork?: number;
  /** The largest `Balance.scale` so far. */
  readonly largestForce: number;
  /** The last step's reactions, at each constrained unknown in turn. */
  readonly supportForces: Vector;
}

/** How far a run under control has come. */
export interface PathPoint {
  /** The controlled quantity at t = 0, and how much it has grown since. */
  readonly start: number;
  readonly gain: number;
  /** Before the first step, a guess. */
  readonly t: number;
  /** Whether no load acts at t = 0. */
  readonly isProportional: boolean;
  /** Whether the part has broken, so that the path ends here. */
  readonly isEnd?: boolean;
}

export interface SimulationState {
  /** Finished steps. */
  readonly step: number;
  /** Without the groups that the model defines. */
  readonly mesh: Mesh;
  readonly solution: Solution;
  readonly hints: Hints;
  /** The first release stored none. */
  readonly ledger?: Ledger;
  readonly path?: PathPoint;
}
