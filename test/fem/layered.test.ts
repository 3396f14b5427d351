import { expect, test } from 'vitest';
import { run } from '../../app/index.ts';
import { Study } from '../../app/run/study.ts';
import { subdomainsOf } from '../../fem/problems/subdomains.ts';
import { PLATE, scratchFolder, simulate, writeCase } from '../cases.ts';
import { compareWithFenicsx } from '../reference/agreement.ts';

async function iterations(name, options, set = {}) {
  const summary = await run(`bench/cases/${name}.yaml`, {
    out: scratchFolder(),
    threads: 1,
    set: { 'output.every': 0, 'solver.displacement': { method: 'layered', ...options }, ...set },
  });
  expect(summary.warnings.filter((warning) => warning.includes('system'))).toEqual([]);
  return summary.iterations.displacement;
}

test('on layers, 16 subdomains take under half the iterations of plain ones, and no more than 1.5 times those of 4', async () => {
  const set = process.env.CI ? {} : { 'mesh.box.divisions': [8, 10, 8] };
  const sixteen = await iterations('layered-block', { domains: 16 }, set);
  const plain = await iterations('layered-block', { domains: 16, partition: 'graph', coarse: false }, set);
  expect(sixteen).toBeLessThanOrEqual(plain / 2);
  expect(sixteen).toBeLessThanOrEqual(1.5 * (await iterations('layered-block', { domains: 4 }, set)));
});

test.runIf(process.env.CI)('a long GMRES solve ends when its basis has lost orthogonality', async () => {
  const original = await iterations('layered-block', { method: 'ict' });
  expect(await iterations('layered-block', { domains: 2, coarse: false })).toBeLessThan(1.5 * original);
});

test('modes for the pieces that cracks separate save a third of the iterations', async () => {
  const set = { 'mesh.rectangle.divisions': [50, 50] };
  const following = await iterations('jointed-plate', {}, set);
  expect(following).toBeLessThan((2 / 3) * (await iterations('jointed-plate', { followCracks: false }, set)));
});

const TWO_LAYERS = {
  ...PLATE,
  groups: { stiff: 'x > 1' },
  materials: [
    { E: 1, nu: 0, Gc: 1e15 },
    { group: 'stiff', E: 1e5 },
  ],
  solver: { displacement: { method: 'layered', domains: 2 } },
};

test.each(['simplex', 'tensor'])(
  'two layers of %s cells carry the force of springs in series',
  async (cells) => {
    const { last, summary } = await simulate({
      ...TWO_LAYERS,
      mesh: { rectangle: { ...PLATE.mesh.rectangle, cells } },
    });
    expect(last['left.force_x']).toBeCloseTo(-0.01 / (1 + 1e-5), 8);
    expect(summary.methods.displacement).toEqual({ method: 'layered', domains: 2 });
  },
);

test('the nodes of an interface are in the subdomain of the stiffer side', () =>
  Study.with(writeCase(TWO_LAYERS), [], { threads: 1 }, async ({ simulation: { model } }) => {
    const subdomains = [...subdomainsOf(model)];
    expect(subdomains).toEqual(subdomains.map((_, node) => Number(model.mesh.points[3 * node] >= 1)));
  }));

const PLATES = ['plate-bounds', 'plate-history'].map((name) => [name, `test/reference/cases/${name}.yaml`]);
const EXAMPLES = process.env.CI ? ['mode3-panel', 'two-cracks-far', 'block'].map((name) => [name, name]) : [];
const CHOICES = [{ method: 'layered' }, { method: 'layered', schwarz: 'additive' }, { method: 'ict' }];

test.each([
  ...PLATES.flatMap((plate) => CHOICES.slice(0, process.env.CI ? 3 : 1).map((choice) => [...plate, choice])),
  ...EXAMPLES.map((example) => [...example, CHOICES[0]]),
])('%s (%s) agrees with FEniCSx with %j for both systems', async (name, source, choice) => {
  const set = { 'solver.displacement': choice, 'solver.damage': choice };
  const result = await compareWithFenicsx(name, source, { threads: 2, set });
  expect(result.history).toBeLessThan(name === 'two-cracks-far' ? 1e-4 : 1e-5);
  expect(result.strayNodes).toBe(0);
});
