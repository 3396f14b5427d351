import { join, resolve } from 'node:path';
import { extent } from 'd3-array';
import { EXIT } from '../../base/exit-codes.ts';
import { counted, kindOf, roundedRange } from '../../base/wording.ts';
import { parseSetting } from '../../case/case-document.ts';
import { peakOf, sweepPeak } from '../../results/quantities.ts';
import { gatherWarnings } from '../../workflows/sweep/check-runs.ts';
import { commandFor, quotedFolder, SWEEP_FILES } from '../../workflows/sweep/records/folder.ts';
import { readWarnings } from '../../workflows/sweep/records/run-record.ts';
import type { Sweep, SweepOptions } from '../../workflows/sweep/records/types.ts';
import { collectSweep, runSweep, sweepFolder } from '../../workflows/sweep/run-sweep.ts';
import { performSlurmTask } from '../../workflows/sweep/slurm-task.ts';
import { cancelCommand } from '../../workflows/sweep/slurm/cluster-name.ts';
import { parseTimeLimit } from '../../workflows/sweep/time-limit.ts';
import { interruption } from '../terminal/interruption.ts';
import { describeFailure, SweepProgress, tally, type Submission } from '../terminal/sweep-progress.ts';
import { print, report, reportWarning } from '../terminal/terminal.ts';

export interface SweepFlags extends Omit<SweepOptions, 'settings' | 'timeLimit'> {
  set?: string[];
  timeLimit?: string;
  collect?: boolean;
  quiet?: boolean;
}

const MAX_LISTED_FAILURES = 10;

/** A closed terminal is an interruption, unless the output goes elsewhere, as it does under nohup. */
function interruptionSignal(): AbortSignal {
  const controller = interruption();
  const onTerminal = process.stderr.isTTY;
  process.on('SIGHUP', () => onTerminal && controller.abort());
  return controller.signal;
}

function describe({ folder, runs }: Sweep): string {
  const [least, most] = extent(runs, ({ results }) => results && peakOf(results));
  const rising = runs.filter(({ results }) => results?.still_rising).length;
  const warned = runs.filter(({ warnings }) => warnings > 0).length;
  return [
    `${counted(runs.length, 'run')}: ${tally(runs)}.`,
    least !== undefined && `${sweepPeak(runs).name} ${roundedRange([least, most])}.`,
    rising > 0 &&
      `In ${counted(rising, 'run')} the load was still rising at the last step, so the part may carry more.`,
    warned > 0 && `There are warnings in the summary.json of ${counted(warned, 'run')}.`,
    `The table is ${resolve(join(folder, SWEEP_FILES.table))}`,
    `For plots: crackfield report ${quotedFolder(folder)}`,
  ]
    .filter(Boolean)
    .join('\n');
}

/** The kinds of warning that the runs met, and that the checks before them had not. */
function laterWarnings({ folder, runs, warnings }: Sweep): string[] {
  const known = warnings.map(kindOf);
  const isNew = (warning: string): boolean => !known.some((line) => line.endsWith(kindOf(warning)));
  const warned = runs.filter((run) => run.warnings > 0 && run.status === 'completed');
  return gatherWarnings(
    warned.map(({ name }) => ({ name, warnings: readWarnings(folder, name).filter(isNew) })),
  );
}

/** `shown` are the runs whose failures were reported as they happened. */
function conclude(sweep: Sweep, quiet: boolean, shown: ReadonlySet<string>, busy: boolean = false): void {
  const { runs } = sweep;
  const failures = runs.filter(({ error, name }) => error !== undefined && !shown.has(name));
  for (const run of failures.slice(0, MAX_LISTED_FAILURES)) report(describeFailure(run));
  for (const warning of laterWarnings(sweep)) reportWarning(warning);
  if (!quiet) print(describe(sweep));
  if (runs.some(({ settled }) => !settled))
    report(
      busy ? 'The sweep is still under way.' : `To finish the rest: ${commandFor(sweep.folder, '--resume')}`,
    );
  if (runs.some(({ status }) => status !== 'completed')) process.exitCode = EXIT.shortfall;
}

function leaveToSlurm({ folder }: Sweep, { jobIds, cluster, unsubmitted }: Submission): void {
  const resume = commandFor(folder, '--resume');
  const lines = [
    unsubmitted > 0
      ? `Slurm's queue had no room for ${counted(unsubmitted, 'run')}. The others go on.`
      : `The runs go on in Slurm, which then writes ${resolve(folder, SWEEP_FILES.table)}`,
    `To see how far they are: ${commandFor(folder, '--collect')}`,
    unsubmitted > 0 ? `To submit the rest as room comes free: ${resume}` : `To wait for them: ${resume}`,
    jobIds.length > 0 && `To end them: ${cancelCommand(jobIds, cluster)}`,
  ];
  report(lines.filter(Boolean).join('\n'));
}

export async function sweepCommand(source: string, flags: SweepFlags): Promise<void> {
  const { set, timeLimit, collect, quiet = false, ...rest } = flags;
  if (collect) {
    const { sweep, busy } = await collectSweep(sweepFolder(source, rest.out), reportWarning);
    return conclude(sweep, quiet, new Set(), busy);
  }
  const signal = interruptionSignal();
  const progress = new SweepProgress(quiet);
  const sweep = await runSweep(source, {
    ...rest,
    settings: set?.map(parseSetting),
    timeLimit: timeLimit === undefined ? undefined : parseTimeLimit(timeLimit),
    signal,
    onEvent: (event) => progress.show(event),
    onWarning: (warning) => progress.say(`warning: ${warning}.`),
  })
    .catch((error: unknown) => {
      if (!signal.aborted || error !== signal.reason) throw error;
    })
    .finally(() => progress.end());

  if (!sweep) {
    report('Interrupted before any run had started.');
  } else if (progress.submission && (signal.aborted || rest.wait === false)) {
    leaveToSlurm(sweep, progress.submission);
  } else {
    if (signal.aborted) report('Interrupted.');
    conclude(sweep, quiet, progress.failures);
  }
  if (signal.aborted) process.exitCode = EXIT.interrupted;
}

export async function taskCommand(task: Parameters<typeof performSlurmTask>[0]): Promise<void> {
  const run = await performSlurmTask(task, interruptionSignal(), report);
  report(
    run.error === undefined
      ? `${run.name} ${run.status} after ${counted(run.steps, 'step')}`
      : describeFailure(run),
  );
  if (run.status !== 'completed')
    process.exitCode = run.error === undefined ? EXIT.interrupted : EXIT.shortfall;
}
