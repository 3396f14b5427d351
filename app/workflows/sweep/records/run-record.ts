// How a run ended, as its folder tells it. The folders are the only record, so nothing can fall out of step.
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Summary } from '../../../base/api.ts';
import { withFiles } from '../../../base/errors.ts';
import { makeFolder } from '../../../base/make-folder.ts';
import { FILES, writingTo } from '../../../formats/folder-layout.ts';
import { endsRising } from '../../../results/load-curve.ts';
import { stressFigures } from '../../../results/peak-stresses.ts';
import { readStored, writeStored } from './stored.ts';
import type { Headline, PlannedRun, SweepRun } from './types.ts';

/** summary.json cannot tell of a crash or a time limit, nor a full disk from a failure of the model. */
const FAILURE_FILE = 'failure.json';

/** A group's name may hold a comma. */
const QUOTED = /"[^"]*"/g;

export interface Failure {
  status: 'failed' | 'timed-out';
  error: string;
  /** True if the run would only fail in the same way again. */
  settled?: boolean;
}

export const timedOut: Failure = { status: 'timed-out', error: 'it passed its time limit' };

export function recordFailure(runFolder: string, failure: Failure): void {
  writingTo(runFolder, () => makeFolder(runFolder));
  writeStored(join(runFolder, FAILURE_FILE), failure);
}

export function forgetFailure(runFolder: string): void {
  const file = join(runFolder, FAILURE_FILE);
  if (existsSync(file)) writingTo(runFolder, () => rmSync(file));
}

/** Only the last row of the history is parsed, since a sweep may have thousands. */
function headline(history: string, summary: Summary): Headline {
  const { peakForce, peakAt, failureLoad } = summary;
  const lines = withFiles(`read ${history}`, () => readFileSync(history, 'utf8'))
    .trimEnd()
    .split('\n');
  const [columns, cells] = [lines[0].replace(QUOTED, '').split(','), lines[lines.length - 1].split(',')];
  const last = (column: string): number => Number(cells[columns.indexOf(column)]);
  const length = cells[columns.indexOf('crack_length')];
  return {
    peak_force: peakForce,
    peak_displacement: peakAt?.displacement,
    peak_t: peakAt?.t,
    elastic_energy: last('elastic_energy'),
    fracture_energy: last('fracture_energy'),
    crack_size: last('crack_size'),
    ...(length && { crack_length: Number(length) }),
    max_damage: last('max_damage'),
    ...(failureLoad !== undefined && { failure_load: failureLoad }),
    still_rising: Number(endsRising(summary)),
    ...stressFigures(summary),
  };
}

export function readWarnings(sweepFolder: string, name: string): string[] {
  return (readStored(join(sweepFolder, name, FILES.summary)) as Summary | undefined)?.warnings ?? [];
}

export function readRun(sweepFolder: string, { name, values, label, memory }: PlannedRun): SweepRun {
  const folder = join(sweepFolder, name);
  const summary = readStored(join(folder, FILES.summary)) as Summary | undefined;
  const history = join(folder, FILES.history);
  const run = {
    name,
    values,
    label,
    memory,
    steps: summary?.steps ?? 0,
    warnings: summary?.warnings.length ?? 0,
    peakColumn: summary?.peakAt?.column,
  };
  if (summary?.status === 'completed' && existsSync(history))
    return { ...run, status: 'completed', settled: true, results: headline(history, summary) };
  const failure = readStored(join(folder, FAILURE_FILE)) as Failure | undefined;
  const status = failure?.status ?? (summary ? 'interrupted' : 'pending');
  return { ...run, status, settled: failure?.settled ?? false, error: failure?.error };
}
