import { describe, expect, test } from 'vitest';
import { check } from '../../app/index.ts';
import { compareWithFenicsx } from './agreement.ts';

const ORDERINGS = ['natural', 'multicolor', 'block-multicolor', 'block-red-black'];
const THREADS = [1, 2, 5];
// Outside CI, two-cracks-near is left to direct.test.ts.
const EXAMPLES = [
  'mode3-panel',
  'three-cracks',
  'two-cracks-far',
  'block',
  ...(process.env.CI ? ['two-cracks-near'] : []),
];
// In these, one of two equal cracks wins in the end, and that amplifies the solver's error a millionfold.
const UNSTABLE = ['two-cracks-near', 'two-cracks-far'];
const both = (method) => ({ 'solver.displacement': method, 'solver.damage': method });

describe.each(EXAMPLES)('%s agrees with FEniCSx', (name) => {
  // CI gives each example every ordering, and the thread counts take turns, so the examples together try every pair.
  // Elsewhere each example gets one pair.
  const turn = EXAMPLES.indexOf(name);
  const pairs = process.env.CI
    ? ORDERINGS.map((ordering, place) => [ordering, THREADS[(turn + place) % THREADS.length]])
    : [[ORDERINGS[turn % ORDERINGS.length], THREADS[turn % THREADS.length]]];
  test.each(pairs)('in %s order on %i threads', async (ordering, threads) => {
    const result = await compareWithFenicsx(name, name, { threads, set: both({ method: 'ic0', ordering }) });
    expect(result.summary).toMatchObject({ threads, methods: { displacement: { method: 'ic0', ordering } } });
    expect(result.history).toBeLessThan(UNSTABLE.includes(name) ? 1e-4 : 1e-5);
    expect(result.strayNodes).toBe(0);
  });
});

test.runIf(process.env.CI)(
  'every preconditioner gives the same crack, and the better ones take fewer iterations',
  async () => {
    const iterations = [];
    for (const method of [
      'jacobi',
      'ic0-diagonal',
      'ic0',
      { method: 'ic0', ordering: 'natural' },
      { method: 'ic0', ordering: 'block-multicolor' },
    ]) {
      const result = await compareWithFenicsx('mode3-panel', 'mode3-panel', {
        threads: 2,
        set: both(method),
      });
      expect(result.history).toBeLessThan(1e-5);
      iterations.push(result.summary.iterations.displacement);
    }
    const [jacobi, diagonalOnly, full, natural, blockMulticolor] = iterations;
    expect(diagonalOnly).toBeLessThan(jacobi / 2);
    expect(full).toBeLessThan(diagonalOnly);
    expect(blockMulticolor).toBeLessThanOrEqual(1.2 * natural);
  },
);

test.runIf(process.env.CI)(
  'what is left between two-cracks-far and FEniCSx falls with the solver tolerance',
  async () => {
    const set = { 'solver.tolerance': 1e-13 };
    expect(
      (await compareWithFenicsx('two-cracks-far', 'two-cracks-far', { threads: 2, set })).history,
    ).toBeLessThan(1e-6);
  },
);

test('a toughness that is wrong by 1% does not agree', async () => {
  const result = await compareWithFenicsx('mode3-panel', 'mode3-panel', {
    threads: 2,
    set: { 'materials.0.Gc': 0.505 },
  });
  expect(result.history).toBeGreaterThan(1e-3);
});

test("the smallest eigenvalue is positive, and falls as the mesh is refined (the trend of the paper's table 1)", async () => {
  const smallest = [];
  for (const nodes of [11, 30, 50]) {
    const set = { 'mesh.rectangle.divisions': [nodes - 1, nodes - 1] };
    smallest.push((await check('mode3-panel', { spectrum: true, set })).spectrum.displacement.lambdaMin);
  }
  expect(smallest[2]).toBeGreaterThan(0);
  expect(smallest).toEqual(smallest.toSorted((a, b) => b - a));
});
