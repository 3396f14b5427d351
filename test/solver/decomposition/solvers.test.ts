import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Gmres, Stagnation } from '../../../solver/krylov/gmres.ts';
import { spectrum } from '../../../solver/krylov/lanczos.ts';
import { METHODS } from '../../../solver/methods/methods.ts';
import {
  dominantMatrix,
  fromDense,
  graphOf,
  gridEdges,
  laplacian,
  matrixOf,
  openWorkspace,
  randomEdges,
  randomNumbers,
  relativeError,
  vectorOf,
} from '../matrices.ts';
import { checkedSolve, solverFor } from '../solvers.ts';
import { fillSprings, fiveLayers, springs } from './layers.ts';

const wave = (index) => Math.sin(index);

const analysed = (matrix, { method = 'layered', ...options }, notices) =>
  solverFor(matrix, method, options, notices);
const solved = (matrix, solver, b = vectorOf(matrix, wave)) => checkedSolve(matrix, solver, b, 1e-9);

test('any choice of options solves any dominant matrix, of any block size', async () => {
  const workspace = openWorkspace();
  const options = fc.record({
    method: fc.constantFrom('layered', 'layered', 'ict'),
    domains: fc.integer({ min: 1, max: 12 }),
    partition: fc.constantFrom('material', 'graph'),
    overlap: fc.integer({ min: 0, max: 2 }),
    schwarz: fc.constantFrom('restricted', 'additive'),
    coarse: fc.boolean(),
    correction: fc.constantFrom('multiplicative', 'additive'),
  });
  const shape = fc.tuple(fc.integer({ min: 2, max: 80 }), fc.nat(6), fc.constantFrom(1, 2, 3), fc.nat());
  await fc.assert(
    fc.asyncProperty(options, shape, async (choice, [rows, perRow, size, seed]) => {
      const matrix = dominantMatrix(
        workspace,
        graphOf(rows, randomEdges(rows, perRow, randomNumbers(seed))),
        size,
      );
      await solved(matrix, analysed(matrix, choice));
    }),
    { numRuns: process.env.CI ? 300 : 60 },
  );
});

test.each([1, 2, 3])('ict is exact on a chain of blocks of size %i, which has no fill', async (size) => {
  const matrix = dominantMatrix(openWorkspace(), graphOf(50, gridEdges(50, 1)), size);
  // The second iteration removes the rounding of the single-precision factor.
  expect((await solved(matrix, analysed(matrix, { method: 'ict' }))).iterations).toBeLessThanOrEqual(2);
});

test('ict raises its drop tolerance until the factor fits its memory', async () => {
  const graph = graphOf(300, [...gridEdges(300, 1), ...randomEdges(300, 3, randomNumbers(1))]);
  const matrix = matrixOf(openWorkspace(), graph, 1, () => 0);
  fillSprings(matrix, () => 1, 1);
  const solver = analysed(matrix, { method: 'ict' });
  expect(solver.facts().dropTolerance).toBeGreaterThan(3e-3);
  expect(solver.facts().fill).toBeLessThanOrEqual(300 + 2 * (graph.columns.length - 300));
  await solved(matrix, solver);
});

test('ict shifts the diagonal where dropping breaks the factor down', async () => {
  // The determinant is 1 − a² − b² − c² + 2abc: positive, but negative once c is dropped.
  const [a, b, c] = [0.7075, 0.7075, 0.002];
  const matrix = fromDense(openWorkspace(), [
    [1, c, a],
    [c, 1, b],
    [a, b, 1],
  ]);
  const solver = analysed(matrix, { method: 'ict' });
  expect(solver.facts().shift).toBeGreaterThan(0);
  await solved(matrix, solver);
});

test.each(['ict', 'layered'])('%s fails on a singular system, and when out of iterations', async (method) => {
  const matrix = springs(openWorkspace(), 12, () => 1);
  const solve = (options) =>
    analysed(matrix, { method, ...options }).solve(
      vectorOf(matrix, () => 1),
      matrix.vectors.create(),
      1e-10,
    );
  await expect(solve({ maxIterations: 2 })).rejects.toThrow(/is still .* after 2 iterations/);
  fillSprings(matrix, () => 1, 0);
  await expect(solve({})).rejects.toMatchObject({ name: 'SolverError' });
});

test('unpreconditioned GMRES takes an iteration for each distinct eigenvalue', async () => {
  const matrix = matrixOf(openWorkspace(), graphOf(60, []), 1, (i) => 1 + (i % 7));
  const none = { update() {}, apply: (r, z) => z.set(r) };
  const gmres = new Gmres(matrix, none, { usual: 32, longest: 32 });
  gmres.update();
  expect((await solved(matrix, gmres)).iterations).toBe(7);
});

test('GMRES restarts a fast solve, outgrows its usual basis in a slow one, and says when it stagnates', async () => {
  const workspace = openWorkspace();
  const solve = (matrix, restarts) => {
    const gmres = new Gmres(matrix, { update() {}, apply: (r, z) => z.set(r) }, restarts);
    gmres.update();
    const b = vectorOf(matrix, (index) => 1 + wave(index));
    return solved(matrix, gmres, b);
  };
  const easy = matrixOf(workspace, graphOf(100, gridEdges(100, 1)), 1, (i, j) => (i === j ? 6 : -1));
  expect((await solve(easy, { usual: 6, longest: 6 })).iterations).toBeGreaterThan(6);
  const hard = laplacian(workspace, 30, 30);
  await solve(hard, { usual: 8, longest: 200 });
  await expect(solve(hard, { usual: 8, longest: 8 })).rejects.toThrow(Stagnation);
});

