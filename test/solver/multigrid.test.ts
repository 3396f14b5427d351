import { expect, test } from 'vitest';
import { ConjugateGradients } from '../../solver/krylov/conjugate-gradients.ts';
import { METHODS } from '../../solver/methods/methods.ts';
import { Arena } from '../../solver/multigrid/arena.ts';
import { galerkinProduct } from '../../solver/multigrid/galerkin.ts';
import { buildLevels } from '../../solver/multigrid/hierarchy.ts';
import { Multigrid } from '../../solver/multigrid/multigrid.ts';
import { finestOperator } from '../../solver/multigrid/operator.ts';
import { Smoother } from '../../solver/multigrid/smoother.ts';
import { Transfer } from '../../solver/multigrid/transfer.ts';
import { rigidMode, rigidModeCount } from '../../solver/sparse/rigid-modes.ts';
import {
  dominantMatrix,
  eachEntry,
  fromDense,
  graphOf,
  laplacian,
  openWorkspace,
  plainDot,
  plainProduct,
  plainResidual,
  randomEdges,
  randomNumbers,
  relativeError,
  vectorOf,
} from './matrices.ts';
import { truss } from './truss.ts';

async function solve(matrix, layout?, b = vectorOf(matrix, Math.cos)) {
  const { solver } = METHODS.amg.analyse(matrix, { layout }, () => undefined);
  const x = matrix.vectors.create();
  solver.update();
  const { iterations } = await solver.solve(b, x, 1e-9);
  expect(plainResidual(matrix, b, x)).toBeLessThan(1.01e-9);
  return { iterations, x };
}

test.each([2, 3])(
  'in %iD, aggregates give rigid motions exactly, and the coarse matrix is Pᵀ A P',
  (size) => {
    const workspace = openWorkspace(2);
    const { matrix, layout } = truss(workspace, size === 2 ? [40, 30] : [11, 10, 10], { supported: false });
    const arena = new Arena(workspace.heap.u8(2e7));
    const fine = finestOperator(matrix, layout);
    const transfer = new Transfer(fine, arena, 1, { threshold: 0.08, damping: 0.8, negligible: 0.04 });
    const coarse = galerkinProduct(fine, transfer, arena);
    const modes = rigidModeCount(size, layout);
    const [fineLanes, coarseLanes] = size === 2 ? [2, 4] : [4, 8];
    const prolonged = (valueAt) => {
      const [from, to] = [
        workspace.heap.f32(coarseLanes * coarse.rows),
        workspace.heap.f32(fineLanes * fine.rows),
      ];
      for (let row = 0; row < coarse.rows; row++)
        for (let k = 0; k < modes; k++) from[coarseLanes * row + k + Math.floor(k / 3)] = valueAt(row, k);
      transfer.prolong(from, to);
      return vectorOf(matrix, (i) => to[fineLanes * Math.floor(i / size) + (i % size)]);
    };
    const layoutOf = ({ points }) => ({
      dimension: size,
      points: points.filter((_, index) => index % 4 < 3),
    });
    const [nodes, centres] = [fine, coarse].map(layoutOf);
    for (let mode = 0; mode < modes; mode++) {
      const motion = prolonged((row, k) =>
        k < size ? rigidMode(mode, size, row, k, centres, [0, 0, 0]) : Number(k === mode),
      );
      const exact = vectorOf(matrix, (i) =>
        rigidMode(mode, size, Math.floor(i / size), i % size, nodes, [0, 0, 0]),
      );
      expect(relativeError(motion, exact)).toBeLessThan(1e-6);
    }

    const rough = (row, k) => Math.sin(row * modes + k);
    let energy = 0;
    for (let row = 0, at = 0; row < coarse.rows; row++) {
      for (const column of coarse.columns
        .subarray(coarse.rowStart[row], coarse.rowStart[row + 1])
        .filter((j) => j <= row))
        for (let k = 0; k < modes * modes; k++)
          energy +=
            (column < row ? 2 : 1) *
            rough(row, Math.floor(k / modes)) *
            coarse.values[at++] *
            rough(column, k % modes);
    }
    const u = prolonged(rough);
    expect(energy / plainDot(u, plainProduct(matrix, u))).toBeCloseTo(1, 5);
  },
);

test.each([1, 2, 3])(
  'the cycle is symmetric and positive, with blocks of %i cut across three threads',
  (size) => {
    const matrix = dominantMatrix(
      openWorkspace(3),
      graphOf(1600, randomEdges(1600, 2, randomNumbers(5))),
      size,
    );
    const multigrid = new Multigrid(matrix);
    multigrid.update();
    const [u, v] = [Math.sin, (i) => Math.cos(i * i)].map((valueAt) => vectorOf(matrix, valueAt));
    const [mu, mv] = [matrix.vectors.create(), matrix.vectors.create()];
    const [uu, vv] = [multigrid.apply(u, mu), multigrid.apply(v, mv)];
    expect(uu / plainDot(u, mu)).toBeCloseTo(1, 12);
    expect(Math.min(uu, vv)).toBeGreaterThan(0);
    expect((plainDot(u, mv) - plainDot(v, mu)) / Math.sqrt(uu * vv)).toBeCloseTo(0, 6);
  },
);

