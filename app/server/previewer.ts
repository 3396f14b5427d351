import { faultsOf } from '../run/workers/faults.ts';
import { Cancelled } from '../run/workers/worker-process.ts';
import { EngineProcess } from './engine-process.ts';
import type { Subject } from './engine/jobs.ts';
import type { Store } from './store.ts';

/** A preview that takes longer than this is dropped, once the case has changed again. */
const PATIENCE_MILLISECONDS = 2000;

/** Judges each version of the case, skipping those that were typed while it was busy. */
export class Previewer {
  private engine?: EngineProcess;
  private waiting?: { text: string; subject: Subject };
  private busy = false;
  private deadline?: NodeJS.Timeout;

  constructor(private readonly store: Store) {}

  request(text: string, subject: Subject): void {
    this.waiting = { text, subject };
    if (!this.busy) void this.work();
    else this.deadline ??= setTimeout(() => this.engine?.end(), PATIENCE_MILLISECONDS);
  }

  /** The next preview brings its mesh, whether or not that has changed. */
  reset(): void {
    this.engine?.end();
    this.engine = this.waiting = undefined;
  }

  private async work(): Promise<void> {
    this.busy = true;
    while (this.waiting) {
      const { text, subject } = this.waiting;
      this.waiting = undefined;
      if (!this.engine?.idle) this.engine = new EngineProcess();
      try {
        const { faults, warnings, ...drawn } = await this.engine.perform('preview', subject);
        this.store.set({ ...drawn, verdict: { text, faults, warnings } });
      } catch (error) {
        if (!(error instanceof Cancelled))
          this.store.set({ verdict: { text, faults: faultsOf(error), warnings: [] } });
      }
      clearTimeout(this.deadline);
      this.deadline = undefined;
    }
    this.busy = false;
  }
}
