import { findNodes } from '../../../solver/auto/matrix-traits.ts';
import { patienceWith } from '../../../solver/auto/rule.ts';
import { DENSE_ALGORITHMS, isDense } from '../../../solver/dense/algorithms.ts';
import { DenseSolver } from '../../../solver/dense/dense-solver.ts';
import { SolverError } from '../../../solver/errors.ts';
import {
  METHODS,
  type AnalysedSolver,
  type MethodChoice,
  type MethodName,
  type Notify,
} from '../../../solver/methods/methods.ts';
import { normOf, productOf } from '../../../solver/sparse/entries.ts';
import type { LinearSolver } from '../../../solver/sparse/linear-solver.ts';
import type { Workspace } from '../../../solver/threads/workspace.ts';
import type { LinearProblem } from './linear-problem.ts';
import { unusedOptions } from './method-choice.ts';

export interface Solution {
  readonly x: Float64Array;
  readonly used: AnalysedSolver['used'];
  readonly iterations: number;
  /** |b − A x| / |b|, from the entries as they were read. */
  readonly residual: number;
  /** For analysing, factoring and solving. */
  readonly seconds: number;
  readonly facts: Record<string, unknown>;
  readonly warnings: string[];
}

const PROBE_GAIN = 0.01;

/** The method worked, but double precision cannot reach the tolerance. */
export class RoundingError extends SolverError {
  constructor(readonly residual: number) {
    super('no convergence', `rounding stops the relative residual at ${residual.toExponential(1)}`);
  }
}

function analyse(
  workspace: Workspace,
  { a, compressed }: LinearProblem,
  choice: MethodChoice,
  notify: Notify,
): AnalysedSolver {
  const { method } = choice;
  if (isDense(method))
    return { solver: new DenseSolver(workspace, a, DENSE_ALGORITHMS[method], choice), used: { method } };
  if (!compressed) throw new Error(`${method} needs a square matrix`);
  const size = method === 'amg' ? findNodes(compressed)?.size : undefined;
  return METHODS[method].analyse(compressed.toBlockMatrix(workspace, size), choice, notify);
}

/**
 * An iterative method can converge on a singular matrix, if b is in its range. An irregular vector is not: about
 * 1/√n of it is out of reach. So `auto` tries one, while it still has a factor to turn to.
 */
async function assertNotSingular({ heap }: Workspace, solver: LinearSolver, unknowns: number): Promise<void> {
  const irregular = heap.copyF64(
    Float64Array.from({ length: unknowns }, (_, i) => 0.5 + Math.sin((i + 1) ** 2)),
  );
  await solver.solve(irregular, heap.f64(unknowns), PROBE_GAIN / Math.sqrt(unknowns));
}

/** Solves with one method, to the tolerance, or throws. `later` are the methods that `auto` has left, if it chose this one. */
export async function attempt(
  workspace: Workspace,
  problem: LinearProblem,
  choice: MethodChoice,
  tolerance: number,
  later?: MethodName[],
): Promise<Solution> {
  const { a, b } = problem;
  const warnings = unusedOptions(choice).map((key) => `${choice.method} has no use for the option ${key}`);
  const x = workspace.heap.f64(a.columns);
  const scale = normOf(b);
  // A power of two, so that the squares in the solver's norms neither overflow nor vanish, and nothing is rounded.
  const unit = scale === 0 ? 1 : 2 ** Math.floor(Math.log2(scale));
  const patience = later && patienceWith(choice.method, later[0]);
  const started = performance.now();
  // There is no second matrix, so a factor need keep nothing for refactoring in part.
  const { solver, used } = analyse(workspace, problem, { partial: false, ...choice, patience }, (notice) =>
    warnings.push(notice),
  );
  solver.update();
  const report = await solver.solve(workspace.heap.copyF64(b.map((value) => value / unit)), x, tolerance);
  if (later?.includes('cholesky') && !isDense(choice.method))
    await assertNotSingular(workspace, solver, a.rows);
  const seconds = (performance.now() - started) / 1000;

  const solution = Float64Array.from(x, (value) => value * unit);
  const residual = normOf(productOf(a, solution).map((value, i) => b[i] - value)) / (scale || 1);
  if (!Number.isFinite(residual)) throw new SolverError('not finite', 'the solution overflows');
  const overdetermined = a.rows > a.columns;
  const judged = overdetermined ? report.residual : residual;
  if (judged > tolerance) throw new RoundingError(judged);
  const facts = { ...solver.facts?.(), ...(overdetermined && { normalResidual: report.residual }) };
  if ('rank' in facts && Number(facts.rank) < a.columns)
    warnings.push(
      `the matrix is singular, with rank ${facts.rank} of ${a.columns}, so this solution is one of many`,
    );
  if (scale === 0)
    warnings.push('the right-hand side is zero, and so is the solution. Give another with --rhs');
  return { x: solution, used, iterations: report.iterations, residual, seconds, facts, warnings };
}
