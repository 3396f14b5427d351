import { fork } from 'node:child_process';
import { solverProcessOptions } from '../../../solver/threads/address-space.ts';
import { InputError } from '../../base/errors.ts';
import { programPath } from '../../base/release.ts';
import type { Reply, Request, Tasks } from './worker.ts';

/** How long a run that is told to stop has to save its checkpoint. */
const GRACE_SECONDS = 20;
/** Only the end of a process gives its memory back for certain, so a worker that has grown past this is replaced. */
const MAX_IDLE_BYTES = 400e6;
const KEPT_CHARACTERS = 4000;

/** A worker ended in the middle of a task. */
export class Crash extends Error {
  override readonly name = 'Crash';
}

interface Supervision {
  /** Seconds, after which the task should have stopped itself. */
  timeLimit?: number;
  onStep?: (step: number, steps: number) => void;
}

class WorkerProcess {
  readonly ended: Promise<Crash>;
  private readonly child = fork(programPath(), ['sweep-worker'], {
    ...solverProcessOptions(),
    serialization: 'advanced',
    stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
  });
  private onEnd?: (crash: Crash) => void;

  constructor() {
    let output = '';
    this.child.stderr?.on(
      'data',
      (data: Buffer) => (output = (output + String(data)).slice(-KEPT_CHARACTERS)),
    );
    this.ended = new Promise((resolve) => {
      const end = (how: string): void => {
        const crash = new Crash(`its process ${how}`);
        this.onEnd?.(crash);
        resolve(crash);
      };
      this.child.on('error', (error) => end(`failed: ${error.message}`));
      this.child.on('exit', (code, signal) => {
        const cause = /^.*error.*$/im.exec(output)?.[0];
        const hint = signal === 'SIGKILL' ? ', perhaps for lack of memory' : cause ? `: ${cause}` : '';
        end(`${signal ? `was ended by ${signal}` : `ended with code ${code}`}${hint}`);
      });
    });
  }

  get alive(): boolean {
    return this.child.connected;
  }

  ask(
    request: Request,
    signal: AbortSignal,
    { timeLimit, onStep }: Supervision,
  ): Promise<Reply & { type: 'done' }> {
    const { child } = this;
    const timers: NodeJS.Timeout[] = [];
    const killAfter = (seconds: number): number =>
      timers.push(setTimeout(() => child.kill('SIGKILL'), 1000 * (seconds + GRACE_SECONDS)));
    const stop = (): void => {
      this.send('stop');
      killAfter(0);
    };
    signal.addEventListener('abort', stop);
    if (timeLimit !== undefined) killAfter(timeLimit);
    return new Promise<Reply & { type: 'done' }>((resolve, reject) => {
      this.onEnd = reject;
      child.on('message', (reply: Reply) =>
        reply.type === 'done' ? resolve(reply) : onStep?.(reply.step, reply.steps),
      );
      this.send(request);
    }).finally(() => {
      timers.forEach(clearTimeout);
      signal.removeEventListener('abort', stop);
      child.removeAllListeners('message');
    });
  }

  async close(): Promise<void> {
    this.child.kill('SIGKILL');
    await this.ended;
  }

  /** A message is lost only if the process has ended, which is reported by itself. */
  private send(request: Request): void {
    if (this.alive) this.child.send(request, () => undefined);
  }
}

/** Processes that do a sweep's tasks. One starts whenever none is idle. */
export class WorkerPool {
  private readonly idle: WorkerProcess[] = [];

  /** Rejects with an `InputError` if the task does, and with a `Crash` if its process ends. */
  async perform<Kind extends keyof Tasks>(
    kind: Kind,
    task: Parameters<Tasks[Kind]>[0],
    signal: AbortSignal,
    supervision: Supervision = {},
  ): Promise<Awaited<ReturnType<Tasks[Kind]>>> {
    signal.throwIfAborted();
    const waiting = this.idle.pop();
    const worker = waiting?.alive ? waiting : new WorkerProcess();
    const { result, refusal, residentBytes } = await worker.ask({ kind, task }, signal, supervision);
    if (residentBytes > MAX_IDLE_BYTES) await worker.close();
    else this.idle.push(worker);
    if (refusal !== undefined) throw new InputError(refusal);
    return result as Awaited<ReturnType<Tasks[Kind]>>;
  }

  /** Ends the idle processes. */
  async close(): Promise<void> {
    await Promise.all(this.idle.splice(0).map((worker) => worker.close()));
  }
}
