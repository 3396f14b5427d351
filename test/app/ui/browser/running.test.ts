import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadImage } from '@napi-rs/canvas';
import { describe, expect, test } from 'vitest';
import { enginesOf } from '../../../../bench/app-driver.ts';
import { readTable, writeCase } from '../../../cases.ts';
import { CRACKED_PLATE, ENDLESS, eventually, openApp } from './page.ts';

const BLOCK = {
  ...CRACKED_PLATE,
  mesh: { box: { from: [0, 0, 0], to: [2, 1, 1], divisions: [12, 6, 4], cells: 'tensor' } },
  model: { kinematics: '3d', damage: 'AT1', length: 0.3 },
  // Tough at the grips, so that it breaks in the middle.
  materials: [{ E: 1000, nu: 0.3, Gc: '0.03 + 10*(abs(y - 0.5) > 0.2)' }],
  cracks: [
    {
      points: [
        [0, 0.5, 0],
        [0.5, 0.5, 0],
        [0.5, 0.5, 1],
        [0, 0.5, 1],
      ],
    },
  ],
  boundaries: [{ group: 'bottom', displacement: { x: 0, y: 0, z: 0 } }, CRACKED_PLATE.boundaries[1]],
  time: [{ to: 1, step: 0.25 }],
};

const stepsIn = (folder) => readTable(join(folder, 'study-results/history.csv')).map(({ step }) => step);

describe.runIf(process.env.CI)('running', { timeout: 240_000 }, () => {
  test('a run pauses, steps and scrubs, and outlives a reload and the death of its engine', async () => {
    const { app, page, folder, press, see } = await openApp(writeCase(ENDLESS));
    await press('Single step');
    await see('Paused');
    await see(/^Step 1 /);
    await press('Continue');
    await eventually(() => stepsIn(folder).length).toBeGreaterThan(60);
    await press('Pause');
    await see('Paused');
    const paused = stepsIn(folder).length;
    await page.getByRole('slider', { name: 'Step' }).fill('2');
    await see(/^Step 40 /);
    await press('Single step');
    await see(new RegExp(`^Step ${paused + 1} `));
    await see('Paused');
    expect(stepsIn(folder)).toHaveLength(paused + 1);

    page.once('dialog', (dialog) => dialog.accept());
    await page.reload();
    await see('Paused');
    process.kill(enginesOf(app.server).at(-1), 'SIGKILL');
    await see('The engine stopped unexpectedly');
    await see(/^Step \d+0 /);
    await press('Resume');
    await eventually(() => stepsIn(folder).length).toBeGreaterThan(paused + 20);
    expect(await page.getByRole('tree').innerText()).not.toContain('interrupted');
    await press('Stop');
    await see(/^Interrupted$/);
    expect(stepsIn(folder)).toEqual(stepsIn(folder).map((_, index) => index + 1));
  });

  test('a 3D run shows its crack inside the body, and can be clipped, probed and exported', async () => {
    const { page, look, at, press, see, choose } = await openApp(writeCase(BLOCK));
    // Drawing turns the view square on, and only for so long.
    await at(0, 0);
    const { box } = await look();
    await press('Crack');
    await eventually(async () => (await look()).box).not.toEqual(box);
    await press('Cancel');
    await eventually(async () => (await look()).box).toEqual(box);
    await press('Run');
    await see('Completed');
    await see(/^Step 4 /);
    // From above, the crack lies right across the body, and under its top.
    await choose('Standard views', 'Top');
    await eventually(async () => look().then(({ red, covered }) => red / covered)).toBeGreaterThan(0.9);
    await press('See through');
    await eventually(async () => (await look()).red).toBe(0);
    const { covered } = await look();
    await press('Clip');
    await eventually(async () => (await look()).covered).toBeLessThan(0.55 * covered);
    await press('Clip');

    await page.getByLabel('Field').selectOption('Displacement y');
    await eventually(async () => (await look()).covered).toBe(covered);
    await press('Probe');
    await page.mouse.click(...(await at(0.5, 0.5)));
    await eventually(() => page.getByRole('status', { name: 'Probe' }).textContent()).toContain(
      'Displacement y0.03 mm',
    );

    const exported = async (item) =>
      readFileSync(
        await (await Promise.all([page.waitForEvent('download'), choose('Export', item)]))[0].path(),
      );
    expect((await loadImage(await exported('Picture'))).width).toBeGreaterThan(600);
    expect(String(await exported('Report'))).toContain('<title>');
    const frameMarks = (await exported('Animation')).toString('hex').match(/21f904/g);
    expect(frameMarks.length).toBeGreaterThanOrEqual(4);
  });

  test('a sweep is watched, a run of it opened, and a measured curve laid over it', async () => {
    const adapting = {
      ...CRACKED_PLATE,
      mesh: { rectangle: { from: [0, 0], to: [2, 1], divisions: [8, 4] }, adapt: { ratio: 0.5 } },
    };
    const { page, folder, look, press, goTo, see, choose } = await openApp(writeCase(adapting));
    await goTo('Sweep');
    await page.getByLabel('Values').fill('0.05, 0.1');
    await press('Start the sweep');
    await see('2 of 2 runs finished');
    const [, tougher] = readTable(join(folder, 'study-sweep/sweep.csv'));
    await page
      .getByRole('row', { name: new RegExp(`${Number(tougher.peak_force.toPrecision(4))}`) })
      .getByRole('button')
      .click();
    await eventually(async () => (await look()).reach).toBeGreaterThan(0.98);
    await press('First step');
    await eventually(async () => (await look()).reach).toBeLessThan(0.4);
    await page.getByRole('img', { name: 'View of the results' }).press('ArrowRight');
    await see(/^Step 2 /);

    const [chooser] = await Promise.all([
      page.waitForEvent('filechooser'),
      choose('Compare', 'Measured curve'),
    ]);
    const buffer = Buffer.from(
      '\uFEFFTest 7\r\nLoad (kN);Stroke (mm)\r\n0;0\r\n0,008;0,005\r\n0,016;0,01\r\n',
    );
    await chooser.setFiles({ name: 'test.csv', mimeType: 'text/csv', buffer });
    const plot = page.getByRole('img', { name: 'Force against displacement' }).locator('.js-plotly-plot');
    await eventually(() => plot.evaluate(({ data: [{ x, y }] }) => [x, y])).toEqual([
      [0, 0.005, 0.01],
      [0, 8, 16],
    ]);
  });
});
