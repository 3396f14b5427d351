import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { writeCase } from '../../../cases.ts';
import { CRACKED_PLATE, eventually, openApp } from './page.ts';

const PULLED = {
  ...CRACKED_PLATE,
  groups: { grip: 'y > 0.85' },
  materials: [...CRACKED_PLATE.materials, { group: 'grip', E: 2000 }],
  boundaries: CRACKED_PLATE.boundaries.with(1, { group: 'top', force: { y: '30*t' } }),
};

test.runIf(process.env.CI)('the forms keep a grip whole, and a run ends at its failure load', async () => {
  const file = writeCase(PULLED);
  const { page, press, goTo, see } = await openApp(file);
  await goTo('Materials');
  await page.getByLabel('Unbreakable').last().selectOption('true');
  await goTo('Supports and loads');
  await page.getByLabel('Damage here').first().selectOption('0');
  await goTo('Steps');
  // A case of version 1 shows that version's default.
  expect(await page.getByLabel('Stop at failure').isChecked()).toBe(false);
  await page.getByLabel('Stop at failure').check();
  await press('Run');
  await see('Failure load');
  await see('the part broke between');
  await page.keyboard.press('Control+s');
  await eventually(() => parse(readFileSync(file, 'utf8'))).toMatchObject({
    materials: [{}, { unbreakable: true }],
    boundaries: [{ damage: 0 }, {}],
    stop: { atFailure: true },
  });
});
