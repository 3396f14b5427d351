import { expect, test } from 'vitest';
import { METHODS } from '../../../solver/methods/methods.ts';
import { UnsuitableMethod } from '../../../solver/unsuitable-method.ts';
import {
  dominantMatrix,
  eachEntry,
  graphOf,
  gridEdges,
  laplacian,
  matrixOf,
  openWorkspace,
  plainDot,
  plainResidual,
  randomNumbers,
  vectorOf,
} from '../matrices.ts';

const ITERATIVE = ['inv', 'inv-parallel', 'dd1', 'dd2'];
const layout = { dimension: 2, points: new Float64Array() };

function solverFor(method, matrix, options = {}) {
  const notices = [];
  const { solver, used } = METHODS[method].analyse(matrix, options, (notice) => notices.push(notice));
  return async () => {
    const [b, x] = [vectorOf(matrix, (i) => Math.cos(i * i)), matrix.vectors.create()];
    solver.update();
    const { iterations } = await solver.solve(b, x, 1e-10);
    expect(plainResidual(matrix, b, x)).toBeLessThan(1.1e-10);
    return { iterations, used, notices, b, x };
  };
}

const solve = (...setting) => solverFor(...setting)();

function ninePointGraph(width, height) {
  const edges = gridEdges(width, height);
  for (let p = 0; p < width * (height - 1); p++) {
    if (p % width > 0) edges.push([p, p + width - 1], [p - 1, p + width]);
  }
  return graphOf(width * height, edges);
}

/** W ⊗ T + C ⊗ M with random factors, and rows of the identity where `isHeld`. */
function separableEntries(width, height, seed, isHeld = (_i, _j) => false) {
  const random = randomNumbers(seed);
  const [x, y] = [width, height].map((count) => {
    const [springs, weights] = [0, 1].map(() => Array.from({ length: count + 1 }, () => 0.1 + random()));
    return {
      stiffness: (a, b) => (a === b ? springs[a] + springs[a + 1] : -springs[Math.max(a, b)]),
      mass: (a, b) => (a === b ? weights[a] : 0),
    };
  });
  return (p, q) => {
    const [i, j, k, l] = [p, q].flatMap((node) => [node % width, Math.floor(node / width)]);
    if (isHeld(i, j) || isHeld(k, l)) return Number(p === q);
    return 1e3 * (y.mass(j, l) * x.stiffness(i, k) + y.stiffness(j, l) * x.mass(i, k));
  };
}

const onGrid = (workspace, width, height, entries) =>
  matrixOf(workspace, graphOf(width * height, gridEdges(width, height)), 1, entries);

test.each(ITERATIVE)(
  '%s solves nine-point matrices of mixed signs, on grids of any shape',
  async (method) => {
    const workspace = openWorkspace();
    for (const [width, height] of [1, 2, 3, 8].flatMap((a) => [1, 2, 3, 4, 11].map((b) => [a, b]))) {
      const matrix = dominantMatrix(workspace, ninePointGraph(width, height), 1);
      for (const domains of [1, 2, 3, 4, 5, 99]) await solve(method, matrix, { lineLength: width, domains });
    }
  },
);

// The tridiagonal part of the inverse of a 2 × 2 block is all of it.
test.each([
  ['inv', 2, undefined],
  ['inv-parallel', 2, 2],
  ['dd1', 2, 2],
  ['dd2', 2, 2],
  ['dd1', 1, 5],
])('%s drops nothing from lines of %i', async (method, lineLength, domains) => {
  const matrix = dominantMatrix(openWorkspace(), graphOf(17 * lineLength, gridEdges(lineLength, 17)), 1);
  expect((await solve(method, matrix, { lineLength, domains })).iterations).toBe(1);
});

test.each([...ITERATIVE, 'fast-poisson'])('%s takes the same steps on three threads', async (method) => {
  const [alone, shared] = await Promise.all(
    [1, 3].map((threads) => solve(method, laplacian(openWorkspace(threads), 41, 45), { domains: 7 })),
  );
  expect(shared.iterations).toBe(alone.iterations);
  expect([...shared.x]).toEqual([...alone.x].map((value) => expect.closeTo(value, 10)));
});

test('a pivot that fails in a definite matrix does not stop the solve', async () => {
  // Of rank one but for a small shift, so that it is indefinite without its corners.
  const v = [1, 1, 1, -1];
  const matrix = matrixOf(
    openWorkspace(),
    ninePointGraph(2, 2),
    1,
    (p, q) => v[p] * v[q] + 0.01 * Number(p === q),
  );
  const { b, x } = await solve('inv', matrix, { lineLength: 2 });
  // By Sherman and Morrison's formula.
  expect([...x]).toEqual(v.map((vi, i) => expect.closeTo((b[i] - (vi * plainDot(v, b)) / 4.01) / 0.01, 6)));
});

test.each([
  ['no supports', () => false],
  ['the first and last lines held', (_, j) => j === 0 || j === 12],
  ['a side, a column and a line inside held', (i, j) => i === 0 || i === 4 || j === 5],
])('fast-poisson is exact on uneven grids, with %s', async (_, isHeld) => {
  const workspace = openWorkspace();
  for (const width of [2, 9, 30]) {
    const matrix = onGrid(workspace, width, 13, separableEntries(width, 13, width, isHeld));
    for (const domains of [1, 2, 3, 7]) {
      const { iterations, notices } = await solve('fast-poisson', matrix, { domains, lineLength: width });
      expect([iterations, notices]).toEqual([1, []]);
    }
  }
});

test("fast-poisson follows a model's matrix, and says once when it is no longer separable", async () => {
  const matrix = onGrid(openWorkspace(), 9, 13, separableEntries(9, 13, 1));
  const solveAgain = solverFor('fast-poisson', matrix, { layout });
  expect((await solveAgain()).iterations).toBe(1);
  const changed = separableEntries(9, 13, 2);
  eachEntry(matrix, (p, q, index) => (matrix.values[index] = changed(p, q)));
  expect(await solveAgain()).toMatchObject({ iterations: 1, notices: [] });

  matrix.values[matrix.pattern.diagonal[50]] *= 2;
  await solveAgain();
  expect((await solveAgain()).notices).toEqual([expect.stringContaining('went on as inv-parallel')]);
  await expect(solve('fast-poisson', matrix)).rejects.toThrow(/not separable, since row 51 /);
});

test('the line length is found from the matrix, and too many strips are cut down aloud', async () => {
  const workspace = openWorkspace();
  for (const matrix of [laplacian(workspace, 6, 7), dominantMatrix(workspace, ninePointGraph(6, 7), 1)]) {
    expect(await solve('dd1', matrix, { domains: 5 })).toMatchObject({
      used: { lineLength: 6, domains: 4 },
      notices: [expect.stringContaining('7 grid lines have no room for 5 strips')],
    });
  }
});

test.each([
  [{ lineLength: 5 }, [], /42 unknowns do not make whole lines of 5\. Its lineLength is 6/],
  [{ lineLength: 14 }, [], /couples unknowns 1 and 7, which are not neighbours/],
  [{ lineLength: 6 }, [[6, 11]], /couples unknowns 7 and 12.*cholesky/],
  [{}, [[0, 30]], /not numbered as those of a regular grid.*cholesky/],
])('a matrix that does not fit %j is refused', (options, strays, message) => {
  const matrix = dominantMatrix(openWorkspace(), graphOf(42, [...gridEdges(6, 7), ...strays]), 1);
  expect(() => solverFor('inv', matrix, options)).toThrow(UnsuitableMethod);
  expect(() => solverFor('inv', matrix, options)).toThrow(message);
});
