import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { crackfield, readTable } from '../../../cases.ts';
import { eventually, lacksChromium, openApp } from './page.ts';

test.skipIf(lacksChromium())(
  "an example with a new Gc grows its crack, and gives the command line's numbers",
  async () => {
    const { page, folder, look, press, goTo, see, choose } = await openApp();
    await page.getByRole('button', { name: /mode3-panel 2D/ }).click();
    await goTo('Materials');
    await page.getByLabel('Toughness Gc').fill('0.4');
    await press('Run');
    await see('Completed');
    await see('Step 120');
    await eventually(async () => (await look()).reach).toBeGreaterThan(0.98);
    await press('First step');
    await eventually(async () => (await look()).reach).toBeLessThan(0.3);

    crackfield(
      [
        'run',
        'mode3-panel',
        '--set',
        'materials.0.Gc=0.4',
        '--set',
        'output.every=0',
        '--threads',
        '1',
        '--out',
        'batch',
      ],
      folder,
    );
    const [download] = await Promise.all([page.waitForEvent('download'), choose('Export', 'History (CSV)')]);
    expect(readTable(await download.path())).toEqual(readTable(join(folder, 'batch/history.csv')));
    const { peakForce } = JSON.parse(readFileSync(join(folder, 'batch/summary.json'), 'utf8'));
    expect(await page.getByRole('region', { name: 'Run' }).innerText()).toContain(
      String(Number(peakForce.toPrecision(4))),
    );
  },
);