test('iterations grow by less than half on a grid with 25 times the nodes', async () => {
  const workspace = openWorkspace();
  const [small, large] = [
    await solve(laplacian(workspace, 30, 30)),
    await solve(laplacian(workspace, 150, 150)),
  ];
  expect(large.iterations).toBeLessThan(1.5 * small.iterations);
  expect(large.iterations).toBeLessThan(20);
});

test('a stiff piece that floats in soft ground takes few iterations, thanks to the rotations', async () => {
  const stiffness = (x, y) => (Math.max(Math.abs(x - 20), Math.abs(y - 20)) < 12 ? 1e5 : 1);
  const { matrix, layout } = truss(openWorkspace(), [40, 40], { stiffness });
  const [withRotations, without] = [await solve(matrix, layout), await solve(matrix)];
  expect(withRotations.iterations).toBeLessThan(35);
  expect(withRotations.iterations).toBeLessThan(without.iterations);
});

test('flat cells, whose aggregates are rows of nodes, do not break the cycle down', async () => {
  const stiffness = (_x, _y, _z, upright) => (upright ? 100 : 1);
  const { matrix, layout } = truss(openWorkspace(), [8, 24, 8], { stiffness });
  expect((await solve(matrix, layout)).iterations).toBeLessThan(60);
});

test.each([1e-60, 1e60])('entries of %d, beyond single precision, change nothing', async (unit) => {
  const matrix = laplacian(openWorkspace(), 30, 30);
  const plain = await solve(matrix);
  matrix.values.forEach((value, index) => (matrix.values[index] = unit * value));
  expect((await solve(matrix)).iterations).toBe(plain.iterations);
});

test('a solve on several threads repeats bit for bit', async () => {
  const once = async () => {
    const { matrix, layout } = truss(openWorkspace(3), [12, 12, 12]);
    return [...(await solve(matrix, layout)).x];
  };
  expect(await once()).toEqual(await once());
});

test('the levels are kept while they work, and rebuilt in place when a crack spoils them', async () => {
  const matrix = laplacian(openWorkspace(), 60, 60);
  const multigrid = new Multigrid(matrix);
  const solver = new ConjugateGradients(matrix, multigrid);
  const [b, x] = [vectorOf(matrix, () => 1), matrix.vectors.create()];
  const solveAgain = async () => {
    solver.update();
    const { iterations } = await solver.solve(b, x.fill(0), 1e-8);
    expect(plainResidual(matrix, b, x)).toBeLessThan(1.01e-8);
    return iterations;
  };
  const first = await solveAgain();
  const { freeBytes } = matrix.workspace.heap;
  matrix.values.forEach((value, index) => (matrix.values[index] = 0.9 * value));
  for (let step = 0; step < 5; step++) await solveAgain();
  expect(multigrid.memo().builds).toBe(1);

  const piece = (node) =>
    Math.floor(((node % 60) + 5) / 10) + 7 * Math.floor((Math.floor(node / 60) + 5) / 10);
  eachEntry(matrix, (i, j, index) => {
    if (piece(i) === piece(j)) return;
    matrix.values[matrix.pattern.diagonal[i]] += (1 - 1e-4) * matrix.values[index];
    matrix.values[index] *= 1e-4;
  });
  await solveAgain();
  expect(multigrid.memo().builds).toBe(2);
  expect(await solveAgain()).toBeLessThan(3 * first);
  expect(matrix.workspace.heap.freeBytes).toBe(freeBytes);
});

test('unknowns that are held after the set-up stay exactly zero', async () => {
  const matrix = laplacian(openWorkspace(2), 40, 40);
  const { solver } = METHODS.amg.analyse(matrix, {}, () => undefined);
  const [b, x] = [vectorOf(matrix, () => 1), matrix.vectors.create()];
  solver.update();
  await solver.solve(b, x, 1e-9);
  const held = matrix.workspace.heap.u8(1600);
  held.forEach((_, node) => (held[node] = Number(node % 40 < 13)));
  matrix.hold(held, b);
  solver.update();
  await solver.solve(b, x.fill(0), 1e-9);
  expect(plainResidual(matrix, b, x)).toBeLessThan(1.01e-9);
  expect(x.filter((value, node) => held[node] && value !== 0)).toHaveLength(0);
});

test('an arena that is too small gives fewer levels, and no error', () => {
  const workspace = openWorkspace();
  const operator = finestOperator(laplacian(workspace, 100, 100));
  const depthIn = (bytes) =>
    buildLevels(operator, new Smoother(operator, workspace.heap), new Arena(workspace.heap.u8(bytes)), 1)
      .depth;
  expect([depthIn(1000), depthIn(1e7)]).toEqual([1, 4]);
});

test('a singular matrix fails within a few hundred iterations', async () => {
  const { matrix, layout } = truss(openWorkspace(), [12, 12], { supported: false });
  await expect(solve(matrix, layout)).rejects.toThrow(/did not fall tenfold in 500|≤ 0|stalls/);
});

test('a diagonal matrix and a star are solved, and an indefinite matrix is refused', async () => {
  const workspace = openWorkspace();
  expect((await solve(dominantMatrix(workspace, graphOf(300, []), 1))).iterations).toBeLessThan(4);
  const spokes = Array.from({ length: 2000 }, (_, node) => [0, node]);
  await solve(dominantMatrix(workspace, graphOf(2000, spokes), 1));
  const indefinite = fromDense(workspace, [
    [1, 2],
    [2, 1],
  ]);
  await expect(solve(indefinite)).rejects.toMatchObject({ failure: expect.stringMatching(/^indefinite/) });
});
