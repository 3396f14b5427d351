import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { parse, stringify } from 'yaml';
import { check } from '../../../../app/index.ts';
import { gridMesh } from '../../../../meshes/grid.ts';
import { nodesOf, pointAt } from '../../../../meshes/mesh.ts';
import { gmshText, writeCase } from '../../../cases.ts';
import { CRACKED_PLATE, eventually, openApp } from './page.ts';

/** A 40 × 20 plate, with no groups. */
function bareMesh() {
  const mesh = gridMesh({ from: [0, 0], to: [40, 20], divisions: [40, 20] });
  const points = Array.from({ length: mesh.points.length / 3 }, (_, node) => pointAt(mesh, node));
  const cells = Array.from(mesh.cells.shapes, (_, cell) => [
    2,
    1,
    ...nodesOf(mesh.cells, cell).map((node) => node + 1),
  ]);
  return gmshText(points, cells);
}

async function drag({ mouse }, from, to) {
  await mouse.move(...from);
  await mouse.down();
  await mouse.move(...to, { steps: 2 });
  await mouse.up();
}

describe.runIf(process.env.CI)('building a model', { timeout: 240_000 }, () => {
  test('from a mesh file with the mouse alone, into a case that runs in batch', async () => {
    const { page, folder, look, at, press, see } = await openApp();
    writeFileSync(join(folder, 'part.msh'), bareMesh());
    await page.getByRole('button', { name: /Open a mesh/ }).click();
    await press('part.msh');
    await see('Click an edge');
    await page.mouse.click(...(await at(0.4, 0)));
    await press('Fix');
    await see('Now click');
    await see('Next: add a load');
    await page.mouse.click(...(await at(0.4, 1)));
    await press('Pull');
    await press('Crack');
    await drag(page, await at(0, 0.5), await at(0.25, 0.5));
    await see('No problems');
    await press('Run');
    await see('Completed');
    await eventually(async () => (await look()).reach).toBeGreaterThan(0.98);

    await press('Save');
    await page.getByRole('dialog').getByRole('button', { name: 'Save' }).click();
    await see(/^Saved/);
    expect(parse(readFileSync(join(folder, 'part.yaml'), 'utf8'))).toMatchObject({
      groups: { 'edge-1': 'y == 0', 'edge-2': 'y == 20' },
      cracks: [
        {
          points: [
            [0, 10],
            [10, 10],
          ],
        },
      ],
    });
    expect((await check(join(folder, 'part.yaml'))).groups['edge-2'].nodes).toBe(41);
  });

  test('a hole turns a rectangle into a drawing whose sides keep their names, and can be undone', async () => {
    const { page, look, at, press, see } = await openApp(writeCase(CRACKED_PLATE));
    const [centre, rim] = [await at(0.6, 0.5), await at(0.7, 0.5)];
    const whole = (await look()).covered;
    await press('Hole');
    await drag(page, centre, rim);
    // The hole takes π 0.2² of the plate's area of 2.
    await eventually(async () => (await look()).covered / whole).toBeCloseTo(1 - (Math.PI * 0.04) / 2, 1.8);
    await see('No problems');
    await page.mouse.click(...rim);
    expect(await page.getByRole('toolbar', { name: 'Selection' }).innerText()).toContain('hole-1');
    await press('Undo');
    await eventually(async () => (await look()).covered).toBe(whole);
  });

  test('bad input is named at its field, the text keeps in step, and saving keeps the comments', async () => {
    const title = '<img src=x onerror=alert(1)>';
    const text = `# Drawn by hand.\n${stringify({ title, ...CRACKED_PLATE })}`.replace(
      'Gc: 0.1',
      'Gc: 0.1   # measured',
    );
    const file = writeCase(text);
    const { page, press, goTo, see } = await openApp(file);
    expect(await page.getByRole('heading', { level: 1 }).innerText()).toBe(title);
    await goTo('Materials');
    await page.getByLabel("Poisson's ratio").fill('0.7');
    await page
      .getByRole('alert')
      .getByText(/nu is 0.7/)
      .waitFor();
    await press('Run');
    await see('Fix this problem first');
    await page.keyboard.press('Control+z');
    await page.getByLabel('Toughness Gc').clear();
    await page.getByLabel('Toughness Gc').pressSequentially('0.25');
    await goTo('Case text');
    await see('Gc: 0.25');
    await page.getByRole('textbox', { name: 'Case text' }).press('Control+End');
    await page.keyboard.type('outptu: 1');
    await see(/Did you mean "output"/);
    await page.keyboard.press('Shift+Home');
    await page.keyboard.press('Delete');

    page.once('dialog', (dialog) => dialog.accept());
    await page.reload();
    await see('Edited');
    await press('Start screen');
    await see('Save your changes?');
    await page.getByRole('dialog').getByRole('button', { name: 'Save' }).click();
    await see('Start from an example');
    expect(readFileSync(file, 'utf8')).toBe(text.replace('Gc: 0.1', 'Gc: 0.25'));
  });

  test("the solver panel shows layered's subdomains, and times the methods", async () => {
    const { page, press, goTo, see } = await openApp(writeCase(CRACKED_PLATE));
    await goTo('Solver');
    await page.getByLabel('Method', { exact: true }).selectOption('layered');
    await page.getByLabel('Domains').fill('3');
    await see('in 3 subdomains');
    await press('Time the methods');
    await page
      .getByRole('row', { name: /^cholesky [\d.]+/ })
      .getByRole('button', { name: 'Use' })
      .click();
    await see('Nested dissection');
  });
});
