// What the app costs the engine, and whether its memory stays flat over a long run.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Browser, Page } from 'playwright-core';
import { writeWhole } from '../app/base/whole-files.ts';
import { editCase, type Edit } from '../app/case/edit-case.ts';
import { readSummary } from '../app/results/read-summary.ts';
import { enginesOf, launchApp, launchBrowser, type LaunchedApp } from './app-driver.ts';
import { caseFile, median, residentMebibytes, round, runProgram } from './measure.ts';

const ROUNDS = 3;
/** A user looks at the model before running it, and the page finishes loading meanwhile. */
const LOOK_MILLISECONDS = 2500;
const HOUR = 3_600_000;
const TIMED: [name: string, edits: Edit[]][] = [
  ['mode3-panel-201', []],
  ['notched-tension', [[['mesh', 'file'], join(import.meta.dirname, '../examples/notched-tension.msh')]]],
  ['block-51', [[['time'], [{ to: 0.5, step: 0.05 }]]]],
];

/** Leaves out only the drawing itself, which a graphics card would do and here falls to the processor. */
const SKIP_DRAWING = 'Object.assign(WebGL2RenderingContext.prototype, { drawElements() {}, clear() {} })';

async function withCase<Result>(
  name: string,
  edits: Edit[],
  work: (folder: string, file: string) => Promise<Result>,
): Promise<Result> {
  const folder = mkdtempSync(join(tmpdir(), 'crackfield-bench-'));
  const file = join(folder, 'case.yaml');
  writeWhole(file, editCase(readFileSync(caseFile(name), 'utf8'), [...edits, [['output', 'every'], 1]]));
  return work(folder, file).finally(() => rmSync(folder, { recursive: true }));
}

async function runInApp(
  browser: Browser,
  folder: string,
  file: string,
  during?: (page: Page, app: LaunchedApp) => Promise<void>,
): Promise<void> {
  const app = await launchApp(folder, [file]);
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  try {
    page.setDefaultTimeout(HOUR);
    await page.addInitScript(SKIP_DRAWING);
    await page.goto(app.url);
    await page.getByRole('toolbar', { name: 'Tools' }).waitFor();
    await page.waitForTimeout(LOOK_MILLISECONDS);
    await page.getByRole('button', { name: 'Run', exact: true }).click();
    await during?.(page, app);
    // Searching the page for a text, again and again, would itself take the engine's processor.
    await page.waitForFunction(() => document.querySelector('.state.good'), null, { polling: 500 });
  } finally {
    await page.close();
    await app.close();
  }
}

async function overhead(browser: Browser, name: string, edits: Edit[]): Promise<object> {
  const rounds: { alone: number; watched: number }[] = [];
  while (rounds.length < ROUNDS) {
    await withCase(name, edits, async (folder, file) => {
      const alone = runProgram(file, ['output.every=1']).summary.seconds;
      await runInApp(browser, folder, file);
      rounds.push({ alone, watched: (await readSummary(join(folder, 'case-results'))).seconds });
    });
  }
  return {
    case: name,
    'command line, s': round(median(rounds.map(({ alone }) => alone))),
    'in the app, s': round(median(rounds.map(({ watched }) => watched))),
    'times as long': round(median(rounds.map(({ alone, watched }) => watched / alone))),
  };
}

async function memory(browser: Browser): Promise<object[]> {
  const samples: object[] = [];
  const sample = async (page: Page, { server }: LaunchedApp): Promise<void> => {
    const devtools = await page.context().newCDPSession(page);
    for (const step of [100, 400, 700, 1000]) {
      await page.waitForFunction(
        (least) => Number(document.querySelector('progress')?.value) >= least,
        step,
        { polling: 100 },
      );
      const [own, engine] = [server.pid!, enginesOf(server).at(-1)!].map((pid) =>
        round(residentMebibytes(pid)),
      );
      await devtools.send('HeapProfiler.collectGarbage');
      const { usedSize, backingStorageSize } = await devtools.send('Runtime.getHeapUsage');
      samples.push({
        step,
        'server, MiB': own,
        'engine, MiB': engine,
        'page, MiB': round((usedSize + backingStorageSize) / 2 ** 20),
      });
    }
  };
  await withCase('mode3-panel', [[['time'], [{ to: 1.2, step: 0.001 }]]], (folder, file) =>
    runInApp(browser, folder, file, sample),
  );
  return samples;
}

export async function benchApp(): Promise<void> {
  const browser = await launchBrowser();
  try {
    console.log(`\nThe engine's time with every step saved and watched: median of ${ROUNDS} rounds`);
    const rows = [];
    for (const [name, edits] of TIMED) rows.push(await overhead(browser, name, edits));
    console.table(rows);
    console.log("\nmode3-panel in 1,200 steps: each process's resident memory, and the page's heap");
    console.table(await memory(browser));
  } finally {
    await browser.close();
  }
}
