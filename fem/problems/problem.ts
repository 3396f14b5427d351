import type { Spectrum } from '../../solver/krylov/lanczos.ts';
import type { Hints } from '../space/state.ts';
import type { LinearSystem } from './linear-system.ts';
import type { SolverHistory } from './solver-history.ts';

/** The equations of one field, with the other fields at their trial values. */
export interface Problem {
  readonly system: LinearSystem;
  readonly solverHistory: SolverHistory;
  readonly rhs: Float64Array;
  assemble(timeStep: number): void;
  /** Improves the field's trial values. An answer that is not final may have a `loosened` tolerance. */
  solve(timeStep: number, loosened?: number): Promise<void>;
  /** Updates what the other problems take from the field. */
  share?(): void;
  /** Called when the state has been rolled back or restored. */
  rewind(): void;
  /** Of the matrix last assembled. */
  spectrum(): Promise<Spectrum>;
  /** The problem's own arrays. */
  hints(): Hints;
}
