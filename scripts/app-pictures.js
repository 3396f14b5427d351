// Makes the app's pictures from real runs: `npx tsx scripts/app-pictures.js FOLDER [NAME...]`.
// The runs are kept in FOLDER, and those that are there already are not repeated.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { createCanvas, loadImage } from '@napi-rs/canvas';
import { exampleNames } from '../app/case/examples.ts';
import { FINENESS } from '../app/server/home.ts';
import { launchApp, launchBrowser } from '../bench/app-driver.ts';

const THUMBNAIL = { width: 480, height: 300, margin: 24, quality: 82 };
const FOR_README = 'plate-with-hole';

const [folder, ...asked] = process.argv.slice(2);
const names = asked.length > 0 ? asked : exampleNames().filter((name) => !FINENESS.test(name));

/** The part of the view's canvas that the body covers, fitted to a thumbnail. */
async function thumbnail(page) {
  const image = await loadImage(
    await page.getByRole('img', { name: 'View of the results' }).evaluate((canvas) => canvas.toDataURL()),
  );
  const whole = createCanvas(image.width, image.height).getContext('2d');
  whole.drawImage(image, 0, 0);
  let [left, top, right, bottom] = [Infinity, Infinity, 0, 0];
  const { data } = whole.getImageData(0, 0, image.width, image.height);
  for (let pixel = 0; pixel < data.length / 4; pixel++) {
    if (data[4 * pixel + 3] === 0) continue;
    const [x, y] = [pixel % image.width, Math.floor(pixel / image.width)];
    [left, top, right, bottom] = [
      Math.min(left, x),
      Math.min(top, y),
      Math.max(right, x + 1),
      Math.max(bottom, y + 1),
    ];
  }
  const { width, height, margin, quality } = THUMBNAIL;
  const scale = Math.min((width - 2 * margin) / (right - left), (height - 2 * margin) / (bottom - top));
  const [across, down] = [scale * (right - left), scale * (bottom - top)];
  const small = createCanvas(width, height);
  Object.assign(small.getContext('2d'), { imageSmoothingQuality: 'high' }).drawImage(
    image,
    left,
    top,
    right - left,
    bottom - top,
    (width - across) / 2,
    (height - down) / 2,
    across,
    down,
  );
  return small.toBuffer('image/webp', quality);
}

async function screenshot(page) {
  await page.emulateMedia({ colorScheme: 'dark' });
  await page.getByRole('button', { name: 'Previous step' }).click();
  await page.getByLabel('Field').selectOption('Von Mises stress');
  await page.getByRole('button', { name: 'Colours and range' }).click();
  await page.getByLabel('Colours', { exact: true }).selectOption('Turbo');
  await page.getByLabel('Least value').fill('0');
  await page.getByLabel('Greatest value').fill('12');
  await page.getByRole('button', { name: 'Deformed' }).click();
  await page.getByRole('button', { name: 'Hide broken' }).click();
  await page.mouse.move(0, 0);
  await page.waitForTimeout(4000);
  // The status bar would show this machine's folder.
  await page.screenshot({ path: 'docs/images/app.png', style: '.where { visibility: hidden }' });
}

async function picture(browser, name) {
  const results = resolve(folder, `${name}-results`);
  if (!existsSync(results))
    execFileSync(process.execPath, ['dist/cli.cjs', 'run', name, '--out', results, '--quiet']);
  const app = await launchApp(folder, [results]);
  const page = await browser.newPage({
    viewport: { width: 1360, height: 800 },
    deviceScaleFactor: name === FOR_README ? 1.5 : 1,
  });
  try {
    page.setDefaultTimeout(120_000);
    await page.goto(app.url);
    await page.getByRole('img', { name: 'Colour bar of Damage' }).waitFor();
    await page.waitForTimeout(1000);
    writeFileSync(join('app/ui/public', `${name}.webp`), await thumbnail(page));
    if (name === FOR_README) await screenshot(page);
  } finally {
    await page.close();
    await app.close();
  }
}

async function desktopIcon() {
  const icon = createCanvas(512, 512);
  const svg = readFileSync('app/ui/public/icon.svg', 'utf8').replace('<svg', '<svg width="512" height="512"');
  icon.getContext('2d').drawImage(await loadImage(Buffer.from(svg)), 0, 0);
  writeFileSync('app/desktop/icon.png', icon.toBuffer('image/png'));
}

mkdirSync(folder, { recursive: true });
await desktopIcon();
const browser = await launchBrowser();
try {
  for (const name of names) await picture(browser, name);
} finally {
  await browser.close();
}
