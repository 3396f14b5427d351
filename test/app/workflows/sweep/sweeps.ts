// Sweeps of a small case whose results are known in closed form.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { expect, onTestFinished, vi } from 'vitest';
import { CLI, PLATE, writeCase } from '../../../cases.ts';

/** With `passes` at 1 and a `Gc` of 0.01 a run fails, and `steps` makes it long. */
export const STUDY = {
  ...PLATE,
  parameters: { E: 200, Gc: 1e15, steps: 1 },
  materials: [{ E: 'E', nu: 0.25, Gc: 'Gc' }],
  time: [{ to: 1, step: '1/steps' }],
  output: { every: 0 },
};
export const FAILING = ['--set', 'coupling.maxPasses=1', '--set', 'coupling.tolerance=1e-12'];

/** Plane strain with free sides: F = E ε A / (1 − ν²), with ε = 0.005 and A = 1. */
export const peakForce = (E) => (E * 0.005) / (1 - 0.25 ** 2);

/** A folder that holds study.yaml. */
export const studyFolder = (content: object = STUDY, files = {}) => dirname(writeCase(content, files));

export const tableText = (cwd, out = 'study-sweep') => readFileSync(join(cwd, out, 'sweep.csv'), 'utf8');
export const tableOf = (cwd, out?): Record<string, string>[] => parse(tableText(cwd, out), { columns: true });
export const statuses = (cwd, out?) => tableOf(cwd, out).map(({ status }) => status);

export const until = (condition) => vi.waitUntil(condition, { timeout: 60_000, interval: 20 });

export function stepsDone(cwd, run, out = 'study-sweep') {
  const file = join(cwd, out, run, 'history.csv');
  return existsSync(file) ? readFileSync(file, 'utf8').split('\n').length - 2 : 0;
}

/** Starts `crackfield sweep` in a process group of its own, as a shell would. */
export function startSweep(args, cwd, [program, ...prefix] = [process.execPath]) {
  const child = spawn(program, [...prefix, CLI, 'sweep', ...args], { cwd, detached: true });
  const output = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr'] as const)
    child[stream].on('data', (data) => (output[stream] += data));
  onTestFinished(() => void child.kill('SIGKILL'));
  const ended = once(child, 'close').then(([status]) => ({ status, ...output }));
  return { pid: child.pid!, output, ended };
}

export function expectEveryStepOnce(cwd, run, steps, out = 'study-sweep') {
  const rows = parse(readFileSync(join(cwd, out, run, 'history.csv')), { from_line: 2 });
  expect(rows.map(([step]) => Number(step))).toEqual(Array.from({ length: steps }, (_, at) => at + 1));
}
