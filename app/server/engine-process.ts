import { fork, type ChildProcess } from 'node:child_process';
import { solverProcessOptions } from '../../solver/threads/address-space.ts';
import { packagedPath } from '../base/release.ts';
import { CaseError, type Fault } from '../case/case-document.ts';
import type { EngineMessage, EngineRequest, JobName, Jobs } from './engine/jobs.ts';
import type { Order } from './protocol/messages.ts';

/** An engine that was told to stop has this long to write its last step. */
const PATIENCE_MILLISECONDS = 30_000;

export class Cancelled extends Error {}

/** A process that does one job at a time, so that no fault or long loop of the engine can touch the server. */
export class EngineProcess {
  readonly exited: Promise<void>;
  private readonly child: ChildProcess;
  private job?: { onEvent(event: unknown): void; resolve(output: unknown): void; reject(error: Error): void };
  private alive = true;

  constructor() {
    this.child = fork(packagedPath('dist/app/engine.cjs'), {
      ...solverProcessOptions(),
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
    });
    this.child.on('message', (message: EngineMessage) => this.receive(message));
    this.exited = new Promise((resolve) => {
      const lose = (cause: string): void => {
        this.alive = false;
        const advice = cause === 'SIGKILL' ? ' It may have run out of memory.' : '';
        this.fail([
          {
            path: [],
            message: `the engine stopped unexpectedly (${cause}).${advice} Your case is unharmed.`,
          },
        ]);
        resolve();
      };
      this.child.on('exit', (code, signal) => lose(signal ?? `exit code ${code}`));
      this.child.on('error', ({ message }) => this.child.pid === undefined && lose(message));
    });
  }

  get idle(): boolean {
    return this.alive && !this.job;
  }

  perform<Name extends JobName>(
    name: Name,
    input: Jobs[Name]['input'],
    onEvent: (event: Jobs[Name]['event']) => void = () => undefined,
  ): Promise<Jobs[Name]['output']> {
    return new Promise((resolve, reject) => {
      this.job = { onEvent, resolve, reject };
      this.send({ name, input });
    });
  }

  /** Does one job, and ends. */
  performOnce: EngineProcess['perform'] = (...job) => this.perform(...job).finally(() => this.end());

  order(order: Order): void {
    this.send({ order });
    if (order === 'stop') setTimeout(() => this.child.kill('SIGKILL'), PATIENCE_MILLISECONDS).unref();
  }

  /** Drops the job, whose promise rejects with `Cancelled`. */
  end(): void {
    this.job?.reject(new Cancelled());
    this.job = undefined;
    this.alive = false;
    this.order('stop');
    if (this.child.connected) this.child.disconnect();
  }

  private send(request: EngineRequest): void {
    if (this.child.connected) this.child.send(request);
  }

  private receive(message: EngineMessage): void {
    if ('event' in message) return this.job?.onEvent(message.event);
    if ('faults' in message) return this.fail(message.faults);
    this.job?.resolve(message.output);
    this.job = undefined;
  }

  private fail(faults: Fault[]): void {
    this.job?.reject(new CaseError(faults.map(({ message }) => message).join('\n'), faults));
    this.job = undefined;
  }
}
