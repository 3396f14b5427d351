import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { writeCase } from '../../../cases.ts';
import { CRACKED_PLATE, eventually, openApp } from './page.ts';

test.runIf(process.env.CI)(
  'the forms make a pin into a clamp, and ask for the density that weight needs',
  async () => {
    const file = writeCase(CRACKED_PLATE);
    const { page, goTo, see } = await openApp(file);
    const type = async (label, text) => {
      await page.getByLabel(label, { exact: true }).last().fill(text);
      await page.keyboard.press('Enter');
    };
    await goTo('Supports and loads');
    await page.getByLabel('Rigid', { exact: true }).last().selectOption('true');
    await see('Pin: top');
    await type('Rotation z', '0');
    await see('Rigid: top');
    await type('Gravity y', '-9810');
    await see(/has no density/);
    await page.keyboard.press('Control+s');
    await eventually(() => parse(readFileSync(file, 'utf8'))).toMatchObject({
      boundaries: [{}, { rigid: true, rotation: { z: 0 } }],
      gravity: { y: -9810 },
    });
    expect(await page.getByLabel('Displacement normal').count()).toBe(1);
  },
);