test('with no memory for a longer basis, layered goes on with conjugate gradients and says so', async () => {
  const workspace = openWorkspace();
  const matrix = springs(workspace, 60, fiveLayers(60));
  Object.defineProperty(workspace.heap, 'freeBytes', { value: 0 });
  const notices = [];
  const solver = analysed(matrix, { domains: 64, overlap: 0, coarse: false, partition: 'graph' }, notices);
  const b = vectorOf(matrix, (node) => fiveLayers(60)(node) ** 0.5 * (1 + wave(node)));
  await checkedSolve(matrix, solver, b, 1e-7, 1);
  expect(notices).toEqual([expect.stringMatching(/stagnates.*schwarz: additive/)]);
});

test('the memory that layered states covers a slow solve, whose basis grows', async () => {
  const workspace = openWorkspace();
  const matrix = springs(workspace, 60, () => 1);
  const [b, before] = [vectorOf(matrix, () => 1), workspace.heap.peakBytes];
  const solver = analysed(matrix, { domains: 900, overlap: 0, coarse: false });
  expect((await solved(matrix, solver, b)).iterations).toBeGreaterThan(3 * solver.facts().restart);
  const stated = METHODS.layered.bytes(3600, matrix.pattern.columns.length, 1);
  expect(workspace.heap.peakBytes - before).toBeLessThan(stated);
});

test('a basis that grew while the spectrum was sought keeps its memory to itself', async () => {
  const workspace = openWorkspace();
  const matrix = springs(workspace, 20, () => 1);
  const solver = analysed(matrix, {});
  await spectrum(matrix, solver);
  const later = workspace.heap.f64(20 * 400);
  await solved(matrix, solver);
  expect(later.every((value) => value === 0)).toBe(true);
});

test('a bare matrix shows its layers by its entries, and each gets a mode', () => {
  const facts = (modulusOf) => analysed(springs(openWorkspace(), 20, modulusOf), { domains: 1 }).facts();
  expect(facts((node) => (node < 200 ? 1 : 1e4))).toMatchObject({ groups: 2, coarseModes: 2 });
  expect(facts(fiveLayers(20))).toMatchObject({ groups: 4, coarseModes: 4 });
});

test('modes that depend on others are left out: nodes on a line have five of six', async () => {
  const matrix = dominantMatrix(openWorkspace(), graphOf(30, gridEdges(30, 1)), 3);
  const points = new Float64Array(90).map((_, k) => 0.1 * Math.floor(k / 3) * (1 + (k % 3)));
  const moduli = ({ columns }) => new Float64Array(columns.length).fill(1);
  const solver = analysed(matrix, { domains: 3, layout: { dimension: 3, points, moduli } });
  expect(solver.facts()).toMatchObject({ groups: 3, coarseModes: 15 });
  await solved(matrix, solver);
});

test.each(['restricted', 'additive'])('%s: held unknowns stay zero as their set changes', async (schwarz) => {
  const workspace = openWorkspace();
  const matrix = springs(workspace, 20, () => 1e-3);
  const solver = analysed(matrix, { schwarz });
  const held = workspace.heap.u8(400);
  for (const period of [3, 7, 1.05]) {
    held.forEach((_, node) => (held[node] = Number(node % period < 1)));
    const b = vectorOf(matrix, wave);
    fillSprings(matrix, () => 1e-3, 20);
    matrix.hold(held, b);
    solver.update();
    const { x } = await solved(matrix, solver, b);
    expect(x.filter((value, node) => held[node] && value !== 0)).toHaveLength(0);
  }
});

test('groups follow a soft layer that moves, and the heap stops growing', async () => {
  const workspace = openWorkspace();
  const matrix = springs(workspace, 20, () => 1);
  let row = -1;
  const softened = () => new Uint8Array(400).map((_, node) => Math.floor(node / 20) === row);
  const solver = analysed(matrix, {
    domains: 1,
    layout: { dimension: 2, points: new Float64Array(1200), softened },
  });
  const moveLayer = (times) => {
    for (let time = 0; time < times; time++) {
      row = 2 + (time % 15);
      fillSprings(matrix, (node) => (Math.floor(node / 20) === row ? 1e-3 : 1), 20);
      solver.update();
    }
    return workspace.heap.peakBytes;
  };
  expect(solver.facts().groups).toBe(1);
  expect(moveLayer(15)).toBe(moveLayer(300));
  expect(solver.facts().groups).toBe(2);
  await solved(matrix, solver);
});

test.each(['restricted', 'additive'])(
  '%s: threads change only the rounding, and a run repeats exactly',
  async (schwarz) => {
    const results = [];
    for (const threads of [1, 3, 3]) {
      const matrix = springs(openWorkspace(threads), 45, (node) => fiveLayers(45)(node) ** 0.5);
      results.push(await solved(matrix, analysed(matrix, { domains: 7, schwarz })));
    }
    const [one, three, again] = results;
    expect(again).toEqual(three);
    expect(three.iterations).toBe(one.iterations);
    expect(relativeError(three.x, one.x)).toBeLessThan(1e-10);
  },
);
