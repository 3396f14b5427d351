import { expect, test } from 'vitest';
import { matrixTraits } from '../../solver/auto/matrix-traits.ts';
import { rankMethods } from '../../solver/auto/rule.ts';
import { METHODS, settled } from '../../solver/methods/methods.ts';
import { CompressedRows } from '../../solver/sparse/compressed-rows.ts';
import { entriesOf } from '../../solver/sparse/entries.ts';
import { eachEntry, laplacian, openWorkspace, plainResidual, toDense, vectorOf } from './matrices.ts';
import { truss } from './truss.ts';

const PLANE = { rows: 200_000, blocks: 1_400_000, size: 2, dimension: 2, room: 4e9 };
const SOLID = { rows: 1e6, blocks: 15e6, size: 3, dimension: 3, room: 2e9 };

test.each([
  [{ ...SOLID, rows: 100, blocks: 1500 }, ['cholesky', 'amg', 'ic0']],
  [{ ...SOLID, rows: 10_000, blocks: 150_000 }, ['amg', 'cholesky', 'ic0']],
  [SOLID, ['amg', 'ic0']],
  [{ ...SOLID, room: 1e9 }, ['ic0']],
  [PLANE, ['amg', 'cholesky', 'ic0']],
  [{ ...PLANE, contrast: 1000 }, ['cholesky', 'amg', 'ic0']],
  [{ ...PLANE, contrast: 1000, room: 5e8 }, ['amg', 'ic0']],
  [{ ...PLANE, unfamiliar: true }, ['cholesky', 'ic0', 'amg']],
  [{ ...PLANE, size: 1, reach: 0.1 }, ['jacobi', 'ic0', 'cholesky']],
  [{ ...PLANE, size: 1, reach: 3 }, ['ic0', 'amg', 'cholesky']],
  [{ ...PLANE, size: 1, reach: 30 }, ['amg', 'cholesky', 'ic0']],
])('the rule ranks %j as %j', (traits, ranked) => {
  expect(rankMethods(traits, METHODS)).toEqual(ranked);
});

test('an ordering turns auto into ic0, and leaves a named method alone', () => {
  const methods = ['auto', 'ic0-diagonal'].map((method) => settled({ method, ordering: 'natural' }).method);
  expect(methods).toEqual(['ic0', 'ic0-diagonal']);
});

const bare = (matrix) => new CompressedRows(entriesOf(matrix));

test("a bare matrix's graph and entries tell what kind of problem it is", () => {
  const workspace = openWorkspace();
  const plane = laplacian(workspace, 48, 48);
  const traits = (matrix) => matrixTraits(bare(matrix), 1e9);
  expect(traits(plane)).toMatchObject({
    dimension: 2,
    size: 1,
    contrast: 1,
    reach: Infinity,
    unfamiliar: false,
  });
  expect(traits(truss(workspace, [9, 9, 9]).matrix)).toMatchObject({ dimension: 3, size: 3, rows: 729 });
  // With ℓ = 2 h, the diagonal of −ℓ² ∇²u + u is 4.25 ℓ².
  eachEntry(plane, (i, j, index) => i === j && (plane.values[index] = 4.25));
  expect(traits(plane).reach).toBeCloseTo(2, 0);
  eachEntry(plane, (i, j, index) => (plane.values[index] *= (1 + (i % 5)) * (1 + (j % 5))));
  expect(traits(plane)).toMatchObject({ unfamiliar: true, reach: Infinity });
});

test('a bare matrix goes back into the node blocks that it came from', () => {
  const workspace = openWorkspace();
  const { matrix } = truss(workspace, [4, 3, 3]);
  expect(toDense(bare(matrix).toBlockMatrix(workspace, 3))).toEqual(toDense(matrix));
});

async function solveByAuto(matrix, options) {
  const notices = [];
  const analysed = METHODS.auto.analyse(matrix, options, (notice) => notices.push(notice));
  const [b, x] = [vectorOf(matrix, () => 1), matrix.vectors.create()];
  analysed.solver.update();
  await analysed.solver.solve(b, x, 1e-9);
  expect(plainResidual(matrix, b, x)).toBeLessThan(1.01e-9);
  return { method: analysed.used.method, notices };
}

test('a method that stalls gives way to the next, which says so', async () => {
  const strip = laplacian(openWorkspace(), 3000, 3);
  // Held at its ends only, so that a change must travel the whole length.
  eachEntry(
    strip,
    (i, j, index) => i === j && i % 3000 > 0 && (strip.values[index] -= Number(i < 3000 || i >= 6000)),
  );
  expect(await solveByAuto(strip, { traits: { reach: 1 } })).toEqual({
    method: 'amg',
    notices: ['auto moved from ic0 to amg, since the residual did not fall tenfold in 200 iterations'],
  });
});

test('maxIterations moves auto on, as far as the factor', async () => {
  const { method, notices } = await solveByAuto(laplacian(openWorkspace(), 30, 30), {
    traits: { reach: 1 },
    maxIterations: 2,
  });
  expect([method, notices.length]).toEqual(['cholesky', 2]);
});

test('a matrix that is singular, or indefinite, ends in an error', async () => {
  const { matrix, layout } = truss(openWorkspace(), [9, 9, 9], { supported: false });
  await expect(solveByAuto(matrix, { layout })).rejects.toMatchObject({
    failure: expect.stringMatching(/^(singular|indefinite) matrix/),
  });
  const shifted = laplacian(openWorkspace(), 130, 130);
  eachEntry(shifted, (i, j, index) => i === j && (shifted.values[index] = 3.9));
  await expect(solveByAuto(shifted, {})).rejects.toMatchObject({ failure: 'indefinite matrix' });
});
