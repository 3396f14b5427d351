import type { SweepEvent } from '../../workflows/sweep/records/types.ts';
import { runSweep, sweepFolder } from '../../workflows/sweep/run-sweep.ts';
import type { SweepProgress } from '../protocol/app-state.ts';
import type { EngineJob } from './jobs.ts';

/** The whole table is sent, so a long one is sent less often. */
const REPORT_MILLISECONDS = { least: 300, perRun: 0.5 };

export const sweep: EngineJob<'sweep'> = async ({ source, trust, threads, options }, { signal, emit }) => {
  let state: SweepProgress = { folder: sweepFolder(source, options.out), paths: [], warnings: [], runs: [] };
  let places = new Map<string, number>();
  let timer: NodeJS.Timeout | undefined;
  const report = (): void => {
    timer = undefined;
    emit(state);
  };
  const onEvent = (event: SweepEvent): void => {
    if (event.type === 'checking') state.checked = event;
    if (event.type === 'begin') {
      const { folder, paths, warnings, runs } = event.sweep;
      state = { folder, paths, warnings, runs: runs.map((run) => ({ ...run })) };
      places = new Map(runs.map(({ name }, place) => [name, place]));
    }
    if (event.type === 'start') state.runs[places.get(event.name)!].progress = 0;
    if (event.type === 'step') state.runs[places.get(event.name)!].progress = event.step / event.steps;
    if (event.type === 'end') state.runs[places.get(event.run.name)!] = event.run;
    timer ??= setTimeout(
      report,
      Math.max(REPORT_MILLISECONDS.least, REPORT_MILLISECONDS.perRun * state.runs.length),
    );
  };
  try {
    return await runSweep(source, {
      ...options,
      jobs: threads,
      threads: threads && 1,
      trust,
      signal,
      onEvent,
    });
  } catch (error) {
    if (error !== signal.reason) throw error;
    return { ...state, checked: undefined };
  } finally {
    clearTimeout(timer);
  }
};
