import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { writeReport } from '../../../../app/workflows/report/write-report.tsx';
import { launchBrowser } from '../../../../bench/app-driver.ts';
import { crackfield, fieldFiles, PLATE, scratchFolder, simulate, writeCase } from '../../../cases.ts';
import { BREAKING } from '../compare/folders.ts';
import { peakForce, STUDY, studyFolder } from '../sweep/sweeps.ts';

const MARKUP = '</title></script><img src="missing.png" onerror="document.title=1"> & "more"';
const reportOf = async (folder, options?) => readFileSync(await writeReport(folder, options), 'utf8');

test('the command replaces a report, but no other page, and refuses other folders', async () => {
  const { out } = await simulate(PLATE);
  expect(crackfield(['report', out])).toMatchObject({
    status: 0,
    stdout: `The report is ${join(out, 'report.html')}\n`,
  });
  expect(await reportOf(out)).toContain('the body may carry more');
  writeFileSync(join(out, 'report.html'), 'My own notes');
  await expect(writeReport(out)).rejects.toThrow('is not a report');
  await expect(writeReport(out, { out: join(out, 'case.yaml') })).rejects.toThrow('End the name with .html');
  await expect(writeReport(join(out, 'case.yaml'))).rejects.toThrow('is not a result folder: it is a file');
  expect(crackfield(['report', scratchFolder()])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('is not a result folder'),
  });
});

test('a run that failed at once gives its cause, and no results', async () => {
  const cwd = dirname(writeCase({ ...BREAKING, coupling: { maxPasses: 1, tolerance: 1e-14 } }));
  expect(crackfield(['run', 'study.yaml', '--threads', '1'], cwd).status).toBe(3);
  const html = await reportOf(join(cwd, 'study-results'));
  expect(html).toMatch(/This run did not complete.*did not converge.*No step was finished/);
  expect(html).not.toContain('Peak force');
});

test('a damaged field file is named, and the rest is reported', async () => {
  const { out } = await simulate(PLATE);
  writeFileSync(join(out, fieldFiles(out)[0]), 'not a field');
  const warnings = [];
  expect(await reportOf(out, { onWarning: (warning) => warnings.push(warning) })).toMatch(
    /Force against displacement[^]*Left out/,
  );
  expect(warnings).toEqual([expect.stringContaining('step-000001.vtu')]);
});

test("the headline is the path's length, and an older folder's is named as smeared", async () => {
  const { out, last } = await simulate({ ...BREAKING, output: { every: 0, jRadius: 0.45 } }, { steps: 2 });
  const html = await reportOf(out);
  expect(Math.abs(last.crack_length - 0.4)).toBeLessThan(0.05);
  expect(html.slice(0, html.indexOf('Crack path'))).not.toContain('Smeared');
  expect(html).toMatch(/Crack length[^]*J is left out at 2 steps of 2/);
  expect(html.split('<script>')[0].replace(/base64,[^")]*/g, '')).not.toContain('NaN');
  const older = await reportOf('test/app/results/stored/results-1', {
    out: join(scratchFolder(), 'older.html'),
  });
  expect([older.includes('Smeared crack size'), older.includes('Crack length')]).toEqual([true, false]);
});

test("a stored sweep's report tells of its failed and its missing run", async () => {
  const html = await reportOf('test/app/workflows/sweep/format-1', {
    out: join(scratchFolder(), 'sweep.html'),
  });
  expect(html).toMatch(/1 completed.*1 failed.*1 pending.*The sweep is unfinished: 1 run of 3/);
});

describe.runIf(process.env.CI)('in a browser', () => {
  let browser;
  afterAll(async () => (await browser)?.close());

  /** The test fails on any error in the page, and on any request but for the file itself. */
  async function open(folder) {
    const url = pathToFileURL(await writeReport(folder, { onWarning: expect.fail })).href;
    const page = await (await (browser ??= launchBrowser())).newPage();
    const faults = [];
    page.on(
      'request',
      (request) => request.url() === url || /^data:/.test(request.url()) || faults.push(request.url()),
    );
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('console', (message) => faults.push(message.text()));
    onTestFinished(async () => {
      await page.close();
      expect(faults).toEqual([]);
    });
    await page.goto(url);
    return page;
  }

  test("a run's report has its figures and pictures, and users' text stays text", async () => {
    const { out, summary } = await simulate({
      ...BREAKING,
      title: MARKUP,
      groups: { '<b>grip': 'y >= 1' },
      boundaries: [BREAKING.boundaries[0], { group: '<b>grip', displacement: { y: 't' } }],
      output: { every: 4 },
    });
    const page = await open(out);
    expect([await page.title(), await page.textContent('h1')]).toEqual([MARKUP, MARKUP]);
    expect(await page.textContent('dd')).toBe(`${Number(summary.peakForce.toPrecision(4))} N`);
    expect(await page.getByRole('img', { name: 'Force against displacement' }).textContent()).toContain(
      'Force on <b>grip',
    );
    const loaded = await page.$$eval('img', (images) => images.map(({ naturalWidth }) => naturalWidth > 100));
    expect(loaded).toEqual([true, true, true, true, true]);

    // The crack runs across the middle of the plate.
    const [body, crack] = await page
      .getByRole('img', { name: 'Crack path' })
      .locator('.series')
      .evaluateAll((all) => all.map((each) => each.getBoundingClientRect().toJSON()));
    expect(crack.width / body.width).toBeGreaterThan(0.95);
    expect(Math.abs((crack.top + crack.height / 2 - body.top) / body.height - 0.5)).toBeLessThan(0.1);
  });

  test("a sweep's table sorts and filters, and its marks are tied to their runs", async () => {
    const cwd = studyFolder(STUDY, {
      'runs.csv': `parameters.E,title\n1000,"${MARKUP.replaceAll('"', '""')}"\n90,b\n200,b\n50,c\n`,
    });
    expect(crackfield(['sweep', 'study.yaml', '--table', 'runs.csv', '--jobs', '1'], cwd).stdout).toContain(
      'crackfield report',
    );
    rmSync(join(cwd, 'study-sweep/run-004'), { recursive: true });
    const page = await open(join(cwd, 'study-sweep'));
    const column = (index) => page.locator(`#runs tbody tr:visible > :nth-child(${index})`).allTextContents();
    expect((await column(3))[0]).toBe(MARKUP);

    const peaks = [90, 200, 1000].map((E) => String(Number(peakForce(E).toPrecision(4))));
    await page.getByRole('button', { name: 'Peak force' }).click();
    expect(await column(5)).toEqual([...peaks, '–']);
    await page.getByRole('button', { name: 'Peak force' }).click();
    expect(await column(5)).toEqual([...peaks.toReversed(), '–']);

    const dots = page.getByRole('img', { name: 'Peak force against parameters.E' }).locator('circle:visible');
    await dots.nth(1).hover();
    expect(await page.textContent('#tip')).toMatch(/^run-002\nparameters.E: 90\n/);
    expect(await page.textContent('tr.pointed th')).toBe('run-002');

    const colours = () =>
      dots.evaluateAll((all) => new Set(all.map((dot) => getComputedStyle(dot).fill)).size);
    expect(await colours()).toBe(3);
    await page.selectOption('#colour-by', 'title');
    expect(await colours()).toBe(2);

    await page.fill('#filter', 'completed 200');
    expect([await column(1), await dots.count()]).toEqual([['run-003'], 1]);
  });
});
