export type SolverFailure =
  | 'indefinite matrix'
  | 'indefinite preconditioner'
  | 'singular matrix'
  | 'not finite'
  | 'no convergence'
  | 'out of memory'
  | 'thread failure';

/** A solve that gave no answer. `row` is the scalar row at fault, where one is known. */
export class SolverError extends Error {
  override readonly name = 'SolverError';

  constructor(
    readonly failure: SolverFailure,
    message: string,
    readonly row?: number,
  ) {
    super(message);
  }
}
