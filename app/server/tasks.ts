import { faultsOf } from '../run/workers/faults.ts';
import { Cancelled } from '../run/workers/worker-process.ts';
import { EngineProcess } from './engine-process.ts';
import type { Jobs } from './engine/jobs.ts';
import type { Task } from './protocol/app-state.ts';
import type { Store } from './store.ts';

type TaskName = 'check' | 'structure' | 'timings' | 'sweep';

/** Work on the case that is short of a run. A task replaces the last one of its kind. */
export class Tasks {
  private readonly engines = new Map<TaskName, EngineProcess>();

  constructor(private readonly store: Store) {}

  start<Name extends TaskName>(name: Name, text: string, input: Jobs[Name]['input']): void {
    const show = (task: Omit<Task<unknown>, 'text'>): void => this.store.set({ [name]: { text, ...task } });
    const engine = new EngineProcess();
    this.engines.get(name)?.end();
    this.engines.set(name, engine);
    show({});
    engine
      .performOnce(name, input, (value) => show({ value }))
      .then(
        (value) => show({ value, outcome: 'done' }),
        (error: unknown) =>
          error instanceof Cancelled || show({ outcome: 'failed', faults: faultsOf(error) }),
      );
  }

  /** What it has found so far stays. */
  cancel(name: TaskName): void {
    const task = this.store.state[name];
    this.engines.get(name)?.end();
    if (task && !task.outcome) this.store.set({ [name]: task.value ? { ...task, outcome: 'done' } : null });
  }

  /** Lets it end by itself, with its work kept. */
  stop(name: TaskName): void {
    this.engines.get(name)?.order('stop');
  }

  /** Settles when a sweep has written its table. */
  async cancelAll(): Promise<void> {
    for (const name of this.engines.keys()) this.cancel(name);
    await this.engines.get('sweep')?.exited;
  }
}
