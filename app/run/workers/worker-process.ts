// The parent's side of the protocol.
import { fork, type ChildProcess } from 'node:child_process';
import { solverProcessOptions } from '../../../solver/threads/address-space.ts';
import { CaseError } from '../../case/case-document.ts';
import { Crash } from './faults.ts';
import type { JobTable, Order, Reply, Request } from './protocol.ts';

/** A worker that is told to stop has this long to write its last step and its checkpoint. */
const GRACE_SECONDS = 30;
/** Of the end of its standard error, in which the cause of a crash is looked for. */
const KEPT_CHARACTERS = 4000;

export class Cancelled extends Error {}

/** A process that does one job at a time, so that no fault or long loop of a job can touch its parent. */
export class WorkerProcess<Jobs extends JobTable<Jobs>> {
  readonly exited: Promise<void>;
  /** At the end of its last job. */
  residentBytes = 0;
  private readonly child: ChildProcess;
  private job?: { onEvent(event: unknown): void; resolve(output: unknown): void; reject(error: Error): void };
  private alive = true;
  private deadlines: NodeJS.Timeout[] = [];

  /** `script` calls `serveJobs`. `describeCrash` makes a message of words such as "was ended by SIGKILL". */
  constructor(script: string, args: string[], describeCrash: (how: string) => string) {
    this.child = fork(script, args, {
      ...solverProcessOptions(),
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
    });
    let output = '';
    this.child.stderr?.on(
      'data',
      (data: Buffer) => (output = (output + String(data)).slice(-KEPT_CHARACTERS)),
    );
    this.child.on('message', (reply: Reply) => this.receive(reply));
    this.exited = new Promise((resolve) => {
      const lose = (how: string): void => {
        this.alive = false;
        this.takeJob()?.reject(new Crash(describeCrash(how)));
        resolve();
      };
      this.child.on('error', ({ message }) => this.child.pid === undefined && lose(`failed: ${message}`));
      this.child.on('exit', (code, signal) => {
        const cause = /^.*error.*$/im.exec(output)?.[0];
        const hint = signal === 'SIGKILL' ? ', perhaps for lack of memory' : cause ? `: ${cause}` : '';
        lose(`${signal ? `was ended by ${signal}` : `ended with code ${code}`}${hint}`);
      });
    });
  }

  get idle(): boolean {
    return this.alive && this.child.connected && !this.job;
  }

  /** Rejects with a `CaseError` if the job refuses its input, and with a `Crash` if it fails in any other way. */
  perform<Name extends keyof Jobs>(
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
  performOnce: WorkerProcess<Jobs>['perform'] = (...job) => this.perform(...job).finally(() => this.end());

  order(order: Order): void {
    this.send({ order });
    if (order === 'stop') this.expectStopIn(0);
  }

  /** Kills the process if its job outlasts so many seconds and the grace. */
  expectStopIn(seconds: number): void {
    this.deadlines.push(setTimeout(() => this.kill(), 1000 * (seconds + GRACE_SECONDS)).unref());
  }

  /** Lets the process stop and exit. Its job rejects at once, with `Cancelled`. */
  end(): void {
    this.takeJob()?.reject(new Cancelled());
    this.order('stop');
    if (this.child.connected) this.child.disconnect();
  }

  kill(): void {
    this.child.kill('SIGKILL');
  }

  /** A message is lost only if the process has ended, which is reported by itself. */
  private send(request: Request<Jobs>): void {
    if (this.child.connected) this.child.send(request, () => undefined);
  }

  private receive(reply: Reply): void {
    if (!this.job) return;
    if ('event' in reply) return this.job.onEvent(reply.event);
    this.residentBytes = reply.residentBytes;
    if ('output' in reply) return this.takeJob()?.resolve(reply.output);
    const { faults, refusal } = reply;
    this.takeJob()?.reject(
      refusal === undefined ? new Crash(faults[0].message) : new CaseError(refusal, faults),
    );
  }

  private takeJob(): typeof this.job {
    const { job } = this;
    this.job = undefined;
    for (const deadline of this.deadlines.splice(0)) clearTimeout(deadline);
    return job;
  }
}
