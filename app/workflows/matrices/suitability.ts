// Which method can take which matrix.
import { matrixTraits } from '../../../solver/auto/matrix-traits.ts';
import { rankMethods } from '../../../solver/auto/rule.ts';
import { DENSE_ALGORITHMS, isDense } from '../../../solver/dense/algorithms.ts';
import { DENSE_LIMIT, DENSE_LONG_SIDE, fitsDense } from '../../../solver/dense/dense-solver.ts';
import type { SolverFailure } from '../../../solver/errors.ts';
import { METHODS, type MethodName } from '../../../solver/methods/methods.ts';
import type { LinearProblem } from './linear-problem.ts';

/** The methods that need no positive diagonal. All others are for positive definite matrices. */
const TAKE_ANY_DIAGONAL = [
  'ldlt',
  'dense-ldlt',
  'dense-ldm',
  'least-squares',
  'dense-sqr',
  'dense-skul',
  'dense-brsi',
];
/** Up to this size a dense factorisation takes a few milliseconds. */
const SMALL = 500;
const MOST_ADVISED = 3;

const count = (value: number): string => value.toLocaleString('en');

/** Why the method cannot take this matrix, if that shows without solving. */
export function objection(method: string, problem: LinearProblem): string | undefined {
  const { a, compressed, asymmetry, leastDiagonal } = problem;
  const takes = isDense(method) ? DENSE_ALGORITHMS[method].takes : 'symmetric';
  const shape = `${count(a.rows)} × ${count(a.columns)}`;
  if (!compressed && takes !== 'any') return `it is not square, but ${shape}`;
  if (compressed && asymmetry && takes === 'symmetric') {
    const entry = (i: number, j: number): string => `entry (${i + 1}, ${j + 1}) is ${compressed.at(i, j)}`;
    return `it is not symmetric: ${entry(...asymmetry)}, and ${entry(asymmetry[1], asymmetry[0])}`;
  }
  if (isDense(method) && !fitsDense(a.rows, a.columns)) {
    const rectangle = compressed ? '' : `, or as many entries with up to ${count(DENSE_LONG_SIDE)} to a side`;
    return `it is too large: ${shape}, where the dense methods take ${count(DENSE_LIMIT)} × ${count(DENSE_LIMIT)}${rectangle}`;
  }
  const { row, value } = leastDiagonal;
  if (value > 0 || TAKE_ANY_DIAGONAL.includes(method) || (value === 0 && method === 'dense-pivoted'))
    return undefined;
  return `it is not positive definite: its diagonal entry in row ${row + 1} is ${value}`;
}

/** A matrix that one method finds indefinite or singular is not for those that need it positive definite. The two sparse factors are of one size. */
export function rulesOut(failure: SolverFailure | undefined, method: string): boolean {
  if (failure === 'out of memory') return method === 'cholesky' || method === 'ldlt';
  const needsDefinite = !TAKE_ANY_DIAGONAL.includes(method) && method !== 'dense-pivoted';
  return needsDefinite && (failure === 'indefinite matrix' || failure === 'singular matrix');
}

/** What `auto` tries, in order: the methods that a run would, then those that take more kinds of matrix. */
export function candidates(problem: LinearProblem, freeBytes: number): MethodName[] {
  const { a, compressed } = problem;
  const small = a.rows <= SMALL ? ['dense-cholesky'] : [];
  const definite = compressed ? rankMethods(matrixTraits(compressed, freeBytes), METHODS) : [];
  const general = compressed ? 'dense-sqr' : 'least-squares';
  return [...small, ...definite, 'ldlt', 'dense-pivoted', general].filter(
    (method): method is MethodName => !objection(method, problem),
  );
}

/** The methods to turn to, after `failed` were refused or ended in `failure`. */
export function advice(problem: LinearProblem, failed: readonly string[], failure?: SolverFailure): string {
  const others = Object.entries({
    cholesky: 'sparse, positive definite',
    amg: 'iterative, positive definite, for large systems',
    ic0: 'iterative, positive definite',
    ldlt: 'sparse and symmetric: indefinite, or semidefinite with a consistent right-hand side',
    'dense-pivoted': 'semidefinite; it gives the rank',
    ...(problem.compressed
      ? { 'dense-sqr': 'any square matrix that is not singular' }
      : { 'least-squares': 'any shape, of full rank' }),
  }).filter(
    ([method]) => !failed.includes(method) && !rulesOut(failure, method) && !objection(method, problem),
  );
  if (others.length > 0)
    return `Use --method ${others
      .slice(0, MOST_ADVISED)
      .map(([method, takes]) => `${method} (${takes})`)
      .join(', or ')}`;
  if (failure)
    return 'No other method takes it. Remove the equations or unknowns that depend on others, or rescale them';
  return `No method takes it: beyond ${count(DENSE_LIMIT)} × ${count(DENSE_LIMIT)} entries, a matrix must be square and symmetric`;
}
