// What the browser tests share: the real app and engine, in Chromium.
import { dirname } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { findChromium, launchApp, launchBrowser } from '../../../../bench/app-driver.ts';
import { scratchFolder } from '../../../cases.ts';

/** Whether to skip the tests that need Chromium. In CI they fail instead. */
export function lacksChromium() {
  if (process.env.CI || findChromium()) return false;
  console.warn('Chromium is not installed, so the browser tests are skipped.');
  return true;
}

/** A plate with an edge crack, which breaks in about half of its 20 steps. */
export const CRACKED_PLATE = {
  units: { length: 'mm', force: 'N' },
  mesh: { rectangle: { from: [0, 0], to: [2, 1], divisions: [32, 16] } },
  model: { kinematics: 'plane-strain', damage: 'AT1', length: 0.125 },
  materials: [{ E: 1000, nu: 0.3, Gc: 0.1 }],
  cracks: [
    {
      points: [
        [0, 0.5],
        [0.5, 0.5],
      ],
    },
  ],
  boundaries: [
    { group: 'bottom', displacement: { x: 0, y: 0 } },
    { group: 'top', displacement: { y: '0.03*t' } },
  ],
  time: [{ to: 1, step: 0.05 }],
  coupling: { tolerance: 0.01 },
};

/** The same, in so many steps that a test has time to interrupt it. */
export const ENDLESS = { ...CRACKED_PLATE, time: [{ to: 1, step: 1e-5 }], output: { every: 20 } };

/** Of the view's canvas: the box that the body covers, as [left, top, right, bottom], and its pixels of a crack's red. */
function survey(canvas) {
  const { width, height } = canvas;
  const context = new OffscreenCanvas(width, height).getContext('2d');
  context.drawImage(canvas, 0, 0);
  const { data } = context.getImageData(0, 0, width, height);
  const [box, red] = [[Infinity, Infinity, 0, 0], { count: 0, right: 0 }];
  let covered = 0;
  for (let pixel = 0; pixel < width * height; pixel++) {
    const [x, y, at] = [pixel % width, Math.floor(pixel / width), 4 * pixel];
    if (data[at + 3] === 0) continue;
    covered++;
    box.splice(0, 4, Math.min(box[0], x), Math.min(box[1], y), Math.max(box[2], x), Math.max(box[3], y));
    if (data[at] > 100 && data[at] > 1.8 * data[at + 1] && data[at] > 1.8 * data[at + 2])
      Object.assign(red, { count: red.count + 1, right: Math.max(red.right, x) });
  }
  return { box, covered, red: red.count, reach: Math.max(0, (red.right - box[0]) / (box[2] - box[0])) };
}

/** Opens the app on a file, in that file's folder, or else on the start screen. The test fails on any error in the page. */
export async function openApp(file) {
  const folder = file ? dirname(file) : scratchFolder();
  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  const app = await launchApp(folder, ['--threads', '1', ...(file ? [file] : [])]);
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.message));
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  page.setDefaultTimeout(60_000);
  onTestFinished(async () => {
    await page.close();
    await app.close();
    expect(errors).toEqual([]);
  });
  await page.goto(app.url);
  const canvas = page.getByRole('img', { name: /^View of/ });
  const look = () => canvas.evaluate(survey);
  return {
    app,
    page,
    folder,
    look,
    press: (name) => page.getByRole('button', { name, exact: true }).last().click(),
    goTo: (name) => page.getByRole('treeitem', { name, exact: true }).click(),
    see: (text) => page.getByText(text).first().waitFor(),
    async choose(menu, item) {
      await page.getByRole('button', { name: menu, exact: true }).click();
      await page.getByRole('menuitem', { name: item }).click();
    },
    /** The place on the screen at these parts of the body's width and height, from its bottom left. */
    async at(across, up) {
      await eventually(async () => (await look()).covered).toBeGreaterThan(0);
      const [{ box }, { x, y }] = [await look(), await canvas.boundingBox()];
      return [x + box[0] + across * (box[2] - box[0]), y + box[3] - up * (box[3] - box[1])];
    },
  };
}

export const eventually = (read) => expect.poll(read, { timeout: 60_000, interval: 200 });
