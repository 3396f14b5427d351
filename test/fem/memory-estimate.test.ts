import { expect, test } from 'vitest';
import { Study } from '../../app/run/study.ts';

test.each([
  ['mode3-panel-201', { 'solver.displacement': 'ic0' }],
  ['mode3-panel-201', { 'solver.displacement': 'jacobi', 'model.irreversibility': 'bounds' }],
  [
    'test/reference/cases/plate-history.yaml',
    { 'mesh.rectangle.divisions': [150, 150], 'solver.displacement': 'ic0' },
  ],
  [
    'test/fem/cases/quadrilaterals.yaml',
    { 'mesh.rectangle.divisions': [100, 100], 'solver.displacement': 'ic0' },
  ],
  ['block', { 'mesh.box.cells': 'tensor' }],
  ['three-point-bending', {}],
  ['notched-shear', { 'model.hybrid': false }],
  ['block', { 'mesh.box.divisions': [30, 30, 30] }],
  ['block', { 'solver.damage.ordering': 'multicolor' }],
])('the estimate for %s with %j is a little above what it takes', async (name, set) => {
  const ratio = await Study.with(
    name,
    Object.entries(set),
    { threads: 2 },
    async ({ simulation, source }) => {
      await simulation.steps().next();
      return source.memory.heap / simulation.body.workspace.heap.peakBytes;
    },
  );
  expect(ratio).toBeGreaterThanOrEqual(1);
  expect(ratio).toBeLessThan(1.25);
});

test.each(['mode3-panel-201', 'test/reference/cases/plate-history.yaml', 'block'])(
  "the guess at %s's sparse factor is within a factor of two",
  async (name) => {
    const ratio = await Study.with(
      name,
      [['solver.displacement', 'cholesky']],
      { threads: 2 },
      async ({ simulation, source }) => source.memory.heap / simulation.body.workspace.heap.peakBytes,
    );
    expect(Math.abs(Math.log2(ratio))).toBeLessThan(1);
  },
);
