import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readTable, writeCase } from '../../../cases.ts';
import { CRACKED_PLATE, openApp } from './page.ts';

const NOTCHED = {
  ...CRACKED_PLATE,
  mesh: {
    polygon: {
      outline: { from: [0, 0], to: [2, 1] },
      slits: [{ from: [0, 0.5], to: [0.5, 0.5], size: 0.01 }],
    },
  },
  model: { kinematics: 'plane-strain', damage: 'none' },
  cracks: [],
  time: [{ to: 1, step: 0.5 }],
};

test.runIf(process.env.CI)(
  'probes and K are asked for in forms, and plotted',
  { timeout: 240_000 },
  async () => {
    const { page, folder, press, goTo, see } = await openApp(writeCase(NOTCHED));
    await goTo('Steps');
    await page.getByRole('switch', { name: 'Stress intensity factors' }).click();
    for (const kind of ['gauge', 'point']) await press(`Add ${kind}`);
    await page.getByLabel(/^point.* at x$/).fill('3');
    await see(/outside the body/);
    await page.getByLabel(/^point.* at x$/).fill('1');
    await press('Run');
    await see(/^Step 2 /);
    await page.getByRole('tab', { name: 'K', exact: true }).click();
    await see('Mode I');
    await page.getByRole('tab', { name: 'Probes' }).click();
    await see('Opening (mm)');
    const [, last] = readTable(join(folder, 'study-results/history.csv'));
    const read = Object.keys(last).filter((column) => /^k1$|\.(opening|stress_yy)$/.test(column));
    expect(read.map((column) => last[column] > 0)).toEqual([true, true, true]);
  },
);
