// Of each run, only its curve and its crack are kept, so that a large sweep fits in memory.
import { join } from 'node:path';
import { CRACKED } from '../../../fem/model/resolution.ts';
import type { Warn } from '../../../meshes/warn.ts';
import type { Summary } from '../../base/api.ts';
import type { Figure } from '../../pictures/figure.ts';
import { forceFigure } from '../../pictures/force-figure.ts';
import { loadColumns, mainForce } from '../../results/force-columns.ts';
import type { XY } from '../../results/load-curve.ts';
import { PlanView } from '../../results/plan-view.ts';
import { isResultFolder } from '../../results/read-summary.ts';
import { readMiddle, traceMiddle } from '../../results/stored-crack.ts';
import { readLastDamage, readStoredRun, unlessDamaged, type StoredRun } from '../../results/stored-run.ts';
import { readSweep } from '../sweep/records/folder.ts';
import type { Sweep, SweepRun } from '../sweep/records/types.ts';
import { cautions } from './cautions.ts';

export interface ReportedRun extends SweepRun {
  force?: Figure;
  /** Only of a completed run. */
  crack?: XY[][];
  /** Its warnings. */
  messages?: string[];
}

export interface SweepReport extends Sweep {
  runs: ReportedRun[];
  /** The first run that could be read. Its units and its case stand for all. */
  sample?: StoredRun & { summary: Summary };
  /** Of the first run that has a crack, or else of the first that completed. */
  plan?: { view: PlanView; name: string; isCracked: boolean };
}

async function crackOf(run: StoredRun, name: string, report: SweepReport): Promise<XY[][] | undefined> {
  const isCracked = run.rows.at(-1)!.max_damage > CRACKED;
  const setsPlan = !report.plan || (isCracked && !report.plan.isCracked);
  const written = await readMiddle(run.folder);
  const field = setsPlan || (isCracked && !written) ? readLastDamage(run) : undefined;
  const middle = written ?? (field && traceMiddle(field, run));
  if (setsPlan && middle) report.plan = { view: new PlanView(field?.mesh, middle.surface), name, isCracked };
  return middle && report.plan?.view.crack(middle);
}

async function addResults(entry: ReportedRun, report: SweepReport, warn: Warn): Promise<void> {
  const run = await readStoredRun(join(report.folder, entry.name), warn);
  const { rows, summary } = run;
  report.sample ??= run;
  entry.messages = cautions(run);
  const column = loadColumns(rows).find((name) => name === summary.peakAt?.column) ?? mainForce(rows);
  if (column !== undefined) entry.force = forceFigure([{ rows, column }], summary.units);
  if (entry.status === 'completed' && rows.length > 0) entry.crack = await crackOf(run, entry.name, report);
}

export async function gatherSweep(folder: string, warn: Warn): Promise<SweepReport> {
  const report: SweepReport = readSweep(folder);
  for (const entry of report.runs)
    if (isResultFolder(join(folder, entry.name)))
      await unlessDamaged(() => addResults(entry, report, warn), warn);
  return report;
}
