import { InputError } from '../base/errors.ts';
import { withScratchFolder } from '../base/scratch-folder.ts';
import { faultsOf } from '../run/workers/faults.ts';
import type { Order } from '../run/workers/protocol.ts';
import { EngineProcess } from './engine-process.ts';
import type { RunEvent, RunRequest } from './engine/jobs.ts';
import { OpenResults } from './open-results.ts';
import type { Run } from './protocol/app-state.ts';
import type { Store } from './store.ts';

const PHASE_AFTER: Record<Order, Run['phase']> = {
  pause: 'pausing',
  step: 'pausing',
  continue: 'running',
  stop: 'stopping',
};
/** A folder that another process is writing is read again this often. */
const FOLLOW_MILLISECONDS = 2000;

/** The run that is under way, if there is one, and the results that are on show. */
export class Runner {
  results?: OpenResults;
  private engine?: EngineProcess;
  private standby?: EngineProcess;
  private finished: Promise<void> = Promise.resolve();
  private following?: NodeJS.Timeout;

  constructor(private readonly store: Store) {}

  assertIdle(): void {
    if (this.engine) throw new InputError('a run is under way. Stop it first.');
  }

  async show(folder: string): Promise<void> {
    this.assertIdle();
    this.display(await OpenResults.read(folder));
    this.store.set({ runFaults: [] });
  }

  /** Has an engine ready for the next run. Any fault is left for that run to find and report. */
  warmUp(): void {
    if (this.engine || this.standby) return;
    this.standby = new EngineProcess();
    this.standby.perform('warmUp', undefined).catch(() => undefined);
  }

  /** Settles when the run has ended, however it did. */
  start(request: Omit<RunRequest, 'scratch'>): Promise<void> {
    this.assertIdle();
    if (!this.standby?.idle) this.dismissStandby();
    const engine = (this.engine = this.standby ?? new EngineProcess());
    this.standby = undefined;
    if (!request.resume) this.display(undefined);
    this.store.set({
      run: { phase: request.paused ? 'pausing' : 'starting', started: Date.now() },
      runFaults: [],
    });
    return (this.finished = withScratchFolder((scratch) => this.follow(engine, { ...request, scratch })));
  }

  order(order: Order): void {
    const { run } = this.store.state;
    if (!run || run.phase === 'stopping' || (order === 'pause' && run.phase === 'paused')) return;
    this.engine?.order(order);
    this.store.set({ run: { ...run, phase: PHASE_AFTER[order] } });
  }

  async reset(): Promise<void> {
    this.dismissStandby();
    this.order('stop');
    await this.finished;
    this.display(undefined);
  }

  private dismissStandby(): void {
    this.standby?.end();
    this.standby = undefined;
  }

  private async follow(engine: EngineProcess, request: RunRequest): Promise<void> {
    const { folder } = request;
    const report = (error: unknown): void => this.store.set({ runFaults: faultsOf(error) });
    // Events wait their turn while the folder is being read.
    let handled = Promise.resolve();
    const onEvent = (event: RunEvent): void => {
      handled = handled.then(() => this.handle(event, folder)).catch(report);
    };
    await engine.performOnce('run', request, onEvent).catch(report);
    await Promise.all([handled, engine.exited]);
    const results = this.results && (await OpenResults.read(folder).catch(() => this.results));
    if (results) results.onset = this.results?.onset;
    this.engine = undefined;
    this.store.setSoon({ run: null });
    this.display(results);
  }

  private async handle(event: RunEvent, folder: string): Promise<void> {
    const { store } = this;
    if (event.type === 'begin') {
      this.display(await OpenResults.read(folder));
      const run = store.state.run!;
      return store.set({
        run: { ...run, steps: event.steps, phase: run.phase === 'starting' ? 'running' : run.phase },
      });
    }
    const { results } = this;
    if (!results) return;
    const { warnings } = results.summary;
    if (event.type === 'warning' && !warnings.includes(event.warning)) warnings.push(event.warning);
    if (event.type === 'onset') results.onset = event.onset;
    if (event.type === 'step') results.add(event.row, event.saved);
    if (event.type === 'glimpse') results.showGlimpse(event.saved);
    store.setSoon({ results: results.describe(true) });
    if (event.type === 'paused' && store.state.run?.phase === 'pausing')
      store.set({ run: { ...store.state.run, phase: 'paused' } });
  }

  private display(results: OpenResults | undefined): void {
    clearTimeout(this.following);
    this.results = results;
    const described = results?.describe(this.engine !== undefined);
    this.store.set({ results: described ?? null });
    if (!described?.runsElsewhere) return;
    const readAgain = async (): Promise<void> => {
      const fresh = await OpenResults.read(described.folder).catch(() => results);
      if (this.results === results) this.display(fresh);
    };
    this.following = setTimeout(() => void readAgain(), FOLLOW_MILLISECONDS);
  }
}
