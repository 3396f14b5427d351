// Solvers by name, with their answers checked by plain arithmetic.
import { expect } from 'vitest';
import { METHODS } from '../../solver/methods/methods.ts';
import { graphOf, matrixOf, plainResidual } from './matrices.ts';

/** Analysed and updated. Its notices go into the list. */
export function solverFor(matrix, method, options = {}, notices = []) {
  const { solver } = METHODS[method].analyse(matrix, options, (notice) => notices.push(notice));
  solver.update();
  return solver;
}

/** Solves from zero, and recomputes the residual, which may be over the tolerance by the factor `slack`. */
export async function checkedSolve(matrix, solver, b, tolerance, slack = 1.01) {
  const x = matrix.vectors.create();
  const { iterations } = await solver.solve(b, x, tolerance);
  expect(plainResidual(matrix, b, x)).toBeLessThan(slack * tolerance);
  return { x, iterations };
}

/** A graph Laplacian with no support, times a number that rounds. Each connected piece has one zero eigenvalue. */
export function floating(workspace, rows, edges) {
  const graph = graphOf(rows, edges);
  const degree = (i) => graph.rowStart[i + 1] - graph.rowStart[i] - 1;
  return matrixOf(workspace, graph, 1, (i, j) => (i === j ? degree(i) : -1) / 3);
}
