import { describe, expect, test } from 'vitest';
import { compareWithFenicsx } from './agreement.ts';

const CHOICES = ['cholesky', 'ldlt'].flatMap((method) =>
  [true, false].map((partial) => ({ method, partial })),
);
// Outside CI, the last two are left to paper.test.ts.
const EXAMPLES = [
  'mode3-panel',
  'two-cracks-near',
  ...(process.env.CI ? ['two-cracks-far', 'three-cracks'] : []),
];
const CASES = [
  ...EXAMPLES.map((name) => [name, name]),
  ...['plate-bounds', 'plate-history'].map((name) => [name, `test/reference/cases/${name}.yaml`]),
];

describe.each(CASES)('%s agrees with FEniCSx', (name, source) => {
  // CI tries every choice. Elsewhere the cases take turns.
  const choices = process.env.CI
    ? CHOICES
    : [CHOICES[CASES.findIndex(([each]) => each === name) % CHOICES.length]];
  test.each(choices)('with %j for both systems', async (choice) => {
    const set = { 'solver.displacement': choice, 'solver.damage': choice };
    const result = await compareWithFenicsx(name, source, { threads: 2, set });
    expect(result.summary.methods).toEqual({ displacement: choice, damage: choice });
    expect(result.history).toBeLessThan(name.startsWith('two-cracks') ? 1e-4 : 1e-5);
    expect(result.strayNodes).toBe(0);
  });
});

test.runIf(process.env.CI)('block agrees with FEniCSx with cholesky', async () => {
  const result = await compareWithFenicsx('block', 'block', {
    threads: 2,
    set: { 'solver.displacement': 'cholesky' },
  });
  expect(result.history).toBeLessThan(1e-5);
});
