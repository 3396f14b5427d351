// The folders beside this file are snapshots of our own output, in formats that users have stored. Every later
// release must open them. Never write them again: add a folder for each new version.
import { cpSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { run } from '../../../../app/index.ts';
import { compareFolders } from '../../../../app/workflows/compare/compare.ts';
import { writeReport } from '../../../../app/workflows/report/write-report.tsx';
import { readTable, scratchFolder } from '../../../cases.ts';

function copyOf(name) {
  const folder = scratchFolder();
  cpSync(join(import.meta.dirname, name), folder, { recursive: true });
  return folder;
}

async function agreesWithFreshRun(folder) {
  const out = scratchFolder();
  await run(folder, { out, threads: 1 });
  const { comparison } = await compareFolders(out, folder, {}, expect.fail);
  return comparison.checks.filter(({ status }) => status === 'failed');
}

test.each(['results-1', 'checkpoint-1'])('%s gives a report', async (name) => {
  expect(readFileSync(await writeReport(copyOf(name)), 'utf8')).toContain('A stored strip');
});

test('results-1 runs again, and serves as a reference', async () => {
  expect(await agreesWithFreshRun(copyOf('results-1'))).toEqual([]);
});

test('checkpoint-1 resumes on its adapted mesh, keeps its rows, and drops its outdated report', async () => {
  const folder = copyOf('checkpoint-1');
  const history = () => readTable(join(folder, 'history.csv'));
  const stored = history();
  const report = await writeReport(folder);
  const steps = [];
  await run(folder, { resume: true, threads: 1, onStep: ({ step }) => steps.push(step) });
  expect(steps).toEqual([5, 6, 7]);
  expect(history().slice(0, 4)).toMatchObject(stored);
  expect(history().map((row) => Number.isNaN(row.crack_length))).toEqual(
    [1, 2, 3, 4, 5, 6, 7].map((step) => step < 5),
  );
  expect(existsSync(report)).toBe(false);
  expect(await agreesWithFreshRun(folder)).toEqual([]);
});
