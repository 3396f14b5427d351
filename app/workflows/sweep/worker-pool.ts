import { programPath } from '../../base/release.ts';
import { Crash } from '../../run/workers/faults.ts';
import { WorkerProcess } from '../../run/workers/worker-process.ts';
import type { SweepJobs } from './worker.ts';

/** Only the end of a process gives its memory back for certain, so a worker that has grown past this is replaced. */
const MAX_IDLE_BYTES = 400e6;

type Worker = WorkerProcess<SweepJobs>;

async function dismiss(worker: Worker): Promise<void> {
  worker.kill();
  await worker.exited;
}

/** Processes that do a sweep's jobs. One starts whenever none is idle. */
export class WorkerPool {
  private readonly idle: Worker[] = [];

  /** `timeLimit` is the seconds after which the job should have stopped itself. */
  async perform<Name extends keyof SweepJobs>(
    name: Name,
    input: SweepJobs[Name]['input'],
    signal: AbortSignal,
    { timeLimit, onEvent }: { timeLimit?: number; onEvent?: (event: SweepJobs[Name]['event']) => void } = {},
  ): Promise<SweepJobs[Name]['output']> {
    signal.throwIfAborted();
    const waiting = this.idle.pop();
    const worker: Worker = waiting?.idle
      ? waiting
      : new WorkerProcess(programPath(), ['sweep-worker'], (how) => `its process ${how}`);
    const stop = (): void => worker.order('stop');
    signal.addEventListener('abort', stop);
    if (timeLimit !== undefined) worker.expectStopIn(timeLimit);
    let crashed = false;
    try {
      return await worker.perform(name, input, onEvent);
    } catch (error) {
      crashed = error instanceof Crash;
      throw error;
    } finally {
      signal.removeEventListener('abort', stop);
      if (crashed || worker.residentBytes > MAX_IDLE_BYTES) await dismiss(worker);
      else this.idle.push(worker);
    }
  }

  /** Ends the idle processes. */
  async close(): Promise<void> {
    await Promise.all(this.idle.splice(0).map(dismiss));
  }
}
