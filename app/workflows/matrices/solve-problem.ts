import { NumericalError } from '../../../fem/model/errors.ts';
import { movedOnNotice } from '../../../solver/auto/rule.ts';
import { SolverError } from '../../../solver/errors.ts';
import { settled, type MethodChoice } from '../../../solver/methods/methods.ts';
import type { Workspace } from '../../../solver/threads/workspace.ts';
import { UnsuitableMethod } from '../../../solver/unsuitable-method.ts';
import { InputError } from '../../base/errors.ts';
import { attempt, RoundingError, type Solution } from './attempt.ts';
import type { LinearProblem } from './linear-problem.ts';
import { advice, candidates, objection, rulesOut } from './suitability.ts';

function remedy(error: SolverError, problem: LinearProblem, tried: string[]): string {
  if (error instanceof RoundingError)
    return `To accept that, give --tolerance 1e${Math.ceil(Math.log10(2 * error.residual))}`;
  const meaning: Partial<Record<SolverError['failure'], string>> = {
    'indefinite matrix': 'The matrix is not positive definite. ',
    'singular matrix': 'The matrix is singular, or this method is not stable on it. ',
    'no convergence':
      'The matrix may be nearly singular, or an iterative method may need more maxIterations. ',
    'not finite': 'Check the scale of the entries. ',
  };
  return `${meaning[error.failure] ?? ''}${advice(problem, tried, error.failure)}`;
}

/** Solves to the tolerance, or throws. `auto` tries each method that could take the matrix until one succeeds. */
export async function solveProblem(
  name: string,
  workspace: Workspace,
  problem: LinearProblem,
  asked: MethodChoice,
  tolerance: number,
): Promise<Solution> {
  const choice = settled(asked);
  const automatic = choice.method === 'auto';
  const methods = automatic ? candidates(problem, workspace.heap.freeBytes) : [choice.method];
  const refusal = objection(methods[0] ?? 'least-squares', problem);
  if (refusal || methods.length === 0) {
    throw new InputError(
      `${name}: ${choice.method} cannot take this matrix, since ${refusal}. ${advice(problem, [choice.method])}.`,
    );
  }
  const failures = new Map<string, SolverError>();
  for (const [index, method] of methods.entries()) {
    if ([...failures.values()].some(({ failure }) => rulesOut(failure, method))) continue;
    const later = automatic ? methods.slice(index + 1) : undefined;
    try {
      const solution = await workspace.heap.temporarily(() =>
        attempt(workspace, problem, { ...choice, method }, tolerance, later),
      );
      const tried = [...failures.keys(), method];
      const moves = [...failures.values()].map(({ message }, k) =>
        movedOnNotice(tried[k], message, tried[k + 1]),
      );
      return { ...solution, warnings: [...moves, ...solution.warnings] };
    } catch (error) {
      if (error instanceof UnsuitableMethod) throw new InputError(`${name}: ${error.message}.`);
      if (!(error instanceof SolverError)) throw error;
      failures.set(method, error);
      // Another method would meet the same rounding, or the same lost threads.
      if (error instanceof RoundingError || error.failure === 'thread failure') break;
    }
  }
  const lines = [...failures].map(([method, error], k) => {
    const place = error.row === undefined ? '' : ` (at unknown ${error.row + 1})`;
    const fix = k === failures.size - 1 ? ` ${remedy(error, problem, methods)}.` : '';
    return `${name}: ${method} failed: ${error.message}${place}.${fix}`;
  });
  throw new NumericalError(lines.join('\n'));
}
