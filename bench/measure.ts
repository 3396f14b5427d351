// What the benchmarks share: timing, and running the built program as a user would.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Summary } from '../app/index.ts';

export const PROGRAM = join(import.meta.dirname, '../dist/cli.cjs');

export const caseFile = (name: string): string => join(import.meta.dirname, 'cases', `${name}.yaml`);

export const round = (value: number): number => Number(value.toPrecision(3));

export const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The least seconds that `work` takes in so many tries. */
export function bestSeconds(tries: number, work: () => unknown): number {
  let best = Infinity;
  for (let attempt = 0; attempt < tries; attempt++) {
    const started = performance.now();
    work();
    best = Math.min(best, (performance.now() - started) / 1000);
  }
  return best;
}

export function inScratchFolder<Result>(work: (folder: string) => Result): Result {
  const folder = mkdtempSync(join(tmpdir(), 'crackfield-bench-'));
  try {
    return work(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export interface Run {
  summary: Summary;
  /** Of the whole process, from its start to its exit. */
  seconds: number;
  /** The process's peak resident memory. */
  mebibytes: number;
}

/** Runs a case in a process of its own, writing the last step's fields only. */
export function runProgram(file: string, settings: string[], flags: string[] = []): Run {
  return inScratchFolder((out) => {
    const program = ['--require', join(import.meta.dirname, 'peak-memory.cjs'), PROGRAM];
    const changes = ['output.every=0', ...settings].flatMap((setting) => ['--set', setting]);
    const started = performance.now();
    const kibibytes = execFileSync(
      process.execPath,
      [...program, 'run', file, '--out', out, '--quiet', ...changes, ...flags],
      { stdio: 'pipe' },
    );
    const seconds = (performance.now() - started) / 1000;
    const summary = JSON.parse(readFileSync(join(out, 'summary.json'), 'utf8')) as Summary;
    return { summary, seconds, mebibytes: Number(kibibytes) / 1024 };
  });
}

export const forBothSystems = (method: string): string[] => [
  `solver.displacement=${method}`,
  `solver.damage=${method}`,
];

export function procFile(path: string): string {
  try {
    return readFileSync(`/proc/${path}`, 'utf8');
  } catch {
    return ''; // the process has just ended
  }
}

export const residentMebibytes = (pid: number | string): number =>
  Number(/VmRSS:\s*(\d+)/.exec(procFile(`${pid}/status`))?.[1] ?? 0) / 1024;
