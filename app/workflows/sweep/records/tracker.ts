import { readRun } from './run-record.ts';
import { TableKeeper } from './table-keeper.ts';
import type { Sweep, SweepOptions, SweepRun } from './types.ts';

/** What an engine works on: it keeps a sweep, its table and its watcher up with the runs' folders. */
export class Tracker {
  readonly table: TableKeeper;
  private readonly places: Map<string, number>;

  constructor(
    readonly sweep: Sweep,
    private readonly onEvent: SweepOptions['onEvent'],
  ) {
    this.table = new TableKeeper(sweep);
    this.places = new Map(sweep.runs.map(({ name }, place) => [name, place]));
  }

  get unsettled(): SweepRun[] {
    return this.sweep.runs.filter(({ settled }) => !settled);
  }

  /** Reads a run's folder again. */
  refresh(name: string): SweepRun {
    const { folder, runs } = this.sweep;
    const place = this.places.get(name)!;
    runs[place] = readRun(folder, runs[place]);
    this.table.refreshSoon();
    return runs[place];
  }

  ended(name: string): void {
    const run = this.refresh(name);
    this.onEvent?.({ type: 'end', run });
  }
}
