import { expect, test } from 'vitest';
import { compareWithFenicsx } from './agreement.ts';

test.each(['plate-bounds', 'plate-history'])('%s agrees with FEniCSx', async (name) => {
  const result = await compareWithFenicsx(name, `test/reference/cases/${name}.yaml`, { threads: 2 });
  expect(result.history).toBeLessThan(1e-5);
  expect(result.strayNodes).toBe(0);
});
