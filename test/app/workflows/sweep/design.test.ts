import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { stringify } from 'yaml';
import { designSweep } from '../../../../app/workflows/sweep/design.ts';
import { latinHypercube } from '../../../../app/workflows/sweep/latin-hypercube.ts';
import { parseTimeLimit } from '../../../../app/workflows/sweep/time-limit.ts';
import { STUDY } from './sweeps.ts';

const design = (definition) =>
  designSweep({ path: 'study.yaml', text: stringify(STUDY) }, definition, () => {});
const rows = async (definition) => (await design(definition)).runs.map(({ values }) => Object.values(values));
const table = (text) => ({ path: 'runs.csv', text });

describe('--vary', () => {
  test.each([
    ['E=1,2.5,-3e2', [1, 2.5, -300]],
    ['E=0.1:0.5:5', [0.1, 0.2, 0.3, 0.4, 0.5]],
    ['E=0.2:-0.1:4', [0.2, 0.1, 0, -0.1]],
    ['E=1e-3:10:5:log', [0.001, 0.01, 0.1, 1, 10]],
    ['model.damage= AT1, AT2', ['AT1', 'AT2']],
    ['model.hybrid=true,false', [true, false]],
    ['title="a, b",10:30', ['a, b', '10:30']],
    ['initialDamage=min(x, 1),0', ['min(x, 1)', 0]],
    [
      'mesh.rectangle.divisions=[4, 2],[8, 4]',
      [
        [4, 2],
        [8, 4],
      ],
    ],
    ['solver.damage=ic0,{ method: ic0, ordering: natural }', ['ic0', { method: 'ic0', ordering: 'natural' }]],
  ])('%s', async (vary, values) => {
    expect(await rows({ vary: [vary] })).toEqual(values.map((value) => [value]));
  });

  test('takes names in any letter case, and warns of what is likely a slip', async () => {
    const warnings: string[] = [];
    const text = stringify({ ...STUDY, parameters: { ...STUDY.parameters, spare: 1 } });
    const vary = ['GC=2,5,3,5', 'Materials.0.NU=0.1', 'spare=1'];
    const { paths } = await designSweep({ path: 'a.yaml', text }, { vary }, (warning) =>
      warnings.push(warning),
    );
    expect(paths).toEqual(['parameters.Gc', 'materials.0.nu', 'parameters.spare']);
    expect(warnings.join()).toMatch(/Gc has a value twice.*the parameter spare/);
  });

  test('gives every combination, the last changing fastest', async () => {
    const definition = { table: table('steps\n7\n'), vary: ['E=1,2', 'materials.0.nu=0.1,0.2'] };
    expect((await design(definition)).paths).toEqual(['parameters.steps', 'parameters.E', 'materials.0.nu']);
    expect((await rows(definition)).map(String)).toEqual(['7,1,0.1', '7,1,0.2', '7,2,0.1', '7,2,0.2']);
  });

  test.each([
    [['E'], 'write PATH=A,B,C'],
    [['E=1,,2'], 'a value is missing'],
    [['E=1:2'], 'the range has no count'],
    [['E=1:2:0.25'], 'not a step'],
    [['E=0,5:1,5:3'], 'decimal point'],
    [['E=1:two:3'], 'FROM:TO:COUNT'],
    [['E=0:1:3:log'], 'cannot reach 0'],
    [['nu=0.1,0.2'], 'Did you mean "materials.0.nu"'],
    [['parameters.stepz=1,2'], 'no parameter "stepz". Did you mean "steps"'],
    [['E=1,2', 'parameters.E=3'], 'parameters.E is varied twice'],
    [['E=1:2:1000', 'Gc=1:2:1000'], '1,000,000 runs (1000 × 1000), and the limit is 100,000'],
  ])('refuses %j', async (vary, message) => {
    await expect(design({ vary })).rejects.toThrow(message);
  });
});

describe('--table', () => {
  test('takes a title, names, decimal commas and lists; an empty cell keeps the value of the case', async () => {
    const text =
      'Materials;;;\n\nName;E;model.hybrid;mesh.rectangle.divisions\nsoft;1,5;TRUE;[2, 2]\nplain;;;\n';
    const { runs } = await design({ table: table(text) });
    expect(runs.map(({ label, origin, values }) => [label, origin, ...Object.values(values)])).toEqual([
      ['soft', 'runs.csv:4', 1.5, true, [2, 2]],
      ['plain', 'runs.csv:5', 200, [8, 4]],
    ]);
  });

  test.each([
    ['E,materails.0.nu\n1,2\n', 'runs.csv:1: "materails.0.nu" is not a parameter or a dotted path'],
    ['1,2\n3,4\n', 'no column says what it changes'],
    ['E,E\n1,2\n', 'varied twice'],
  ])('refuses %j', async (text, message) => {
    await expect(design({ table: table(text) })).rejects.toThrow(message);
  });
});

describe('--samples', () => {
  test('puts one point in each slice of every axis', () => {
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 60 }), fc.nat(), (count, seed) => {
        const points = latinHypercube(count, 3, seed);
        for (const axis of [0, 1, 2]) {
          const slices = points.map((point) => Math.floor(count * point[axis]));
          expect(slices.sort((a, b) => a - b)).toEqual([...points.keys()]);
        }
      }),
    );
  });

  test('follows the seed, and slices a logarithmic range by ratio', async () => {
    const vary = ['E=1:1e4:log', 'Gc=1:2'];
    const sampled = await rows({ vary, samples: 4, seed: 7 });
    expect(sampled.map(([E]) => Math.floor(Math.log10(Number(E)))).sort()).toEqual([0, 1, 2, 3]);
    expect(await rows({ vary, samples: 4, seed: 7 })).toEqual(sampled);
    expect(await rows({ vary, samples: 4, seed: 8 })).not.toEqual(sampled);
    await expect(design({ vary: ['E=1,2'], samples: 4 })).rejects.toThrow('nothing to sample');
  });
});

test('a time limit needs its unit', () => {
  expect(['90s', '30m', '1.5h', '1:30:00', '2-00:00:01'].map(parseTimeLimit)).toEqual([
    90, 1800, 5400, 5400, 172801,
  ]);
  for (const text of ['30', '10:00', '0s', '100d'])
    expect(() => parseTimeLimit(text)).toThrow('with its unit');
});
